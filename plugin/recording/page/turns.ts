import type { Rng } from '../../random/rng.js';
import { Scope } from './scope.js';

/** A piece of the game's code. */
export type Work = () => void;

/** As the browser reports what an event listener throws. */
function report(error: unknown): void {
  if (globalThis.reportError) globalThis.reportError(error);
  else
    setTimeout(() => {
      throw error;
    });
}

/**
 * Runs the game's code in turns: a tick, or an event. Each piece of a turn has finished, `await`s included, before the
 * next begins, so the order is the same however fast the pieces come.
 */
export class Turns {
  readonly scope: Scope = new Scope(() => this.#goOn());
  /** Called around each turn, while none of the game's code is running. */
  watcher: { before(): void; after(): void } | undefined = undefined;
  readonly #queue: { pieces: Iterator<Work>; finish(): void; hasBegun?: boolean }[] = [];
  #isGoingOn = false;

  constructor(readonly stream: Rng) {}

  get isIdle(): boolean {
    return !this.scope.isBusy && this.#queue.length === 0;
  }

  /** Begins at once, unless another turn is under way. */
  take(pieces: Iterable<Work>): Promise<void> {
    return new Promise((finish) => {
      this.#queue.push({ pieces: pieces[Symbol.iterator](), finish });
      this.#goOn();
    });
  }

  #goOn(): void {
    if (this.#isGoingOn) return;
    this.#isGoingOn = true;
    while (!this.scope.isBusy && this.#queue.length > 0) {
      try {
        this.#runPiece();
      } catch (error) {
        report(error);
      }
    }
    this.#isGoingOn = false;
  }

  #runPiece(): void {
    const [turn] = this.#queue;
    if (!turn.hasBegun) {
      turn.hasBegun = true;
      this.watcher?.before();
    }
    const piece = turn.pieces.next();
    if (!piece.done) {
      this.scope.carry(this.stream, piece.value);
      return;
    }
    this.#queue.shift();
    turn.finish();
    this.watcher?.after();
  }
}
