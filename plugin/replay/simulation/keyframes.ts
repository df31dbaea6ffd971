import type { Snapshot } from '../../random/snapshot.js';

export interface Keyframe {
  readonly tick: number;
  readonly snapshot: Snapshot;
  readonly state: unknown;
  readonly putBack: (() => void) | undefined;
}

const MOST_KEYFRAMES = 64;

/** A bounded set of states to seek from: dense near where play is, and ever sparser further away. */
export class Keyframes {
  /** In order of tick. The first, at tick 0, is never dropped. */
  readonly #frames: Keyframe[] = [];

  atOrBefore(tick: number): Keyframe | undefined {
    return this.#frames[this.#countUpTo(tick) - 1];
  }

  add(frame: Keyframe): void {
    const frames = this.#frames;
    frames.splice(this.#countUpTo(frame.tick), 0, frame);
    if (frames.length <= MOST_KEYFRAMES) return;

    const loss = (i: number): number =>
      (frames[i + 1].tick - frames[i - 1].tick) / Math.abs(frames[i].tick - frame.tick);
    let leastMissed = 1;
    for (let i = 2; i < frames.length - 1; i++) if (loss(i) < loss(leastMissed)) leastMissed = i;
    frames.splice(leastMissed, 1);
  }

  dropAfter(tick: number): void {
    this.#frames.length = this.#countUpTo(tick);
  }

  #countUpTo(tick: number): number {
    const later = this.#frames.findIndex((frame) => frame.tick > tick);
    return later === -1 ? this.#frames.length : later;
  }
}
