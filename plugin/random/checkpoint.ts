import { bookmarkAt } from './engine/word-stream.js';
import type { Origin, StreamKey } from './origin.js';
import { compareKeys, type OwnState, type SavedCounters, type Stream } from './stream.js';

/** The state of a stream and all below it, in memory. A snapshot is its plain-data form. */
export interface Checkpoint extends OwnState {
  readonly name: StreamKey | null;
  /** Undefined where the origin follows from the parent's. */
  readonly origin: Origin | undefined;
  /** Of a scene that was not running, and so would have gone back to its beginning at its next start. */
  readonly hasStopped: boolean;
  readonly children: readonly Checkpoint[];
}

export type TopCheckpoint = Checkpoint & { readonly origin: Origin };

function sortedEntries<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareKeys(a, b));
}

function saveCounters({ counterTables: own, follower }: Stream): SavedCounters | undefined {
  const counterTables = follower ? new Map(own).set(follower.table, follower.save()) : own;
  if (!counterTables) return undefined;
  const tables = sortedEntries(counterTables)
    .filter(([, counters]) => counters.size > 0)
    .map(([table, counters]) =>
      Object.freeze([table, Object.freeze(sortedEntries(counters).map((counter) => Object.freeze(counter)))] as const),
    );
  return tables.length > 0 ? Object.freeze(tables) : undefined;
}

function isUntouched({ origin, bookmark, spare, counterTables, children }: Checkpoint): boolean {
  return !origin && bookmark.position === 0 && Number.isNaN(spare) && !counterTables && children.length === 0;
}

function checkpointOf<O extends Origin | undefined>(stream: Stream, origin: O): Checkpoint & { origin: O } {
  const children: Checkpoint[] = [];
  for (const child of stream.children) {
    const checkpoint = checkpointOf(child, child.hasOwnOrigin ? child.origin : undefined);
    if (!isUntouched(checkpoint)) children.push(checkpoint);
  }
  const { name, spare } = stream;
  const hasStopped = stream.isSceneRunning === false && !stream.restored;
  return {
    name,
    origin,
    bookmark: stream.bookmark(),
    spare,
    counterTables: saveCounters(stream),
    hasStopped,
    children,
  };
}

export function takeCheckpoint(stream: Stream): TopCheckpoint {
  return checkpointOf(stream, stream.origin);
}

function beginning(counterTables?: SavedCounters): OwnState {
  return { bookmark: bookmarkAt(0), spare: Number.NaN, counterTables };
}

export function applyOwnState(stream: Stream, { bookmark, spare, counterTables }: OwnState): void {
  stream.seek(bookmark);
  stream.spare = spare;
  stream.counterTables = counterTables && new Map(counterTables.map(([table, counters]) => [table, new Map(counters)]));
}

let restores = 0;

/** Lets a scene tell in one step, each frame, that none of its streams has been restored. */
export function restoresSoFar(): number {
  return restores;
}

function leaveStopped(stream: Stream): void {
  // The scene may not have been added yet.
  stream.isSceneRunning ??= false;
  stream.walk((each) => {
    each.restored = undefined;
    // A scene that loads as it starts is past the moment at which it would have gone back.
    if (stream.isSceneRunning) each.rewind();
  });
}

function applyState(stream: Stream, checkpoint: Checkpoint | undefined, isOriginNew: boolean): void {
  stream.restored = { state: checkpoint ?? beginning(), isStale: false };
  applyOwnState(stream, stream.restored.state);
  if (checkpoint) for (const { name } of checkpoint.children) stream.child(name as StreamKey);

  // Both lists are in order of name, and the saved children are among the live ones.
  let next = 0;
  for (const child of stream.children) {
    const saved = checkpoint?.children[next]?.name === child.name ? checkpoint.children[next++] : undefined;
    const before = child.origin;
    if (isOriginNew || child.hasOwnOrigin) child.inherit();
    if (saved?.origin) child.adopt(saved.origin);
    applyState(child, saved, child.origin !== before);
    if (saved?.hasStopped) leaveStopped(child);
  }
}

export function applyCheckpoint(stream: Stream, checkpoint: TopCheckpoint): void {
  restores++;
  const before = stream.origin;
  const isOriginNew = before !== checkpoint.origin;
  if (isOriginNew) stream.adopt(checkpoint.origin);
  applyState(stream, checkpoint, isOriginNew);
  const { follower, counterTables } = stream;
  const ofFollower = follower && counterTables?.get(follower.table);
  if (follower && (ofFollower || !before.equals(stream.origin))) follower.follow(ofFollower);
}

/** A save that was loaded just before still counts as loaded, or the scene's start would wipe its counters. */
export function reseedKeepingCounters(top: Stream, origin: Origin): void {
  const kept: [Stream, Pick<Stream, 'counterTables' | 'restored'>][] = [];
  top.walk((stream) =>
    kept.push([
      stream,
      {
        counterTables: stream.counterTables,
        restored: stream.restored && { ...stream.restored, state: beginning(stream.restored.state.counterTables) },
      },
    ]),
  );
  top.reseed(origin);
  for (const [stream, fields] of kept) Object.assign(stream, fields);
}
