import { shortSeed } from '../../../random/seed.js';
import { type GameReplay, MOST_SITTINGS } from '../format/format.js';
import type { ProofPart } from '../format/save-format.js';
import type { Session } from '../page/session.js';
import { PieceStore } from './piece-store.js';
import { joinPieces, PieceCutter, type Unsealed } from './pieces.js';

const MOST_CHARACTERS = 48 * 2 ** 20;
const SECONDS_A_PIECE = 10;
/** A game does not wait longer to start, if IndexedDB gives no answer. */
const MOST_MS_TO_OPEN = 3000;

/** The recordings that this sitting's saves rest on: its own so far, and those behind the saves that it has loaded. */
export class Proofs {
  /** Settles when stored proofs have been read, so that a replay can have them from its first tick. */
  readonly opening: Promise<unknown> | undefined;
  readonly #store: PieceStore;
  readonly #cutter: PieceCutter = new PieceCutter();
  readonly #loaded: Map<string, ProofPart> = new Map();
  #sitting: string | undefined;
  #pieces = 0;
  #hasSaved = false;

  constructor(
    private readonly session: Session,
    private readonly timeline: () => { readonly size: number; recording(): Unsealed },
    isInNode: boolean,
  ) {
    this.#store = new PieceStore(session, isInNode);
    if (!this.#store.hasBeenUsed) return;
    const tooLate = new Promise((resolve) => isInNode || setTimeout(resolve, MOST_MS_TO_OPEN));
    this.opening = Promise.race([this.#store.refresh(), tooLate]);
  }

  /** The sittings behind the loads so far, oldest first. With one missing, the rest prove nothing. */
  get earlier(): GameReplay[] {
    const all = this.#loadedParts.map((part) => this.#store.piecesOf(part));
    if (this.#isTooLarge || !all.every((pieces) => pieces !== undefined)) return [];
    try {
      return all.map(joinPieces);
    } catch {
      return [];
    }
  }

  /** Once a game shows that it has saves, its recording is stored as it grows, so that no save has much left to write. */
  begin(): void {
    this.session.beforeTick.add(this.#addPieceIfDue);
  }

  restOn(proof: readonly ProofPart[]): void {
    const parts = proof.slice(-MOST_SITTINGS).filter(([sitting]) => sitting !== this.#sitting);
    for (const part of parts) if (part[1] > (this.#loaded.get(part[0])?.[1] ?? 0)) this.#loaded.set(part[0], part);
    this.session.turns.atEnd.add(() => {
      for (const [sitting] of parts) this.#store.hold(sitting);
      // Another tab may have saved since this one began.
      if (parts.some((part) => !this.#store.piecesOf(part))) this.#store.refresh();
    });
  }

  /** For a save in this turn. The last piece is cut when the turn ends, which is before the page can go. */
  forSave(): ProofPart[] {
    if (this.#isTooLarge) return [];
    const earlier = this.#loadedParts;
    this.#hasSaved = true;
    this.session.turns.atEnd.add(this.#addPiece);
    return [...earlier, [this.#ownSitting, this.#pieces + 1, this.#store.count(earlier.at(-1)?.[2] ?? 0)]];
  }

  makeRoomFor(write: () => boolean): boolean {
    return this.#store.makeRoomFor(write);
  }

  close(): void {
    this.#store.close();
  }

  get #loadedParts(): ProofPart[] {
    return [...this.#loaded.values()].sort((a, b) => a[2] - b[2]);
  }

  get #ownSitting(): string {
    this.#sitting ??= this.session.withRealPage(() => `${Date.now()}-${this.#store.count(0)}-${shortSeed()}`);
    return this.#sitting;
  }

  get #isTooLarge(): boolean {
    const pieces = this.#loadedParts.flatMap((part) => this.#store.piecesOf(part) ?? []);
    const size = pieces.reduce((sum, { length }) => sum + length, this.timeline().size);
    return size > MOST_CHARACTERS || this.#loaded.size >= MOST_SITTINGS;
  }

  readonly #addPieceIfDue = (): [] => {
    const { tick, tickRate, turns } = this.session;
    if (tick % (SECONDS_A_PIECE * tickRate) === 0) turns.atEnd.add(this.#addPiece);
    return [];
  };

  readonly #addPiece = (): void => {
    this.#store.hold(this.#ownSitting);
    this.#store.add(this.#ownSitting, this.#pieces++, this.#cutter.cut(this.timeline().recording()));
    if (this.#hasSaved) this.#store.secure();
    this.#hasSaved = false;
  };
}
