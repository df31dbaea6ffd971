import type * as Phaser from 'phaser';
import type { Patches } from '../../../../common/patches.js';
import type { Session } from '../../page/session.js';

/** What the audio clock and the decoder decide. */
const TIMED_FIELDS = ['isPlaying', 'isPaused', 'duration', 'totalDuration'];
/** Through these the game learns which sounds have ended. */
const QUESTIONS = /^(get|getAll|getAllPlaying|isPlaying)$/;

/** Whether the game listens for a sound's end or loop. Phaser itself does, to destroy it. */
export function isListenedTo(sound: Phaser.Sound.BaseSound): boolean {
  return (
    sound.listenerCount('looped') > 0 || sound.listeners('complete').some((listener) => listener !== sound.destroy)
  );
}

/** Sets what Phaser's sound code reads for itself apart from what the game reads, which alone is a claim. */
export function separateSoundClaims(session: Session, patches: Patches, holders: object[]): void {
  for (const holder of holders) {
    const names = new Set<string>();
    // Up to the event emitter, which is what has `emit`.
    for (let each = holder; !Object.hasOwn(each, 'emit'); each = Object.getPrototypeOf(each)) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(each)))
        if (typeof value === 'function' && name !== 'constructor') names.add(name);
    }
    for (const name of names) {
      patches.wrap(holder, name, (proceed) => {
        if (QUESTIONS.test(name) && session.isInGame) session.reads.claim('sound', name);
        return session.asPhaserCode(proceed);
      });
    }
    patches.wrap(holder, 'emit', (proceed) => session.asGameCode(proceed));
  }
}

/** Makes a claim of each read of a field that the game could act on. */
export function watchFields(session: Session, sound: Phaser.Sound.BaseSound): void {
  for (const name of TIMED_FIELDS) {
    let value = Reflect.get(sound, name);
    Object.defineProperty(sound, name, {
      get() {
        if (session.isInGame) session.reads.claim('sound', `${name} of ${sound.key}`);
        return value;
      },
      set(next) {
        value = next;
      },
    });
  }
}
