import { describe, isRecord, messageOf } from '../common/arguments.js';
import type { Checkpoint, TopCheckpoint } from './checkpoint.js';
import { bookmarkAt } from './engine/word-stream.js';
import { formatPath, isStreamKey, MAX_PATH_LENGTH, Origin, type StreamKey } from './origin.js';
import { canonicalSeed } from './seed.js';
import { checkOf, refuseSnapshot as refuse, Shortcut, SNAPSHOT_VERSION } from './snapshot.js';
import { openStored } from './stored.js';
import { compareKeys, type SavedCounters, type Stream } from './stream.js';

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isListOfPairs(value: unknown, isSecond: (second: unknown) => boolean): boolean {
  return (
    Array.isArray(value) &&
    Array.from(value).every((pair) => Array.isArray(pair) && typeof pair[0] === 'string' && isSecond(pair[1]))
  );
}

function readOrigin({ seed, path }: Record<string, unknown>): Origin {
  if (!Array.isArray(path)) throw refuse(`its path is ${describe(path)}`);
  try {
    return Origin.of(canonicalSeed('restore', seed), path);
  } catch (error) {
    throw refuse(`its seed or path is damaged (${messageOf(error)})`);
  }
}

/** `pathLength` is that of the origin which the stream would inherit. */
function readRecord(record: unknown, location: readonly StreamKey[], pathLength: number): Checkpoint {
  const damaged = (cause: string): Error =>
    refuse(`${location.length > 0 ? `stream ${formatPath(location)}` : 'its top stream'} ${cause}`);

  if (!Array.isArray(record) || record.length !== 5) throw damaged('is missing or cut short');
  const [name, position, spare, extras, records] = record;
  if (name !== null && !isStreamKey(name)) throw damaged(`has the name ${describe(name)}`);
  if (!isCount(position)) throw damaged(`has the position ${describe(position)}`);
  if (spare !== null && !Number.isFinite(spare)) throw damaged(`has the cached Gaussian ${describe(spare)}`);
  if (extras !== null && !isRecord(extras)) throw damaged('has damaged counters');
  const counterTables: unknown = extras?.tables;
  if (counterTables !== undefined && !isListOfPairs(counterTables, (counters) => isListOfPairs(counters, isCount))) {
    throw damaged('has damaged counters');
  }
  const origin = extras && 'seed' in extras ? readOrigin(extras) : undefined;
  if (Math.max(location.length, pathLength) > MAX_PATH_LENGTH)
    throw refuse(`it nests more than ${MAX_PATH_LENGTH} deep`);
  if (!Array.isArray(records)) throw damaged('has no list of children');

  const children = Array.from(records, (child, i) => {
    if (!isStreamKey(child?.[0]) || (i > 0 && compareKeys(records[i - 1][0], child[0]) >= 0)) {
      throw damaged('has a child that is unnamed, repeated or out of order');
    }
    return readRecord(child, [...location, child[0]], (origin?.path.length ?? pathLength) + 1);
  });
  const bookmark = bookmarkAt(position);
  const state = { bookmark, spare: spare ?? Number.NaN, counterTables: counterTables as SavedCounters | undefined };
  return { name, origin, ...state, hasStopped: extras?.stopped === true, children };
}

/** Checks a snapshot completely, so that applying the result cannot fail half way. */
export function readSnapshot(snapshot: unknown): TopCheckpoint {
  const known = Shortcut.from(snapshot);
  if (known) return known;
  const data = openStored(snapshot, SNAPSHOT_VERSION, refuse);
  const origin = readOrigin(data);
  const checkpoint = { ...readRecord(data.stream, [], origin.path.length), origin };
  if (checkOf(checkpoint) !== data.check) throw refuse('it does not match its check value, so was edited or damaged');
  return checkpoint;
}

/** Unlike a generator that stands alone, these take only a root's snapshot. */
export const gameRoots: WeakSet<Stream> = /* @__PURE__ */ new WeakSet();

const isSamePath = (a: readonly StreamKey[], b: readonly StreamKey[]): boolean =>
  a.length === b.length && a.every((key, i) => key === b[i]);

function isOwnSnapshot(stream: Stream, { name, origin: { path } }: TopCheckpoint): boolean {
  if (!stream.parent) {
    const isOfChild = name !== null && path.length === stream.origin.path.length + 1 && stream.find(name);
    return gameRoots.has(stream) ? name === null && path.length === 0 : !isOfChild;
  }
  if (name !== stream.name) return false;
  // A stream that was reseeded has no path, and those below it count theirs from there.
  if (path.length === 0 || isSamePath(path, stream.origin.path)) return true;
  return isSamePath(path.slice(stream.root.origin.path.length), stream.location);
}

/** Mixing up `this.rng` and `this.rng.root` would otherwise load without complaint, and play out differently. */
export function checkSamePlace(stream: Stream, checkpoint: TopCheckpoint): void {
  if (isOwnSnapshot(stream, checkpoint)) return;
  const { name, origin } = checkpoint;
  if (name === null && origin.path.length === 0)
    throw refuse('it was taken from the root, so restore it with rng.root.restore(snapshot)');
  const path = formatPath(origin.path.length > 0 ? origin.path : [name as StreamKey]);
  throw refuse(
    `it was taken from the stream ${path}, so restore it on that stream. To save a whole game, take rng.root.snapshot()`,
  );
}
