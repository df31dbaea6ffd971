import type { DOMWindow } from 'jsdom';
import type { Folder } from '../folder.js';
import { inert } from './inert.js';
import { ofPage } from './realm.js';

const PARAMETER =
  /^(gain|pan|playbackRate|detune|frequency|Q|delayTime|threshold|knee|ratio|attack|release|(position|orientation|forward|up)[XYZ])$/;

function audioNode(): unknown {
  return inert({ connect: (next: unknown) => next }, (name) => (PARAMETER.test(name) ? inert({ value: 1 }) : () => {}));
}

function audioBuffer(channels: number, length: number, sampleRate: number): unknown {
  return inert({
    numberOfChannels: channels,
    length,
    sampleRate,
    duration: length / sampleRate,
    getChannelData: () => ofPage(new Float32Array(length)),
  });
}

/** Every format decodes and nothing sounds, so a game loads the files that it loaded in the browser. */
export function addAudio(window: DOMWindow, folder: Folder): void {
  const done = (): Promise<void> => ofPage(Promise.resolve());
  const context = (): unknown =>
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
  window.AudioContext = new Proxy(class {}, { construct: () => context() as object });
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
}
