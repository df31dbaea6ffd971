import { isRecord } from '../common/arguments.js';
import type { Checkpoint, TopCheckpoint } from './checkpoint.js';
import { hash, pushDouble, pushInteger, pushText } from './hash.js';
import { pushKey, type StreamKey } from './origin.js';
import type { CanonicalSeed } from './seed.js';
import type { SavedCounters } from './stream.js';

export const SNAPSHOT_VERSION = 1;

export interface StreamExtras {
  /** With `path`, present only on a stream that was reseeded apart from its parent. */
  readonly seed?: CanonicalSeed;
  readonly path?: readonly StreamKey[];
  readonly tables?: SavedCounters;
  /** On the stream of a scene that was not running. It is left out of the check, as stored replays hold that. */
  readonly stopped?: true;
}

export type StreamRecord = readonly [
  name: StreamKey | null,
  position: number,
  spareGaussian: number | null,
  extras: StreamExtras | null,
  children: readonly StreamRecord[],
];

/** Immutable plain data that holds a stream and all below it. Store it whole: `check` covers the rest. */
export interface Snapshot {
  readonly version: number;
  readonly seed: CanonicalSeed;
  readonly path: readonly StreamKey[];
  readonly stream: StreamRecord;
  readonly check: number;
}

/** A snapshot that is damaged, is of a newer version, or belongs to another level of the tree. */
export class SnapshotError extends Error {
  override readonly name = 'SnapshotError';
}

export function refuseSnapshot(cause: string): SnapshotError {
  return new SnapshotError(`Cannot restore this snapshot: ${cause}`);
}

const NO_CHILDREN: readonly StreamRecord[] = /* @__PURE__ */ Object.freeze([]);

function recordOf(checkpoint: Checkpoint, isTop: boolean): StreamRecord {
  const { name, bookmark, spare, counterTables, children } = checkpoint;
  if (bookmark.position > Number.MAX_SAFE_INTEGER) throw new RangeError('snapshot: a stream is past position 2^53 - 1');
  const origin = isTop ? undefined : checkpoint.origin;
  const stopped = !isTop && checkpoint.hasStopped;
  const extras =
    origin || counterTables || stopped
      ? Object.freeze({
          ...(origin && { seed: origin.seed, path: origin.path }),
          ...(counterTables && { tables: counterTables }),
          ...(stopped && { stopped }),
        })
      : null;
  return Object.freeze([
    name,
    bookmark.position,
    Number.isNaN(spare) ? null : spare,
    extras,
    children.length === 0 ? NO_CHILDREN : Object.freeze(children.map((child) => recordOf(child, false))),
  ] as const);
}

/** Counters whose table's name begins so are left out of the check value, which stored replays hold. */
export const UNCHECKED = 'hints for ';

function pushState(words: number[], { origin, bookmark, spare, counterTables: all = [], children }: Checkpoint): void {
  const counterTables = all.filter(([table]) => !table.startsWith(UNCHECKED));
  words.push(origin ? 1 : 0, counterTables.length, children.length);
  if (origin) words.push(origin.digest[0], origin.digest[1], origin.digest[2], origin.digest[3]);
  pushInteger(words, bookmark.position);
  pushDouble(words, spare);
  for (const [table, counters] of counterTables) {
    pushText(words, table);
    words.push(counters.length);
    for (const [name, count] of counters) {
      pushText(words, name);
      pushInteger(words, count);
    }
  }
  for (const child of children) {
    pushKey(words, child.name as StreamKey);
    pushState(words, child);
  }
}

/** All that decides future draws, spelled one way: equal words mean equal generators. */
export function stateWords(checkpoint: Checkpoint): number[] {
  const words: number[] = [];
  pushState(words, checkpoint);
  return words;
}

export function checkOf(checkpoint: Checkpoint): number {
  const words = stateWords(checkpoint);
  if (checkpoint.name !== null) pushKey(words, checkpoint.name);
  return hash(words)[0] >>> 0;
}

/** Makes `this`, in a subclass's constructor, an object that already exists. */
class Host {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this return is the class's whole purpose
    return object;
  }
}

/**
 * Hides a checkpoint in a private field of a plain snapshot, so that one made in this process is restored with no
 * parsing, seeding or skipping. A WeakMap would do the same, but costs more than all the rest of a snapshot.
 */
export class Shortcut extends Host {
  readonly #checkpoint: TopCheckpoint;

  constructor(snapshot: Snapshot, checkpoint: TopCheckpoint) {
    super(snapshot);
    this.#checkpoint = checkpoint;
  }

  static from(snapshot: unknown): TopCheckpoint | undefined {
    return isRecord(snapshot) && #checkpoint in snapshot ? snapshot.#checkpoint : undefined;
  }
}

export function writeSnapshot(checkpoint: TopCheckpoint): Snapshot {
  const snapshot = {
    version: SNAPSHOT_VERSION,
    seed: checkpoint.origin.seed,
    path: checkpoint.origin.path,
    stream: recordOf(checkpoint, true),
    check: checkOf(checkpoint),
  };
  new Shortcut(snapshot, checkpoint);
  return Object.freeze(snapshot);
}
