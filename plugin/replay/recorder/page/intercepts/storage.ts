import type { Rng } from '../../../../random/rng.js';
import type { Scalar } from '../../format/format.js';
import { covers, STORE_NAMES, type StoreName } from '../../format/read-lists.js';
import { READ_NAMES } from '../../format/stored-names.js';
import type { Intercept, Session } from '../session.js';
import { redirectHeldStores, type StorageRules, storageLike, Writes } from '../storage-like.js';

/** Recorded in place of a value that the game wrote itself. */
const AS_WRITTEN = true;

/** Does `work` while recording, and throws in playback if it threw then, as blocked or full storage does. */
function attempt({ reads }: Session, name: string, work: () => void): void {
  let thrown: unknown;
  const nameOfFailure = (): string => {
    try {
      work();
      return '';
    } catch (error) {
      thrown = error;
      return (error as Error).name;
    }
  };
  const failure = reads.asInput(() => reads.usually<string>('storage', name, [''], nameOfFailure));
  if (failure) throw thrown ?? new DOMException(`The ${name} failed in the recorded game`, failure);
}

/** A store as the game sees it. The real one is opened only when needed, so that playback works where storage is blocked. */
class GameStore implements StorageRules {
  readonly #writes: Writes = new Writes();
  #lastListing = { turn: -1, keys: new Set<string>() };

  constructor(
    private readonly session: Session,
    private readonly name: StoreName,
  ) {}

  get(key: string): string | null {
    return this.#forCaller(
      () => this.#read(key),
      (store) => store.getItem(key),
    );
  }

  set(key: string, value: string | null): void {
    this.#write(
      (store) => (value === null ? store.removeItem(key) : store.setItem(key, value)),
      () => this.#writes.set(key, value),
    );
  }

  clear(): void {
    this.#write(
      (store) => store.clear(),
      () => this.#writes.clear(),
    );
  }

  keys(): string[] {
    const keys = this.#forCaller(() => this.#list(), Object.keys);
    // Older replays read each value as it was listed.
    if (this.session.has('privacy')) this.#lastListing = { turn: this.session.turns.count, keys: new Set(keys) };
    return keys;
  }

  has(key: string): boolean {
    const { turn, keys } = this.#lastListing;
    return (turn === this.session.turns.count && keys.has(key)) || this.get(key) !== null;
  }

  /** The page's own code may hold this store too. */
  #forCaller<T>(ofGame: () => T, ofPage: (store: Storage) => T): T {
    const stream = streamOfReader(this.session);
    return stream ? this.session.scope.during(stream, ofGame) : this.#withReal(ofPage);
  }

  #withReal<T>(work: (store: Storage) => T): T {
    return this.session.withRealPage(() => work(globalThis[this.name]));
  }

  #write(toReal: (store: Storage) => void, remember: () => void): void {
    this.#lastListing.turn = -1;
    this.#forCaller(() => {
      attempt(this.session, READ_NAMES.writingTo(this.name), () => this.#withReal(toReal));
      remember();
    }, toReal);
  }

  #read(key: string): string | null {
    const { reads, privacy, isPlaying } = this.session;
    const name = `${this.name}.${key}`;
    const own = this.#writes.get(key);
    const live = (): string | null => this.#withReal((store) => store.getItem(key));
    const series =
      own !== undefined && this.session.has('outsideChanges') ? name + READ_NAMES.changedFromOutside : name;
    if (!privacy.isRecorded('storage', isPlaying ? series : name)) {
      if (own === undefined) privacy.withhold(name, name);
      return privacy.givesRealValues ? live() : (own ?? null);
    }
    if (own === undefined) return reads.value('storage', name, live, null);
    // The page or another tab may have changed it since.
    const value = reads.usually<Scalar>('storage', series, [AS_WRITTEN], () => live() === own || live());
    return typeof value === 'boolean' ? own : (value as string | null);
  }

  /** The revealed keys, then those that the game wrote, and then the rest, so that playback agrees on the first two. */
  #list(): string[] {
    const { reads, privacy, isPlaying } = this.session;
    const series = READ_NAMES.keysOf(this.name);
    const patterns = privacy.reveal.filter((item) => item.startsWith(`${this.name}.`));
    const isRevealed = (key: string): boolean => covers(privacy.reveal, 'storage', `${this.name}.${key}`);
    const real = privacy.givesRealValues ? this.#withReal(Object.keys) : undefined;
    const read = (): string[] =>
      JSON.parse(reads.value('storage', series, () => JSON.stringify(real?.filter(isRevealed) ?? []), '[]'));
    if (!this.session.has('privacy')) return reads.log.has('storage', series) ? read() : [];

    const isRecorded = privacy.isRecorded('storage', series) || (!isPlaying && patterns.length > 0);
    if (!isRecorded) privacy.withhold(`the ${series}`, `${this.name}.YOUR_KEYS*`);
    const revealed = !isRecorded ? [] : patterns.length > 0 ? reads.asInput(read) : read();
    // The patterns are claimed with no key that matches too, so that a developer's empty storage shows the claim.
    if (isRecorded && patterns.length > 0)
      for (const name of [...patterns, ...revealed.map((key) => `${this.name}.${key}`)]) reads.claim('storage', name);
    const present = real && new Set(real);
    const written = this.#writes.keys().filter((key) => present?.has(key) ?? true);
    return [...new Set([...revealed, ...written, ...(real ?? [])])];
  }
}

/** Many games read their best score on the line after `new Phaser.Game`. */
function streamOfReader(session: Session): Rng | undefined {
  const { scope } = session;
  const isSettingUp = scope.current === undefined && session.has('lateSetUp');
  return scope.stream ?? (isSettingUp ? scope.afterPrelude?.() : undefined);
}

/** What the game finds in storage is recorded if it is revealed. In playback its writes go nowhere. */
export const storage: Intercept = (session, patches) => {
  if (typeof Storage === 'undefined') return;
  const { reads } = session;
  const stores = new Map(STORE_NAMES.map((name) => [name, storageLike(name, new GameStore(session, name))]));
  redirectHeldStores(patches, (name) => streamOfReader(session) && stores.get(name));
  for (const [name, store] of stores) {
    patches.wrapProperty(globalThis, name, {
      get(live) {
        if (!streamOfReader(session)) return live();
        attempt(session, READ_NAMES.partOf('opening', name), live);
        // A web view with storage turned off gives null.
        const isLacking = (): boolean =>
          reads.usually<boolean>('storage', READ_NAMES.partOf('lack', name), [false], () => !live());
        return reads.asInput(isLacking) ? null : store;
      },
    });
  }
};
