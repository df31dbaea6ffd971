import {
  badArgument,
  checkBoolean,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
} from '../checks/arguments.js';
import { MAX_SIDE } from '../checks/map-size.js';
import { allOrNothing } from '../random/all-or-nothing.js';
import type { Point } from '../random/gaussian.js';
import { Offshoot } from '../random/offshoot.js';
import type { Rng } from '../random/rng.js';
import { FreeSpace } from './free-space.js';
import { checkCell, type Grid } from './grid.js';
import type { Level, PlaceOptions } from './types.js';

const CALL = 'place';

/** A 1 for each cell that never fits. */
function reservedCells({ start, exit, locks, rooms, placed }: Level, grid: Grid): Uint8Array {
  const reserved = new Uint8Array(grid.open.length);
  const reserve = ({ x, y }: Point): void => {
    reserved[grid.find(x, y)] = 1;
  };
  if (!Array.isArray(placed)) throw badArgument(CALL, 'level.placed must be an array', placed, false);
  for (const thing of placed) checkCell(CALL, 'each of level.placed', thing);
  for (const cell of [start, exit, ...placed]) reserve(cell);
  for (const { key } of locks) reserve(key);
  for (const { doors } of rooms) for (const { cells } of doors) cells.forEach(reserve);
  return reserved;
}

function reserveAround(reserved: Uint8Array, grid: Grid, { x, y }: Point, spacing: number): void {
  const reach = Math.ceil(spacing) - 1;
  for (let row = Math.max(0, y - reach); row <= y + reach && row < grid.height; row++) {
    for (let column = Math.max(0, x - reach); column <= x + reach && column < grid.width; column++) {
      if (Math.sqrt((column - x) * (column - x) + (row - y) * (row - y)) < spacing)
        reserved[grid.indexAt(column, row)] = 1;
    }
  }
}

export function place(level: Level, grid: Grid, bodyWidth: number, rng: Rng, options: PlaceOptions): Point[] {
  checkOptions(CALL, options, ['count', 'solid', 'spacing', 'minSteps', 'clearance', 'room', 'accept']);
  const { count, solid = false, spacing = 0, minSteps = 0, clearance = 0, room, accept } = options;
  if (count !== Number.POSITIVE_INFINITY) checkInteger(CALL, 'count', count, 0);
  checkBoolean(CALL, 'solid', solid);
  checkNonNegative(CALL, 'spacing', spacing);
  checkNonNegative(CALL, 'minSteps', minSteps);
  checkInteger(CALL, 'clearance', clearance, 0, MAX_SIDE);
  if (room !== undefined && !level.rooms.includes(room))
    throw badArgument(CALL, "room must be one of this level's rooms", room, !!room?.doors);
  if (accept !== undefined) checkFunction(CALL, 'accept', accept);

  const reserved = reservedCells(level, grid);
  const space = solid || clearance > 0 ? new FreeSpace(grid, level.placed, bodyWidth, clearance) : undefined;
  const reached = grid.flood(grid.indexAt(level.start.x, level.start.y));
  const steps = minSteps > 0 ? grid.stepsAlong(reached) : undefined;

  return allOrNothing(CALL, rng, () => {
    const random = new Offshoot(CALL, rng);
    const cells: Point[] = [];
    // The shuffle takes in every cell, fit or not. So what was placed before cannot change the order.
    for (let left = reached.length; left > 0 && cells.length < count; left--) {
      const chosen = random.below(left);
      const index = reached[chosen];
      reached[chosen] = reached[left - 1];
      if (reserved[index] || (steps && steps[index] < minSteps) || space?.hasClearance(index) === false) continue;
      const cell = grid.cellOf(index);
      if (room && level.roomAt(cell.x, cell.y) !== room) continue;
      if (accept && !accept({ ...cell })) continue;
      if (solid && !space?.fillIfHarmless(index)) continue;
      reserveAround(reserved, grid, cell, spacing);
      cells.push(cell);
    }
    for (const { x, y } of cells) level.placed.push({ x, y, solid });
    return cells;
  });
}
