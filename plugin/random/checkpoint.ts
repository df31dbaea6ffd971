import type { Bookmark } from '../engine/word-stream.js';
import type { Origin, StreamKey } from './origin.js';
import { compareKeys, type Stream } from './stream.js';

/** Table names with their counters, in order of name. */
export type SavedMemory = readonly (readonly [string, readonly (readonly [string, number])[]])[];

/** The state of a stream and all below it, in memory. A snapshot is its plain-data form. */
export interface Checkpoint {
  readonly name: StreamKey | null;
  /** Undefined where the origin follows from the parent's. */
  readonly origin: Origin | undefined;
  readonly bookmark: Bookmark;
  readonly spare: number;
  readonly memory: SavedMemory | undefined;
  readonly children: readonly Checkpoint[];
}

export type TopCheckpoint = Checkpoint & { readonly origin: Origin };

function sortedEntries<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareKeys(a, b));
}

function saveMemory({ memory }: Stream): SavedMemory | undefined {
  if (!memory) return undefined;
  const tables = sortedEntries(memory)
    .filter(([, counters]) => counters.size > 0)
    .map(([table, counters]) =>
      Object.freeze([table, Object.freeze(sortedEntries(counters).map((counter) => Object.freeze(counter)))] as const),
    );
  return tables.length > 0 ? Object.freeze(tables) : undefined;
}

function isUntouched({ origin, bookmark, spare, memory, children }: Checkpoint): boolean {
  return !origin && bookmark.position === 0 && Number.isNaN(spare) && !memory && children.length === 0;
}

function checkpointOf<O extends Origin | undefined>(stream: Stream, origin: O): Checkpoint & { origin: O } {
  const children: Checkpoint[] = [];
  for (const child of stream.children) {
    const checkpoint = checkpointOf(child, child.hasOwnOrigin ? child.origin : undefined);
    if (!isUntouched(checkpoint)) children.push(checkpoint);
  }
  const { name, spare } = stream;
  return { name, origin, bookmark: stream.bookmark(), spare, memory: saveMemory(stream), children };
}

export function takeCheckpoint(stream: Stream): TopCheckpoint {
  return checkpointOf(stream, stream.origin);
}

function applyState(stream: Stream, checkpoint: Checkpoint | undefined, isOriginNew: boolean): void {
  if (checkpoint) {
    stream.seek(checkpoint.bookmark);
    stream.spare = checkpoint.spare;
    stream.memory =
      checkpoint.memory && new Map(checkpoint.memory.map(([table, counters]) => [table, new Map(counters)]));
    for (const { name } of checkpoint.children) stream.child(name as StreamKey);
  } else {
    stream.rewind();
  }
  stream.wasRestored = true;

  // Both lists are in order of name, and the saved children are among the live ones.
  let next = 0;
  for (const child of stream.children) {
    const saved = checkpoint?.children[next]?.name === child.name ? checkpoint.children[next++] : undefined;
    const before = child.origin;
    if (isOriginNew || child.hasOwnOrigin) child.inherit();
    if (saved?.origin) child.adopt(saved.origin);
    applyState(child, saved, child.origin !== before);
  }
}

export function applyCheckpoint(stream: Stream, checkpoint: TopCheckpoint): void {
  const isOriginNew = stream.origin !== checkpoint.origin;
  if (isOriginNew) stream.adopt(checkpoint.origin);
  applyState(stream, checkpoint, isOriginNew);
}
