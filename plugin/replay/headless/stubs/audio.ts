import { inert, inertClass } from './inert.js';
import { ofPage } from './realm.js';
import type { Stub } from './stub.js';

const PARAMETER =
  /^(gain|pan|playbackRate|detune|frequency|Q|delayTime|threshold|knee|ratio|attack|release|(position|orientation|forward|up)[XYZ])$/;

function audioNode(): unknown {
  return inert({ connect: (next: unknown) => next }, (name) => (PARAMETER.test(name) ? inert({ value: 1 }) : () => {}));
}

function audioBuffer(channels: number, length: number, sampleRate: number): unknown {
  const getChannelData = (): Float32Array => ofPage(new Float32Array(length));
  return inert({ numberOfChannels: channels, length, sampleRate, duration: length / sampleRate, getChannelData });
}

/** Every format decodes and nothing sounds, so a game loads the files that it loaded in the browser. */
export const addAudio: Stub = (window, folder) => {
  const done = (): Promise<void> => ofPage(Promise.resolve());
  const context = (): object =>
    inert(
      {
        state: 'running',
        currentTime: 0,
        sampleRate: 44_100,
        destination: audioNode(),
        listener: audioNode(),
        resume: done,
        suspend: done,
        close: done,
        createBuffer: audioBuffer,
        async decodeAudioData(_bytes: unknown, onDecoded?: (buffer: unknown) => void) {
          await folder.answerLater(undefined);
          const buffer = audioBuffer(1, 44_100, 44_100);
          onDecoded?.(buffer);
          return buffer;
        },
      },
      () => audioNode,
    );
  window.AudioContext = inertClass(context);
  Object.assign(window.HTMLVideoElement.prototype, {
    requestVideoFrameCallback: () => 0,
    cancelVideoFrameCallback() {},
  });
  Object.assign(window.HTMLMediaElement.prototype, {
    canPlayType: () => 'probably',
    play: done,
    pause() {},
    load(this: HTMLMediaElement) {
      folder.later(() => this.dispatchEvent(new window.Event('canplaythrough')));
    },
  });
};
