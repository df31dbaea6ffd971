import type { Rng } from '../../../random/rng.js';
import { nodePort } from './node-port.js';

/** How many `await`s in a row stay with the code that began them. */
export const AWAIT_DEPTH = 256;

const resolved: Promise<void> = /* @__PURE__ */ Promise.resolve();

/** Knows whether the code that is running is the game's, and if so, which stream it draws from. */
export class Scope {
  /** Null in code that stepped out of the game, and undefined in code that was never in it. */
  current: Rng | null | undefined = undefined;
  /** Gives the stream for code that runs between `recordGame` and the game's construction, if that is the game's. */
  prelude: (() => Rng | undefined) | undefined = undefined;
  /** Likewise for the rest of the script that made the game, in which only storage counts as the game's. */
  afterPrelude: (() => Rng | undefined) | undefined = undefined;
  /** The last function that would have depended on the stream, had code outside the game not called it. */
  strayCall: string | undefined = undefined;
  /** Only Node can count microtasks, and so see that none of `work`'s is left. */
  readonly #microtasks: (() => number) | undefined = nodePort()?.microtasks;
  #unsettled = 0;

  constructor(private readonly onSettled: () => void) {}

  get stream(): Rng | undefined {
    const { current } = this;
    return current === undefined ? this.prelude?.() : (current ?? undefined);
  }

  streamFor(call: string): Rng | undefined {
    const { stream } = this;
    if (!stream && this.current === undefined) this.strayCall = call;
    return stream;
  }

  /** Whether code that `carry` ran may still go on after an `await`. */
  get isBusy(): boolean {
    return this.#unsettled > 0;
  }

  during<T>(stream: Rng | null, work: () => T): T {
    const before = this.current;
    this.current = stream;
    try {
      return work();
    } finally {
      this.current = before;
    }
  }

  /**
   * Like `during`, but also for what follows an `await`. Microtasks run in the order of their queueing, so those of
   * `work` lie between one queued before it and one queued after it, and the page's own lie outside the pair.
   * Each of the pair queues itself again, to enclose the next generation.
   */
  carry<T>(stream: Rng | null, work: () => T, depth: number = AWAIT_DEPTH): T {
    let generations = depth;
    let before: Scope['current'];
    let opened = 0;
    const open = (): void => {
      if (generations === 0) return;
      opened = this.#microtasks?.() ?? 0;
      before = this.current;
      this.current = stream;
      if (--generations > 0) resolved.then(open);
    };
    const close = (): void => {
      this.current = before;
      if (this.#microtasks?.() === opened + 1) generations = 0;
      if (generations > 0) resolved.then(close);
      else if (--this.#unsettled === 0) this.onSettled();
    };
    this.#unsettled++;
    resolved.then(open);
    try {
      return this.during(stream, work);
    } finally {
      resolved.then(close);
    }
  }
}
