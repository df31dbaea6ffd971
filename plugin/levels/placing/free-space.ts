import type { Grid } from '../grid.js';

/**
 * What walls and solid things leave free. A body is a square, and it stands at the cell of its bottom right corner.
 * Each test looks only near the cell, so it may refuse a harmless one, but takes the same time on any map.
 */
export class FreeSpace {
  /** For each cell, the side of the largest free square that stands there. Exact up to the sizes that are asked for. */
  private readonly squares: Uint16Array;
  private readonly sides: readonly number[];

  constructor(
    private readonly grid: Grid,
    solids: readonly number[],
    private readonly bodyWidth: number,
    private readonly clearance: number,
  ) {
    const { stride } = grid;
    const squares = new Uint16Array(grid.open);
    for (const cell of solids) squares[cell] = 0;
    for (let i = stride; i < squares.length; i++) {
      if (squares[i]) squares[i] += Math.min(squares[i - 1], squares[i - stride], squares[i - stride - 1]);
    }
    this.squares = squares;
    this.sides = [1, stride, -1, -stride];
  }

  hasClearance(cell: number): boolean {
    const { clearance, grid } = this;
    return (
      (cell % grid.stride) + clearance < grid.stride &&
      this.squares[cell + clearance * (grid.stride + 1)] > 2 * clearance
    );
  }

  /** Puts a solid thing on the cell, unless that could cut something off. */
  fillIfHarmless(cell: number): boolean {
    if (!this.leavesNeighboursInReach(cell) || !this.leavesWayRound(cell)) return false;
    if (!this.leavesCellsInReach(cell) || !this.leavesThingsInReach(cell)) return false;
    const { squares, grid } = this;
    const reach = Math.max(this.bodyWidth, 2 * this.clearance + 1);
    const across = Math.min(reach, grid.stride - (cell % grid.stride));
    for (let down = 0, row = cell; down < reach && row < squares.length; down++, row += grid.stride) {
      for (let right = 0; right < across; right++)
        squares[row + right] = Math.min(squares[row + right], Math.max(down, right));
    }
    return true;
  }

  private fitsBody(cell: number): boolean {
    return this.squares[cell] >= this.bodyWidth;
  }

  /** A quick part of `leavesCellsInReach`. A body that covers the next cell, but not this one, has its edge there. */
  private leavesNeighboursInReach(cell: number): boolean {
    const { bodyWidth, grid } = this;
    const { stride } = grid;
    const isCovered = (neighbour: number, firstPlace: number, step: number): boolean => {
      if (!this.squares[neighbour]) return true;
      // From one place to the next, the free square grows by one at most.
      for (let i = 0; i < bodyWidth; i += bodyWidth - (this.squares[firstPlace + i * step] ?? 0))
        if (this.fitsBody(firstPlace + i * step)) return true;
      return false;
    };
    return (
      isCovered(cell - stride, cell - stride, 1) &&
      isCovered(cell + stride, cell + bodyWidth * stride, 1) &&
      isCovered(cell - 1, cell - 1, stride) &&
      isCovered(cell + 1, cell + bodyWidth, stride)
    );
  }

  /** The thing takes a block of places from the body. All the ways into the block must join up on the ring around it. */
  private leavesWayRound(cell: number): boolean {
    const { sides, bodyWidth, grid } = this;
    let [arc, enteredArc, firstEnteredArc, entrances] = [0, -1, -1, 0];
    for (let side = 0, at = cell - grid.stride - 1; side < 4; side++) {
      for (let step = 0; step <= bodyWidth; step++, at += sides[side]) {
        if (!this.fitsBody(at)) arc++;
        else if (step > 0 && arc !== enteredArc && this.fitsBody(at + sides[(side + 1) % 4])) {
          if (entrances++ === 0) firstEnteredArc = arc;
          enteredArc = arc;
        }
      }
    }
    // The ring's last arc runs on into its first.
    return entrances === 1 || (entrances === 2 && firstEnteredArc === 0 && enteredArc === arc);
  }

  /** A wide body must still be able to cover each free cell near the thing. */
  private leavesCellsInReach(cell: number): boolean {
    const { bodyWidth, grid } = this;
    /** The rightmost column that a body on this cell can also cover. */
    const coveredUpTo = (x: number, y: number): number | undefined => {
      for (let right = x + bodyWidth - 1; right >= x; right--) {
        for (let down = y; down < y + bodyWidth; down++) {
          const isTaken = down >= 0 && down < bodyWidth && right >= 0 && right < bodyWidth;
          if (!isTaken && this.fitsBody(cell + down * grid.stride + right)) return right;
        }
      }
      return undefined;
    };
    for (let y = 1 - bodyWidth; y < bodyWidth; y++) {
      for (let x = 1 - bodyWidth; x < bodyWidth; x++) {
        if ((x === 0 && y === 0) || !this.squares[cell + y * grid.stride + x]) continue;
        const last = coveredUpTo(x, y);
        if (last === undefined) return false;
        x = last;
      }
    }
    return true;
  }

  /** Each solid thing beside this one must keep a free side. */
  private leavesThingsInReach(cell: number): boolean {
    const { sides, squares, grid } = this;
    return sides.every((side) => {
      const thing = cell + side;
      const isSolidThing = grid.open[thing] === 1 && squares[thing] === 0;
      return !isSolidThing || sides.some((other) => other !== -side && squares[thing + other] > 0);
    });
  }
}
