import type { Point } from '../random/gaussian.js';

/** The cell itself first, as it is the likeliest to hold a point that is too near. */
const NEIGHBOURS: readonly number[] = [0, -1, 1];

/** Points in a hashed grid, so that memory follows their number and not the extent of the shape. */
export class SpacedPoints {
  readonly points: Point[] = [];
  /** Each bucket is a chain of places in `points`, counted from 1 so that 0 can end it. */
  readonly #firstInBucket: Int32Array;
  readonly #nextInBucket: number[] = [0];

  constructor(
    private readonly spacing: number,
    expected: number,
  ) {
    this.#firstInBucket = new Int32Array(2 << (32 - Math.clz32(expected)));
  }

  hasRoomFor({ x, y }: Point): boolean {
    const { points, spacing } = this;
    const column = Math.floor(x / spacing);
    const row = Math.floor(y / spacing);
    for (const down of NEIGHBOURS) {
      for (const across of NEIGHBOURS) {
        for (
          let at = this.#firstInBucket[this.#bucket(column + across, row + down)];
          at > 0;
          at = this.#nextInBucket[at]
        ) {
          const apartX = (points[at - 1].x - x) / spacing;
          const apartY = (points[at - 1].y - y) / spacing;
          if (apartX * apartX + apartY * apartY < 1) return false;
        }
      }
    }
    return true;
  }

  add(point: Point): void {
    const bucket = this.#bucket(Math.floor(point.x / this.spacing), Math.floor(point.y / this.spacing));
    this.#nextInBucket.push(this.#firstInBucket[bucket]);
    this.#firstInBucket[bucket] = this.points.push(point);
  }

  /** Cells of a row stay side by side, which is kind to the cache. */
  #bucket(column: number, row: number): number {
    return ((Math.imul(row, 0x9e3779b1) >>> 8) + column) & (this.#firstInBucket.length - 1);
  }
}
