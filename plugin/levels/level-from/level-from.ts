import { checkBoolean, checkFunction, checkOptions } from '../../common/arguments.js';
import { checkMapSize } from '../../common/map-size.js';
import type { Point } from '../../common/math/point.js';
import { checkCell, Grid } from '../grid.js';
import { createLevel } from '../level.js';
import type { Level } from '../types.js';
import { connectRegions, forEachRegion } from './regions.js';

export interface LevelFromOptions {
  width: number;
  height: number;
  /** Whether a cell can be walked on. It is asked once for each. */
  isOpen(x: number, y: number): boolean;
  /** Moves to the nearest cell of the largest region if it is closed or walled in. By default, one end of that region. */
  start?: Point;
  /** Moves to the nearest cell that can be reached. By default, the cell furthest from the start. */
  exit?: Point;
  /** Digs short tunnels until every open cell can be reached. */
  connect?: boolean;
}

const CALL = 'levelFrom';

function nearest(grid: Grid, cells: Int32Array, target: Point): number {
  let [best, least] = [cells[0], Number.POSITIVE_INFINITY];
  for (const cell of cells) {
    const { x, y } = grid.cellOf(cell);
    const distance = (x - target.x) * (x - target.x) + (y - target.y) * (y - target.y);
    if (distance < least) [best, least] = [cell, distance];
  }
  return best;
}

function checkEnd(name: string, cell: Point | undefined, width: number, height: number): void {
  if (cell === undefined) return;
  checkCell(CALL, name, cell);
  // One just beyond the edge is a fair way to ask for that edge.
  if (cell.x < -1 || cell.y < -1 || cell.x > width || cell.y > height)
    throw new RangeError(
      `${CALL}: ${name} is at ${cell.x}, ${cell.y}, outside the map of ${width} by ${height}. Give it in tiles, not in pixels`,
    );
}

function chooseStart(grid: Grid, start: Point | undefined, exit: Point | undefined): number {
  const { open, stride } = grid;
  const given = start ? grid.find(start.x, start.y) : 0;
  if (open[given] && [-1, 1, -stride, stride].some((side) => open[given + side])) return given;
  let largest: Int32Array = new Int32Array(0);
  forEachRegion(grid, (cells) => {
    if (cells.length > largest.length) largest = cells.slice();
  });
  if (largest.length < 2)
    throw new RangeError(`${CALL}: a start and an exit need two open cells side by side, but isOpen gave none`);
  if (start) return nearest(grid, largest, start);
  return exit ? grid.furthestFrom(nearest(grid, largest, exit)) : largest[largest.length - 1];
}

/**
 * Makes a `Level` of any map: noise, a Tiled layer, or the game's own. Draws nothing.
 *
 * @example levelFrom({ width: 40, height: 30, isOpen: (x, y) => !walls.hasTileAt(x, y) })
 * @throws RangeError if no two open cells lie side by side.
 */
export function levelFrom(options: LevelFromOptions): Level {
  checkOptions(CALL, options, ['width', 'height', 'isOpen', 'start', 'exit', 'connect']);
  const { width, height, isOpen, start, exit, connect = false } = options;
  checkMapSize(CALL, width, height);
  checkFunction(CALL, 'isOpen', isOpen);
  checkEnd('start', start, width, height);
  checkEnd('exit', exit, width, height);
  checkBoolean(CALL, 'connect', connect);

  const grid = new Grid(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) grid.open[grid.indexAt(x, y)] = isOpen(x, y) ? 1 : 0;
  if (connect) connectRegions(grid);

  const from = chooseStart(grid, start, exit);
  const reached = grid.flood(from);
  // The exit falls on the start only if the game put both there.
  const candidates = start && start.x === exit?.x && start.y === exit.y ? reached : reached.subarray(1);
  const to = exit ? nearest(grid, candidates, exit) : reached[reached.length - 1];
  return createLevel(grid, { start: grid.cellOf(from), exit: grid.cellOf(to) });
}
