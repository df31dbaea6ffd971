import type { Point } from '../common/math/point.js';

interface Disc extends Point {
  readonly radius: number;
}

class PointBuckets {
  readonly #cells: Map<number, Disc[]> = new Map();

  constructor(private readonly cellSize: number) {}

  add(disc: Disc): void {
    const key = this.#keyOf(disc, 0, 0);
    if (!this.#cells.get(key)?.push(disc)) this.#cells.set(key, [disc]);
  }

  /** Finds every disc that is too near, provided that neither radius is above the size of a cell. */
  hasOneNear({ x, y, radius }: Disc): boolean {
    const isNear = (other: Disc): boolean => {
      const reach = Math.max(radius, other.radius);
      return (other.x - x) * (other.x - x) + (other.y - y) * (other.y - y) < reach * reach;
    };
    return [0, -1, 1].some((down) =>
      [0, -1, 1].some((across) => this.#cells.get(this.#keyOf({ x, y }, across, down))?.some(isNear)),
    );
  }

  #keyOf({ x, y }: Point, across: number, down: number): number {
    return (Math.imul(Math.floor(y / this.cellSize) + down, 0x9e3779b1) + Math.floor(x / this.cellSize) + across) | 0;
  }
}

/** Points that each keep their own distance. There are grids for each doubling of it, so a wide one costs no more. */
export class WideSpacings {
  readonly #discs: Disc[] = [];
  /** By size of cell: the discs of that size, and all of them. */
  readonly #grids: Map<number, { own: PointBuckets; all: PointBuckets }> = new Map();

  constructor(private readonly spacing: number) {}

  hasRoomFor({ x, y }: Point, radius: number): boolean {
    const disc = { x, y, radius };
    for (const { own } of this.#grids.values()) if (own.hasOneNear(disc)) return false;
    return !this.#gridsFor(radius).all.hasOneNear(disc);
  }

  add({ x, y }: Point, radius: number): void {
    const disc = { x, y, radius };
    this.#gridsFor(radius).own.add(disc);
    for (const { all } of this.#grids.values()) all.add(disc);
    this.#discs.push(disc);
  }

  #gridsFor(radius: number): { own: PointBuckets; all: PointBuckets } {
    let size = this.spacing;
    while (size < radius) size *= 2;
    let grids = this.#grids.get(size);
    if (!grids) {
      grids = { own: new PointBuckets(size), all: new PointBuckets(size) };
      for (const disc of this.#discs) grids.all.add(disc);
      this.#grids.set(size, grids);
    }
    return grids;
  }
}
