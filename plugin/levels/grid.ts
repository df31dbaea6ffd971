import { badArgument } from '../common/arguments.js';
import type { Point } from '../common/math/point.js';

export const NO_WAY = -1;

export function checkCell(call: string, name: string, cell: Point): void {
  const suspect = Number.isInteger(cell?.x) ? cell.y : cell?.x;
  if (!Number.isInteger(suspect)) throw badArgument(call, `${name} must have an x and y in whole tiles`, suspect);
}

/** Open and closed cells, by index. A closed frame lies around the map, so that a walk needs no bounds checks. */
export class Grid {
  /** The step from a cell to the one below. */
  readonly stride: number;
  readonly open: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = width + 2;
    this.open = new Uint8Array(this.stride * (height + 2));
  }

  indexAt(x: number, y: number): number {
    return (y + 1) * this.stride + x + 1;
  }

  /** For coordinates from the game. All that is not a tile of the map gives 0, which is in the frame. */
  find(x: number, y: number): number {
    return x >>> 0 === x && y >>> 0 === y && x < this.width && y < this.height ? this.indexAt(x, y) : 0;
  }

  /** As `find`, for the cell that holds a point. */
  findForGame(call: string, x: number, y: number): number {
    const index = this.find(x, y);
    if (index !== 0) return index;
    if (typeof x !== 'number' || typeof y !== 'number')
      throw badArgument(call, "pass the cell's x and y as two numbers", typeof x === 'number' ? y : x, false);
    return this.find(Math.floor(x), Math.floor(y));
  }

  cellOf(index: number): Point {
    return { x: (index % this.stride) - 1, y: Math.floor(index / this.stride) - 1 };
  }

  dig(x: number, y: number, width: number, height: number): void {
    const { open, stride } = this;
    for (let row = this.indexAt(x, y), left = height; left > 0; left--, row += stride) {
      for (let index = row; index < row + width; index++) open[index] = 1;
    }
  }

  /** A copy of the cells from `left`, `top` up to `right`, `bottom`, or up to the edge of the map. */
  part(left: number, top: number, right: number, bottom: number): Grid {
    const part = new Grid(Math.min(right, this.width) - left, Math.min(bottom, this.height) - top);
    for (let y = 0; y < part.height; y++) {
      for (let x = 0; x < part.width; x++) part.open[part.indexAt(x, y)] = this.open[this.indexAt(left + x, top + y)];
    }
    return part;
  }

  /** The cells that a breadth-first walk reaches, nearest first. It enters only those in `unvisited`, and clears them. */
  flood(from: number, unvisited: Uint8Array = this.open.slice(), queue = new Int32Array(unvisited.length)): Int32Array {
    const { stride } = this;
    let length = 1;
    queue[0] = from;
    unvisited[from] = 0;
    // Every neighbour is queued, and stays only if it counts. A branch here would be mispredicted half the time.
    for (let head = 0; head < length; head++) {
      const cell = queue[head];
      queue[length] = cell - 1;
      length += unvisited[cell - 1];
      queue[length] = cell + 1;
      length += unvisited[cell + 1];
      queue[length] = cell - stride;
      length += unvisited[cell - stride];
      queue[length] = cell + stride;
      length += unvisited[cell + stride];
      unvisited[cell - 1] = unvisited[cell + 1] = unvisited[cell - stride] = unvisited[cell + stride] = 0;
    }
    return queue.subarray(0, length);
  }

  /** For each cell, the steps to it in that flood, or `NO_WAY`. */
  stepsAlong(reached: Int32Array): Int32Array {
    const { stride } = this;
    const steps = new Int32Array(this.open.length).fill(NO_WAY);
    steps[reached[0]] = 0;
    for (let i = 1; i < reached.length; i++) {
      const cell = reached[i];
      // Only the neighbours one step nearer have a count yet, and NO_WAY has every bit set.
      steps[cell] = (steps[cell - 1] & steps[cell + 1] & steps[cell - stride] & steps[cell + stride]) + 1;
    }
    return steps;
  }

  furthestFrom(index: number): number {
    return this.flood(index).at(-1) as number;
  }
}
