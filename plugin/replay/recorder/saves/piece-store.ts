import { createStore, delMany, entries, promisifyRequest, type UseStore } from 'idb-keyval';
import { type ProofPart, proofNeededBy } from '../format/save-format.js';
import { OUR_KEYS } from '../page/handoff.js';
import type { RunState } from '../page/run-state.js';

const PIECE = `${OUR_KEYS}proof:`;
/** Its presence also says that IndexedDB may hold pieces. */
const COUNT = `${OUR_KEYS}saves`;
/** Where IndexedDB fails, pieces wait for good. This leaves four fifths of `localStorage` to the game. */
const MOST_CHARACTERS_WAITING = 2 ** 20;
/** Where tabs cannot tell of each other, a sitting that began within this time may still be going on. */
const LONGEST_SITTING_MS = 7 * 24 * 3600 * 1000;

const keyOf = (sitting: string, index: number): string => `${PIECE}${sitting}:${index}`;
const sittingOf = (key: string): string => key.slice(PIECE.length, key.lastIndexOf(':'));
const indexOf = (key: string): number => Number(key.slice(key.lastIndexOf(':') + 1));

/** Gives undefined if storage is full or blocked. */
export function inStorage<T>(run: RunState, work: (storage: Storage) => T): T | undefined {
  try {
    return run.withRealPage(() => work(localStorage));
  } catch {
    return undefined;
  }
}

async function attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}

/**
 * Keeps pieces of recordings in IndexedDB. Those that a save needs wait in `localStorage` until they are written, as
 * only that is sure to survive a closing tab. Nothing here throws: a proof may be lost, but never stops a game.
 */
export class PieceStore {
  readonly #pieces: Map<string, string> = new Map();
  readonly #unwritten: Set<string> = new Set();
  readonly #held: Set<string> = new Set();
  readonly #database: UseStore = createStore('phaser-twister', 'proofs');
  #hasFailed = false;
  #letGo: (() => void) | undefined;
  readonly #untilClosed: Promise<void> = new Promise((resolve) => {
    this.#letGo = resolve;
  });

  /** With no IndexedDB to move on to, as in Node, all pieces may wait. */
  constructor(
    private readonly run: RunState,
    private readonly mayAllWait: boolean,
  ) {}

  get hasBeenUsed(): boolean {
    return Boolean(this.#local((storage) => storage.getItem(COUNT)));
  }

  /** A number above `least`, and above every one that this browser has given. */
  count(least: number): number {
    const count = Math.max(least, Number(this.#local((storage) => storage.getItem(COUNT))) || 0) + 1;
    this.#local((storage) => storage.setItem(COUNT, String(count)));
    return count;
  }

  /** Undefined if any is missing. */
  piecesOf([sitting, length]: ProofPart): string[] | undefined {
    if (length > this.#pieces.size) return undefined;
    const pieces = Array.from({ length }, (_, i) => this.#pieces.get(keyOf(sitting, i)));
    return pieces.every((piece) => piece !== undefined) ? pieces : undefined;
  }

  add(sitting: string, index: number, piece: string): void {
    const key = keyOf(sitting, index);
    this.#pieces.set(key, piece);
    this.#unwritten.add(key);
    this.#write(key);
  }

  /** For the moment of a save. */
  secure(): void {
    const waiting = new Map(this.#waiting());
    let size = [...waiting.values()].reduce((sum, piece) => sum + piece.length, 0);
    for (const key of this.#unwritten) {
      if (waiting.has(key)) continue;
      const piece = this.#pieces.get(key) as string;
      size += piece.length;
      const mayWait = !this.#hasFailed || this.mayAllWait || size <= MOST_CHARACTERS_WAITING;
      if (mayWait) this.#local((storage) => storage.setItem(key, piece));
    }
  }

  /** A save comes before any proof, so the waiting pieces make way for `write`. They come back if that is no help. */
  makeRoomFor(write: () => boolean): boolean {
    const waiting = this.#waiting();
    for (const [key] of waiting) this.#local((storage) => storage.removeItem(key));
    if (write()) return true;
    for (const [key, piece] of waiting) this.#local((storage) => storage.setItem(key, piece));
    return false;
  }

  /** Tells other tabs that this one needs a sitting, even if no save does. */
  hold(sitting: string): void {
    if (this.#held.has(sitting)) return;
    this.#held.add(sitting);
    const request = (): Promise<void> =>
      navigator.locks.request(PIECE + sitting, { mode: 'shared' }, () => this.#untilClosed);
    // Chromium fails a request that it grants while a dialog holds up the page.
    attempt(() => request().catch(request));
  }

  close(): void {
    this.#letGo?.();
  }

  /** Reads every piece that is needed, and removes the rest. */
  async refresh(): Promise<void> {
    const waiting = this.#waiting();
    for (const [key, piece] of waiting) this.#pieces.set(key, piece);
    // Another tab may save and close, or load and delete, while this goes on. So saves are read before and after.
    const needed = this.#partsOfSaves();
    const stored = await attempt(() => entries<string, string>(this.#database));
    const isInUse = await this.#sittingsInUse();
    const counts = new Map<string, number>();
    for (const [sitting, pieces] of [...needed, ...this.#partsOfSaves()])
      counts.set(sitting, Math.max(pieces, counts.get(sitting) ?? 0));
    const isNeeded = (key: string): boolean =>
      indexOf(key) < (counts.get(sittingOf(key)) ?? 0) || isInUse(sittingOf(key));

    for (const [key, piece] of stored ?? []) if (isNeeded(key)) this.#pieces.set(key, piece);
    for (const [key] of waiting) {
      if (isNeeded(key)) this.#write(key);
      else this.#local((storage) => storage.removeItem(key));
    }
    const unneeded = stored?.map(([key]) => key).filter((key) => !isNeeded(key)) ?? [];
    if (unneeded.length > 0) attempt(() => delMany(unneeded, this.#database));
  }

  async #sittingsInUse(): Promise<(sitting: string) => boolean> {
    const locks = await attempt(() => navigator.locks.query());
    const names = locks && new Set([...(locks.held ?? []), ...(locks.pending ?? [])].map(({ name }) => name));
    const now = this.run.withRealPage(() => Date.now());
    const isRecent = (sitting: string): boolean => now - Number.parseInt(sitting, 10) < LONGEST_SITTING_MS;
    return (sitting) => this.#held.has(sitting) || (names?.has(PIECE + sitting) ?? isRecent(sitting));
  }

  async #write(key: string): Promise<void> {
    const put = (store: IDBObjectStore): Promise<boolean> => {
      store.put(this.#pieces.get(key), key);
      store.transaction.commit();
      return promisifyRequest(store.transaction).then(() => true);
    };
    this.#hasFailed = !(await attempt(() => this.#database('readwrite', put)));
    if (this.#hasFailed) return;
    this.#unwritten.delete(key);
    this.#local((storage) => storage.removeItem(key));
  }

  #values(isWanted: (key: string) => boolean): [string, string][] {
    const read = (storage: Storage): [string, string][] =>
      Object.keys(storage)
        .filter(isWanted)
        .map((key) => [key, storage.getItem(key) ?? '']);
    return this.#local(read) ?? [];
  }

  #waiting(): [string, string][] {
    return this.#values((key) => key.startsWith(PIECE));
  }

  #partsOfSaves(): ProofPart[] {
    return this.#values((key) => !key.startsWith(PIECE)).flatMap(([, text]) => proofNeededBy(text));
  }

  #local<T>(work: (storage: Storage) => T): T | undefined {
    return inStorage(this.run, work);
  }
}
