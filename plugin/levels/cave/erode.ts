import type { Grid } from '../grid.js';
import { BEDROCK, type Rock } from './cave-rock.js';

export interface Goal {
  readonly wanted: number;
  /** How far it may go on, to finish wearing away a speck. */
  readonly most: number;
  /** What a cell that has just been opened counts for, if not 1. */
  gainOf?(cell: number): number;
}

/**
 * Opens `wanted` cells, always the softest that touches the cave so far. So the cave is in one piece and has its
 * share, whatever the rock is like.
 */
export function erode(grid: Grid, { hardness, start }: Rock, { wanted, most, gainOf }: Goal): void {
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
    count += gainOf ? gainOf(cell) : 1;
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
