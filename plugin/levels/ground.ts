import type { Point } from '../common/math/point.js';
import type { Grid } from './grid.js';
import type { RoomIndex } from './room-index.js';

/** What a level knows of itself beyond its public fields. */
export interface Ground {
  readonly grid: Grid;
  /** The body that gets everywhere. */
  readonly corridorWidth: number;
  /** Cells that a designer has put something on. */
  readonly marks: readonly Point[];
  /** The grid's indexes of the open cells that have such a mark. */
  spotsOf?(type: string): Int32Array;
  /** Whether any door may be shut, so that the ways within a room must not need it. */
  readonly mayShutDoors: boolean;
  readonly roomIndex: RoomIndex;
}

/** The cells that can be reached from a level's start, nearest first. */
interface Walk {
  readonly grid: Grid;
  readonly reached: Int32Array;
  steps?: Int32Array;
  /** A list as long as `reached`, while no call is using it. */
  spare?: Int32Array;
}

// Furnishing room by room needs one walk many times. It is larger than its level, so only the last is kept, and weakly.
let memory: WeakRef<{ walk?: Walk }> | undefined;

export function walkFrom(grid: Grid, start: Point): Walk {
  const kept = memory?.deref() ?? {};
  memory = new WeakRef(kept);
  const from = grid.indexAt(start.x, start.y);
  if (kept.walk?.grid !== grid || kept.walk.reached[0] !== from) kept.walk = { grid, reached: grid.flood(from) };
  return kept.walk;
}
