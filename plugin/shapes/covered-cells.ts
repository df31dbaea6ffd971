import type { Point } from '../common/math/point.js';
import type { Box } from './region.js';

const CELLS_PER_SPACING = 8;
/** A hair under the spacing, so that rounding never covers a cell that has room. */
const REACH = CELLS_PER_SPACING - 1e-3;
/** Room around the box for the cells that a point at its edge covers. */
const MARGIN = CELLS_PER_SPACING + 1;
const MOST_CELLS = 2 ** 28;
const FARTHEST_CELL = 2 ** 36;

/**
 * A bit for each small cell that lies wholly within the spacing of some point. Most tries fall on one,
 * and are turned away by a single look into a table small enough for the processor's cache.
 */
export class CoveredCells {
  readonly #bits: Int32Array;
  readonly #wordsPerRow: number;
  readonly #scale: number;
  readonly #left: number;
  readonly #top: number;

  private constructor({ x, y, width, height }: Box, spacing: number) {
    this.#scale = CELLS_PER_SPACING / spacing;
    this.#left = x - MARGIN / this.#scale;
    this.#top = y - MARGIN / this.#scale;
    this.#wordsPerRow = ((width * this.#scale + 2 * MARGIN) >> 5) + 2;
    this.#bits = new Int32Array(this.#wordsPerRow * Math.ceil(height * this.#scale + 2 * MARGIN + 1));
  }

  /** Undefined where the table would cost more than the tries, or coordinates are too coarse for it. */
  static over(box: Box, spacing: number, tries: number): CoveredCells | undefined {
    const cells = (length: number): number => (Math.abs(length) * CELLS_PER_SPACING) / spacing;
    const size = (cells(box.width) + 64) * (cells(box.height) + 2 * MARGIN);
    const isUseful = size < Math.min(MOST_CELLS, 32 * tries) && cells(box.x) + cells(box.y) < FARTHEST_CELL;
    return isUseful ? new CoveredCells(box, spacing) : undefined;
  }

  has(x: number, y: number): boolean {
    const column = ((x - this.#left) * this.#scale) | 0;
    const row = ((y - this.#top) * this.#scale) | 0;
    return (this.#bits[row * this.#wordsPerRow + (column >> 5)] & (1 << column)) !== 0;
  }

  coverAround(point: Point): void {
    const x = (point.x - this.#left) * this.#scale;
    const y = (point.y - this.#top) * this.#scale;
    for (let row = Math.ceil(y - REACH); row + 1 < y + REACH; row++) {
      const rise = Math.abs(row + 0.5 - y) + 0.5;
      const half = Math.sqrt(REACH * REACH - rise * rise);
      const first = (x - half + 1) | 0;
      const count = ((x + half) | 0) - first;
      if (!(count > 0)) continue;
      const run = (1 << count) - 1;
      const word = row * this.#wordsPerRow + (first >> 5);
      this.#bits[word] |= run << first;
      this.#bits[word + 1] |= (run >>> 1) >>> ~first;
    }
  }
}
