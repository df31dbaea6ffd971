import type { Seeding } from './engine/seeding.js';
import { type Bookmark, bookmarkAt, WordStream } from './engine/word-stream.js';
import { MAX_PATH_LENGTH, type Origin, type StreamKey } from './origin.js';

/** What one table remembers in a stream: pity, limits or a bag's contents, each under a name. */
export type Counters = Map<string, number>;

/** Table names with their counters, in order of name. */
export type SavedCounters = readonly (readonly [string, readonly (readonly [string, number])[]])[];

/** The state of one stream, without its children. */
export interface OwnState {
  readonly bookmark: Bookmark;
  readonly spare: number;
  readonly counterTables: SavedCounters | undefined;
}

/** Other streams that take their seed from this one, and whose state its snapshots hold as a table of counters. */
interface Follower {
  readonly table: string;
  save(): Counters;
  /** With no counters, they begin again from this stream's seed. */
  follow(counters?: Counters): void;
}

export function compareKeys(a: StreamKey, b: StreamKey): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

/** One node of a tree of streams: all the state behind an `Rng`. */
export class Stream extends WordStream {
  /** The second half of a Gaussian pair. NaN means none, so that the field is always an unboxed double. */
  spare: number = Number.NaN;
  counterTables: Map<string, Counters> | undefined = undefined;
  /** Whether its origin came from `reseed` or `restore` rather than from its parent. */
  hasOwnOrigin = false;
  /** What the last restore gave it, so that a starting scene can tell a loaded save from leftovers. */
  restored: { readonly state: OwnState; isStale: boolean } | undefined = undefined;
  /** The `Rng` that game code holds for it. */
  face: object | undefined = undefined;
  /** Only a recorded game's root has one. */
  follower: Follower | undefined = undefined;
  /** Whether its counters will not last: it is of a `derive`, or of a scene that goes back at each start. */
  forgets = false;
  /** Only for the stream of a scene that goes back at each start. */
  isSceneRunning: boolean | undefined = undefined;
  #childByName: Map<StreamKey, Stream> | undefined = undefined;
  #sortedChildren: Stream[] | undefined = undefined;

  constructor(
    public origin: Origin,
    readonly name: StreamKey | null = null,
    readonly parent: Stream | undefined = undefined,
  ) {
    super();
  }

  protected get seeding(): Seeding {
    return this.origin.seeding;
  }

  get root(): Stream {
    return this.parent?.root ?? this;
  }

  /** The names that lead here from the root. Unlike the origin's path, reseeding does not change them. */
  get location(): StreamKey[] {
    return this.parent ? [...this.parent.location, this.name as StreamKey] : [];
  }

  /** In order of name, so that nothing depends on the order of creation. */
  get children(): readonly Stream[] {
    this.#sortedChildren ??= [...(this.#childByName?.values() ?? [])].sort((a, b) =>
      compareKeys(a.name as StreamKey, b.name as StreamKey),
    );
    return this.#sortedChildren;
  }

  find(name: StreamKey): Stream | undefined {
    return this.#childByName?.get(name);
  }

  child(name: StreamKey): Stream {
    let child = this.find(name);
    if (!child) {
      if (this.location.length === MAX_PATH_LENGTH)
        throw new RangeError(`stream: streams nest at most ${MAX_PATH_LENGTH} deep`);
      child = new Stream(this.origin.child('stream', name), name === 0 ? 0 : name, this);
      child.forgets = this.forgets;
      this.#childByName ??= new Map();
      this.#childByName.set(name, child);
      this.#sortedChildren = undefined;
    }
    return child;
  }

  /** It goes on giving values to whoever holds it, but is no longer in its parent's snapshots. */
  leaveParent(): void {
    const { parent, name } = this;
    if (!parent || parent.find(name as StreamKey) !== this) return;
    parent.#childByName?.delete(name as StreamKey);
    parent.#sortedChildren = undefined;
  }

  /** The counters of the named table, for it to read and change. */
  countersOf(table: string): Counters {
    this.counterTables ??= new Map();
    let counters = this.counterTables.get(table);
    if (!counters) {
      counters = new Map();
      this.counterTables.set(table, counters);
    }
    return counters;
  }

  /** Visits this stream and all below it, parents first. */
  walk(visit: (stream: Stream) => void): void {
    visit(this);
    for (const child of this.children) child.walk(visit);
  }

  /** Back to the beginning, leaving the children as they are. */
  rewind(): void {
    this.seek(bookmarkAt(0));
    this.spare = Number.NaN;
    this.counterTables = undefined;
    this.restored = undefined;
  }

  /** Takes its origin from its parent again, and rewinds. */
  inherit(): void {
    this.origin = (this.parent as Stream).origin.child('stream', this.name as StreamKey);
    this.hasOwnOrigin = false;
    this.rewind();
  }

  /** The caller goes on to put this stream and its children in a position that suits the new origin. */
  adopt(origin: Origin): void {
    this.origin = origin;
    this.hasOwnOrigin =
      this.parent !== undefined && !origin.equals(this.parent.origin.child('stream', this.name as StreamKey));
  }

  reseed(origin: Origin): void {
    this.adopt(origin);
    this.rewind();
    for (const child of this.children) child.walk((stream) => stream.inherit());
    this.follower?.follow();
  }
}
