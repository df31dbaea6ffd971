import type { Point } from '../common/math/point.js';
import type { Box } from './region.js';

/** Just over the root of 2, so that a cell has room for only one point. */
const CELLS_PER_SPACING = 1.42;
/** The two cells that a spacing can reach, and one for rounding. */
const MARGIN = 3;
const MOST_CELLS_PER_POINT = 8;

/**
 * `SpacedPoints` for a shape that is to be filled. Each point lies in its own cell, so its neighbours are near it in
 * memory too, and a large shape misses the cache little more than a small one.
 */
export class GriddedPoints {
  /** An x and a y for each cell. An empty one is infinitely far away. */
  readonly #cells: Float64Array;
  readonly #rowLength: number;
  readonly #scale: number;
  readonly #left: number;
  readonly #top: number;

  private constructor(
    private readonly spacing: number,
    { x, y }: Box,
    columns: number,
    rows: number,
  ) {
    this.#scale = CELLS_PER_SPACING / spacing;
    this.#left = x - MARGIN / this.#scale;
    this.#top = y - MARGIN / this.#scale;
    this.#rowLength = 2 * columns;
    this.#cells = new Float64Array(2 * columns * rows).fill(Number.POSITIVE_INFINITY);
  }

  /** Undefined where most cells would stay empty. */
  static over(box: Box, spacing: number, expected: number): GriddedPoints | undefined {
    const [columns, rows] = [box.width, box.height].map(
      (length) => Math.ceil((length * CELLS_PER_SPACING) / spacing) + 2 * MARGIN + 1,
    );
    return columns * rows <= MOST_CELLS_PER_POINT * expected
      ? new GriddedPoints(spacing, box, columns, rows)
      : undefined;
  }

  hasRoomFor({ x, y }: Point): boolean {
    const cells = this.#cells;
    const least = this.spacing * this.spacing;
    const middle = this.#cellAt(x, y);
    let tooNear = 0;
    for (let row = middle - 2 * this.#rowLength; row <= middle + 2 * this.#rowLength; row += this.#rowLength) {
      for (let at = row - 4; at <= row + 4; at += 2) {
        const apartX = cells[at] - x;
        const apartY = cells[at + 1] - y;
        // Counting is quicker than a branch that cannot be predicted.
        tooNear += +(apartX * apartX + apartY * apartY < least);
      }
    }
    return tooNear === 0;
  }

  add({ x, y }: Point): void {
    const at = this.#cellAt(x, y);
    this.#cells[at] = x;
    this.#cells[at + 1] = y;
  }

  #cellAt(x: number, y: number): number {
    return (((y - this.#top) * this.#scale) | 0) * this.#rowLength + 2 * (((x - this.#left) * this.#scale) | 0);
  }
}
