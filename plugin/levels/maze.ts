import { checkInteger, checkOptions, checkRange } from '../common/arguments.js';
import { checkMapSize, MAX_SIDE } from '../common/map-size.js';
import { Fork } from '../random/fork.js';
import type { Rng } from '../random/rng.js';
import { loopCount } from './graph.js';
import { Grid } from './grid.js';
import { createLevel } from './level.js';
import type { Level } from './types.js';

export interface MazeOptions {
  width: number;
  height: number;
  /** 1 by default. Walls are always one tile thick. */
  corridorWidth?: number;
  /** The share of the walls between corridors that are opened to make loops: 0 by default. */
  loopShare?: number;
}

const CALL = 'generateMaze';

/** One step in so many goes on from a random earlier place. That adds forks to the long passages of a depth-first maze. */
const JUMP_ONE_IN = 12;

/** Digs a maze with corridors one tile wide into a grid with odd sides. Its places are the cells with odd x and y. */
function carve(random: Fork, grid: Grid): void {
  const { open, stride, width, height } = grid;
  const isWaiting = new Uint8Array(open.length);
  for (let y = 1; y < height; y += 2) for (let x = 1; x < width; x += 2) isWaiting[grid.indexAt(x, y)] = 1;
  const first = grid.indexAt(1 + 2 * random.below(width >> 1), 1 + 2 * random.below(height >> 1));
  const [trail, choices] = [[first], [0, 0, 0, 0]];
  isWaiting[first] = 0;
  open[first] = 1;
  while (trail.length > 0) {
    const place = trail[trail.length - 1];
    // Counting without branches, as these four cannot be predicted.
    let count = 0;
    choices[count] = -1;
    count += isWaiting[place - 2];
    choices[count] = 1;
    count += isWaiting[place + 2];
    choices[count] = -stride;
    count += isWaiting[place - 2 * stride];
    choices[count] = stride;
    count += isWaiting[place + 2 * stride];
    if (count === 0) {
      trail.pop();
      continue;
    }
    const roll = random.below(count * JUMP_ONE_IN);
    const step = choices[roll % count];
    open[place + step] = open[place + 2 * step] = 1;
    isWaiting[place + 2 * step] = 0;
    trail.push(place + 2 * step);
    if (roll < count) trail.push(random.takeFrom(trail));
  }
}

function openLoops(random: Fork, grid: Grid, loopShare: number): void {
  const walls: number[] = [];
  for (let y = 1; y < grid.height - 1; y++) {
    for (let x = 1 + (y % 2); x < grid.width - 1; x += 2)
      if (!grid.open[grid.indexAt(x, y)]) walls.push(grid.indexAt(x, y));
  }
  for (let left = loopCount(loopShare, walls.length); left > 0; left--) grid.open[random.takeFrom(walls)] = 1;
}

/** The narrow maze with wider corridors, in the middle of a map of the full size. */
function widened(narrow: Grid, width: number, height: number, corridorWidth: number) {
  const grid = new Grid(width, height);
  const spanOf = (at: number, side: number): [number, number] => [
    (((side - 1) % (corridorWidth + 1)) >> 1) + (at >> 1) * (corridorWidth + 1) + (at % 2),
    at % 2 === 1 ? corridorWidth : 1,
  ];
  const columns = Array.from({ length: narrow.width }, (_, x) => spanOf(x, width));
  for (let y = 0; y < narrow.height; y++) {
    const [top, down] = spanOf(y, height);
    columns.forEach(([left, across], x) => {
      if (narrow.open[narrow.indexAt(x, y)]) grid.dig(left, top, across, down);
    });
  }
  const middleOf = (at: number, side: number): number => spanOf(at, side)[0] + (corridorWidth >> 1);
  return { grid, middleOf };
}

/**
 * A maze that starts in a corner, with its exit at the cell furthest from there. With no loops, there is one way
 * between any two places. A size that does not divide evenly gives a thicker border.
 * Always uses four values from `rng`, whatever the options.
 *
 * @example generateMaze(this.rng.derive('maze'), { width: 41, height: 25 })
 * @throws RangeError if the map has no space for two places.
 */
export function generateMaze(rng: Rng, options: MazeOptions): Level {
  checkOptions(CALL, options, ['width', 'height', 'corridorWidth', 'loopShare']);
  const { width, height, corridorWidth = 1, loopShare = 0 } = options;
  checkMapSize(CALL, width, height);
  checkInteger(CALL, 'corridorWidth', corridorWidth, 1, MAX_SIDE);
  checkRange(CALL, 'loopShare', loopShare, 0, 1);
  const [columns, rows] = [width, height].map((side) => Math.floor((side - 1) / (corridorWidth + 1)));
  if (columns * rows < 2) {
    throw new RangeError(
      `${CALL}: corridors ${corridorWidth} wide need at least ${2 * corridorWidth + 3} by ${corridorWidth + 2} tiles, but got ${width} by ${height}`,
    );
  }

  const random = new Fork(CALL, rng);
  const narrow = new Grid(2 * columns + 1, 2 * rows + 1);
  carve(random, narrow);
  const corner = { x: random.below(2) ? 1 : 2 * columns - 1, y: random.below(2) ? 1 : 2 * rows - 1 };
  if (loopShare > 0) openLoops(random, narrow, loopShare);

  const wide =
    narrow.width === width && narrow.height === height ? undefined : widened(narrow, width, height, corridorWidth);
  const grid = wide?.grid ?? narrow;
  const start = wide ? { x: wide.middleOf(corner.x, width), y: wide.middleOf(corner.y, height) } : corner;
  const exit = grid.cellOf(grid.furthestFrom(grid.indexAt(start.x, start.y)));
  return createLevel(grid, { start, exit }, { corridorWidth });
}
