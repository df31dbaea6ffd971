import type { Rng } from '../../../random/rng.js';
import { Scope } from './scope.js';

/** A piece of the game's code. */
export type Work = () => void;

/** In playback a turn may also wait, for a file. */
export type Piece = Work | Promise<unknown>;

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
  /** Each runs once, outside the game, when the turn under way has ended. */
  readonly atEnd: Set<() => void> = new Set();
  readonly #queue: { pieces: Iterator<Piece>; finish(): void; hasBegun?: boolean }[] = [];
  /** How many turns have begun. */
  count = 0;
  #isGoingOn = false;
  #isWaiting = false;

  constructor(readonly stream: Rng) {}

  get isIdle(): boolean {
    return !this.scope.isBusy && this.#queue.length === 0;
  }

  /** Begins at once, unless another turn is under way. */
  take(pieces: Iterable<Piece>): Promise<void> {
    return new Promise((finish) => {
      this.#queue.push({ pieces: pieces[Symbol.iterator](), finish });
      this.#goOn();
    });
  }

  #goOn(): void {
    if (this.#isGoingOn) return;
    this.#isGoingOn = true;
    while (!this.scope.isBusy && !this.#isWaiting && this.#queue.length > 0) {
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
      this.count++;
      this.watcher?.before();
    }
    const piece = turn.pieces.next();
    if (piece.done) {
      this.#queue.shift();
      turn.finish();
      this.watcher?.after();
      for (const work of this.atEnd) if (this.atEnd.delete(work)) work();
    } else if (typeof piece.value === 'function') {
      this.scope.carry(this.stream, piece.value);
    } else {
      this.#isWaiting = true;
      piece.value.finally(() => {
        this.#isWaiting = false;
        this.#goOn();
      });
    }
  }
}
