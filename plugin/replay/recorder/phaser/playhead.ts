import type { Session } from '../page/session.js';
import type { Timeline } from './timeline.js';

/** A seek lets the page draw and take input this often. */
export const SLICE_MS = 50;

/** Moves a run along its timeline. Frames, steps and seeks take turns, and all wait for tick 0. */
export class Playhead {
  speed = 1;
  isPaused = false;
  #timeline: Timeline | undefined;
  #queue: Promise<unknown>;
  #open!: () => void;
  #moves = 0;

  constructor(
    private readonly session: Session,
    private readonly onTick: () => void,
  ) {
    this.#queue = new Promise<void>((open) => {
      this.#open = open;
    });
  }

  get isMoving(): boolean {
    return this.#moves > 0;
  }

  get #canTick(): boolean {
    return this.#timeline?.isOver === false;
  }

  /** With no timeline, the moves that wait and all later ones end at once. */
  follow(timeline: Timeline | undefined): void {
    this.#timeline = timeline;
    this.#open();
  }

  move(work: () => Promise<unknown>): Promise<void> {
    this.#moves++;
    const moved = this.#queue.then(work).finally(() => this.#moves--);
    this.#queue = moved.catch(() => {});
    return moved.then(() => {});
  }

  async tick(isFastForward: boolean): Promise<void> {
    const { session } = this;
    if (!this.#canTick) return;
    const before = session.tick;
    session.isFastForward = isFastForward;
    await this.#timeline?.tick();
    if (session.tick !== before) this.onTick();
  }

  /** Goes as far as `tick`, or a new desync. */
  async runTo(tick: number): Promise<void> {
    const desync = this.#timeline?.desync;
    let sliceEnd = performance.now() + SLICE_MS;
    while (this.session.tick < tick && this.#canTick && this.#timeline?.desync === desync) {
      await this.tick(true);
      if (performance.now() < sliceEnd) continue;
      await new Promise((resolve) => setTimeout(resolve));
      sliceEnd = performance.now() + SLICE_MS;
    }
  }
}
