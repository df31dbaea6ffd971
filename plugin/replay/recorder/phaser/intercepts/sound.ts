import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import { ARRIVAL_NAMES, READ_NAMES } from '../../format/stored-names.js';
import type { Session } from '../../page/session.js';
import { withPrivate } from '../privates.js';
import type { GameIntercept } from './intercept.js';
import { quietly } from './quietly.js';
import { isListenedTo, separateSoundClaims, watchFields } from './sound-claims.js';

const FALLBACKS = { seek: 0, volume: 1, mute: false, pan: 0 };

interface Sound extends Phaser.Sound.BaseSound {
  manager: Manager;
  loop: boolean;
  hasEnded: boolean;
  startTime: number;
  /** Only under HTML5 audio. */
  audio?: HTMLAudioElement;
}

/** HTML5 audio has neither `context` nor `masterVolumeNode`, and Web Audio has no queue. */
interface Manager extends Phaser.Sound.BaseSoundManager {
  context: AudioContext;
  masterVolumeNode?: GainNode;
  lockedActionsQueue?: unknown[];
}

interface Encoded {
  key: string;
  data: string | ArrayBuffer;
}

/** Ends a sound, or tells of its loop, when the recording did. The audio clock alone would pick another tick. */
function update(session: Session, sound: Sound, proceed: () => void): void {
  if (!sound.isPlaying) return;
  if (session.isPlaying) sound.hasEnded = false;
  const wouldEndItself = session.isPlaying && sound.audio && !sound.loop && !(sound.startTime > 0);
  const [event] = wouldEndItself ? [] : session.withRealPage(() => quietly(sound, proceed));
  // The order among sounds matters only for those that the game listens to.
  const isHeard = isListenedTo(sound);
  const series = isHeard ? 'events' : session.series('events', READ_NAMES.partOf('events', sound.key));
  const name = session.reads.value('sound', series, () => event?.[0] ?? null, null);
  if (isHeard) session.asGameCode(() => session.reads.claim('sound', `events of ${sound.key}`));
  if (name === 'complete') session.withRealPage(() => quietly(sound, () => sound.stop()));
  if (name === 'complete' || name === 'looped') sound.emit(name, sound);
}

/** Phaser ignores these calls while a sound waits out its delay, by the audio clock. */
function whenBegun(session: Session, sound: Sound, proceed: () => unknown): unknown {
  const { currentTime } = sound.manager.context;
  if (!session.reads.value('sound', 'hasBegun', () => currentTime >= sound.startTime, true)) return false;
  sound.startTime = Math.min(sound.startTime, currentTime);
  return proceed();
}

function silence(manager: Manager, isSilent: boolean): void {
  const { masterVolumeNode, context } = manager;
  if (!masterVolumeNode) {
    for (const tags of manager.game.cache.audio.entries.values() as HTMLAudioElement[][])
      for (const tag of tags) tag.muted = isSilent || manager.mute;
  } else if (isSilent) masterVolumeNode.disconnect(context.destination);
  else masterVolumeNode.connect(context.destination);
}

/** All that the game learns from the audio clock and the decoder is recorded. Fast-forward is silent. */
export const sound: GameIntercept = (session, patches, game) => {
  const manager = withPrivate<Manager>(game.sound);
  if (!manager || game.sound instanceof phaser.Sound.NoAudioSoundManager) return;
  const { WebAudioSound, HTML5AudioSound } = phaser.Sound;

  for (const { prototype } of [WebAudioSound, HTML5AudioSound]) {
    patches.wrap(prototype, 'update', (proceed, _args, self) =>
      session.isInGame ? update(session, withPrivate(self), proceed) : proceed(),
    );
    for (const name of ['seek', 'volume', 'mute', 'pan'] as const) {
      patches.wrapProperty(prototype, name, {
        get: (live, { key }) =>
          session.reads.value('sound', session.series(name, READ_NAMES.partOf(name, key)), live, FALLBACKS[name]),
      });
    }
  }
  for (const name of ['pause', 'resume']) {
    patches.wrap(WebAudioSound.prototype, name, (proceed, _args, self) =>
      whenBegun(session, withPrivate(self), proceed),
    );
  }
  session.reads.properties(patches, manager, 'sound', 'manager.', { locked: false, volume: 1, mute: false });
  // Phaser asks in every step.
  patches.wrapProperty(manager, 'unlocked', {
    get(live: () => boolean) {
      const read = (): boolean => session.reads.value('sound', 'manager.unlocked', live, false);
      return manager.listenerCount('unlocked') === 0 ? session.asPhaserCode(read) : session.asGameCode(read);
    },
  });
  // HTML5 audio makes this only if it is really locked, and fills it whenever it is told so.
  if ('lockedActionsQueue' in manager) manager.lockedActionsQueue ??= [];

  patches.wrap(manager, 'add', (proceed, [key]) => {
    const added = withPrivate<Sound>(proceed());
    const duration = session.reads.value('sound', READ_NAMES.partOf('duration', key), () => added.totalDuration, 1);
    Object.assign(added, { duration, totalDuration: duration });
    if (session.isPlaying) watchFields(session, added);
    return added;
  });

  patches.wrap(manager, 'decodeAudio', (_proceed, [key, data]: [string | Encoded[], Encoded['data']]) => {
    const entries = Array.isArray(key) ? key : [{ key, data }];
    let left = entries.length;
    for (const entry of entries) {
      const tell = session.arrivals.ask('sound', entry.key, () => ARRIVAL_NAMES.sound(entry.key));
      const arrive = (buffer?: unknown): void =>
        tell({
          didSucceed: buffer !== undefined,
          finish(didDecode) {
            if (didDecode) game.cache.audio.add(entry.key, buffer);
            if (didDecode) manager.emit('decoded', entry.key);
            if (--left === 0) manager.emit('decodedall');
          },
        });
      const bytes = entry.data;
      manager.context.decodeAudioData(
        typeof bytes === 'string' ? phaser.Utils.Base64.Base64ToArrayBuffer(bytes) : bytes,
        arrive,
        () => arrive(),
      );
    }
  });

  separateSoundClaims(session, patches, [manager, WebAudioSound.prototype, HTML5AudioSound.prototype]);

  let isSilent = false;
  const follow = (shouldBeSilent: boolean): void => {
    if (shouldBeSilent !== isSilent || (isSilent && !manager.masterVolumeNode)) silence(manager, shouldBeSilent);
    isSilent = shouldBeSilent;
  };
  const followSpeed = (): [] => {
    follow(session.isFastForward);
    return [];
  };
  session.beforeTick.add(followSpeed);
  patches.onUndo(() => {
    // The session outlives a game that was destroyed before it ran.
    session.beforeTick.delete(followSpeed);
    follow(false);
  });
};
