import type { Point } from '../common/math/point.js';

/** The cell itself first, as it is the likeliest to hold a point that is too near. */
const NEIGHBOURS: readonly number[] = [0, -1, 1];

/** A link is a point's x and y, then where the next link of its bucket begins. */
const LINK = 3;

/** Points in a hashed grid, so that memory follows their number and not the extent of the shape. */
export class SpacedPoints {
  readonly #buckets: Int32Array;
  readonly #unusedBits: number;
  /** Packed, as chasing the point objects misses the cache. The first link is unused, so that 0 can end a chain. */
  #links: Float64Array;
  #end: number = LINK;

  constructor(
    private readonly spacing: number,
    expected: number,
  ) {
    this.#unusedBits = Math.clz32(expected) - 1;
    this.#links = new Float64Array(LINK * (Math.min(expected, 1024) + 1));
    this.#buckets = new Int32Array(1 << (32 - this.#unusedBits));
  }

  hasRoomFor({ x, y }: Point): boolean {
    const { spacing } = this;
    const links = this.#links;
    const column = Math.floor(x / spacing);
    const row = Math.floor(y / spacing);
    for (let down = 0; down < NEIGHBOURS.length; down++) {
      for (let across = 0; across < NEIGHBOURS.length; across++) {
        const bucket = this.#bucket(column + NEIGHBOURS[across], row + NEIGHBOURS[down]);
        for (let at = this.#buckets[bucket]; at > 0; at = links[at + 2] | 0) {
          const apartX = links[at] - x;
          const apartY = links[at + 1] - y;
          if (apartX * apartX + apartY * apartY < spacing * spacing) return false;
        }
      }
    }
    return true;
  }

  add(point: Point): void {
    const bucket = this.#bucket(Math.floor(point.x / this.spacing), Math.floor(point.y / this.spacing));
    const at = this.#end;
    if (at === this.#links.length) {
      const full = this.#links;
      this.#links = new Float64Array(4 * at);
      this.#links.set(full);
    }
    this.#links[at] = point.x;
    this.#links[at + 1] = point.y;
    this.#links[at + 2] = this.#buckets[bucket];
    this.#buckets[bucket] = at;
    this.#end += LINK;
  }

  /** Cells of a row stay side by side, which is kind to the cache. */
  #bucket(column: number, row: number): number {
    return ((Math.imul(row, 0x9e3779b1) >>> this.#unusedBits) + column) & (this.#buckets.length - 1);
  }
}
