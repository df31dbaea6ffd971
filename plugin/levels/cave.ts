import { checkOptions, checkRange } from '../checks/arguments.js';
import { checkMapSize } from '../checks/map-size.js';
import { Offshoot } from '../random/offshoot.js';
import type { Rng } from '../random/rng.js';
import { BEDROCK, layRock } from './cave-rock.js';
import { Grid } from './grid.js';
import { createLevel } from './level.js';
import type { Level } from './types.js';

export interface CaveOptions {
  width: number;
  height: number;
  /** The share of the cells inside the border that are open: from 0.2 to 0.8, and 0.45 by default. */
  openShare?: number;
}

const CALL = 'generateCave';

/** How far the open share may overshoot, to finish wearing away a speck. */
const LEEWAY = 0.015;

/**
 * Opens `wanted` cells, always the softest that touches the cave so far. So the cave is in one piece and has its
 * share, whatever the rock is like.
 */
function erode(grid: Grid, hardness: Uint8Array, start: number, wanted: number, most: number): void {
  const { open, stride } = grid;
  const sides = [1, stride, -1, -stride, 1];
  const openSides = new Uint8Array(open.length);
  // A list of waiting cells for each hardness, linked through `nextWaiting`. 0 ends a list.
  const firstWaiting = new Int32Array(BEDROCK);
  const nextWaiting = new Int32Array(open.length);
  // Spikes and specks of rock, and rock that meets only at a corner, go at once.
  const crumbling = [start];

  /** Whether it belongs to a block of two by two that stands free. Any smaller speck has a spike. */
  function isInSpeck(cell: number): boolean {
    const [across, down] = [open[cell + 1] ? -1 : 1, open[cell + stride] ? -stride : stride];
    const isCorner = (corner: number): boolean => !open[corner] && openSides[corner] === 2;
    return isCorner(cell + across + down) && isCorner(cell + across) && isCorner(cell + down);
  }

  for (let count = 0, softest = 0; count < wanted || (count < most && crumbling.length > 0); ) {
    let cell = crumbling.pop();
    if (cell === undefined) {
      while (firstWaiting[softest] === 0) softest++;
      cell = firstWaiting[softest];
      firstWaiting[softest] = nextWaiting[cell];
    }
    if (open[cell]) continue;
    open[cell] = 1;
    count++;
    for (let side = 0; side < 4; side++) {
      const next = cell + sides[side];
      const rock = hardness[next];
      if (open[next] || rock === BEDROCK) continue;
      if (++openSides[next] === 1) {
        nextWaiting[next] = firstWaiting[rock];
        firstWaiting[rock] = next;
        if (rock < softest) softest = rock;
      } else if (
        openSides[next] > 2 ||
        (open[next + sides[side + 1]] && !open[cell + sides[side + 1]]) ||
        isInSpeck(next)
      ) {
        crumbling.push(next);
      }
    }
  }
}

/**
 * Chambers joined by winding passages. The exit is the cell furthest on foot from the start. Four words.
 *
 * @example generateCave(this.rng.derive('floor', depth), { width: 60, height: 40 })
 * @throws RangeError if that share of the map has no space for a start and an exit.
 */
export function generateCave(rng: Rng, options: CaveOptions): Level {
  checkOptions(CALL, options, ['width', 'height', 'openShare']);
  const { width, height, openShare = 0.45 } = options;
  checkMapSize(CALL, width, height, 3);
  checkRange(CALL, 'openShare', openShare, 0.2, 0.8);
  const inside = (width - 2) * (height - 2);
  if (inside * openShare < 1) {
    throw new RangeError(
      `${CALL}: ${width} by ${height} tiles leave no space for a start and an exit; 5 by 4 would fit`,
    );
  }

  const grid = new Grid(width, height);
  const { hardness, start } = layRock(new Offshoot(CALL, rng), grid, openShare);
  erode(grid, hardness, start, Math.max(2, Math.round(inside * openShare)), Math.floor(inside * (openShare + LEEWAY)));
  return createLevel(grid, { start: grid.cellOf(start), exit: grid.cellOf(grid.furthestFrom(start)) });
}
