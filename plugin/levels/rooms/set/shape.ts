import type { Point } from '../../../common/math/point.js';
import type { Side } from '../types.js';

export const OUTSIDE = 0;
export const WALL = 1;
export const FLOOR = 2;
export const DOOR = 3;

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

/** A step across each side, and the side that faces it. */
export const SIDES: Readonly<Record<Side, Point & { opposite: Side }>> = {
  up: { x: 0, y: -1, opposite: 'down' },
  right: { x: 1, y: 0, opposite: 'left' },
  down: { x: 0, y: 1, opposite: 'up' },
  left: { x: -1, y: 0, opposite: 'right' },
};

export const ALL_SIDES: readonly Side[] = ['up', 'right', 'down', 'left'];

export const contains = ({ x, y, width, height }: Rectangle, cell: Point): boolean =>
  cell.x >= x && cell.y >= y && cell.x < x + width && cell.y < y + height;

/** Row by row. */
export const byPlace = (a: Point, b: Point): number => a.y - b.y || a.x - b.x;

export function cellsIn({ x, y, width, height }: Rectangle, across: number = 0, down: number = 0): Point[] {
  // An array that is pushed to takes room for 17 cells, and most doors have one or two.
  const cells = new Array<Point>(width * height);
  for (let row = y, i = 0; row < y + height; row++) {
    for (let column = x; column < x + width; column++) cells[i++] = { x: column + across, y: row + down };
  }
  return cells;
}

/** The line of cells just beyond one side. */
export function lineBeyond({ x, y, width, height }: Rectangle, side: Side): Rectangle {
  if (side === 'up' || side === 'down') return { x, y: side === 'up' ? y - 1 : y + height, width, height: 1 };
  return { x: side === 'left' ? x - 1 : x + width, y, width: 1, height };
}

/** The least rectangle around the cells that it is given. */
export class Extent {
  #left = Number.POSITIVE_INFINITY;
  #top = Number.POSITIVE_INFINITY;
  #right = Number.NEGATIVE_INFINITY;
  #bottom = Number.NEGATIVE_INFINITY;

  add(x: number, y: number): void {
    this.#left = Math.min(this.#left, x);
    this.#top = Math.min(this.#top, y);
    this.#right = Math.max(this.#right, x + 1);
    this.#bottom = Math.max(this.#bottom, y + 1);
  }

  get rectangle(): Rectangle {
    if (this.#left > this.#right) return { x: 0, y: 0, width: 0, height: 0 };
    // `| 0` keeps them small integers for the engine, which the infinities were not.
    const [x, y] = [this.#left | 0, this.#top | 0];
    return { x, y, width: (this.#right - x) | 0, height: (this.#bottom - y) | 0 };
  }
}

/** What each cell of a rectangle is. All beyond the rectangle is outside. */
export class Shape {
  readonly #cells: Uint8Array;

  constructor(readonly area: Rectangle) {
    this.#cells = new Uint8Array(area.width * area.height);
  }

  at(x: number, y: number): number {
    const index = this.#indexOf(x, y);
    return index < 0 ? OUTSIDE : this.#cells[index];
  }

  set(x: number, y: number, kind: number): void {
    const index = this.#indexOf(x, y);
    if (index >= 0) this.#cells[index] = kind;
  }

  forEach(visit: (kind: number, x: number, y: number) => void): void {
    const { x, y, width, height } = this.area;
    for (let row = 0, i = 0; row < height; row++) {
      for (let column = 0; column < width; column++) visit(this.#cells[i++], x + column, y + row);
    }
  }

  repaint(kindAt: (kind: number, x: number, y: number) => number): void {
    this.forEach((kind, x, y) => {
      this.set(x, y, kindAt(kind, x, y));
    });
  }

  /** Turns the cells of kind `from` that join up with `first` into `to`. */
  fill(first: Point, from: number, to: number): void {
    const waiting = [first.x, first.y];
    while (waiting.length > 0) {
      const [y, x] = [waiting.pop() as number, waiting.pop() as number];
      if (this.at(x, y) !== from) continue;
      this.set(x, y, to);
      waiting.push(x - 1, y, x + 1, y, x, y - 1, x, y + 1);
    }
  }

  #indexOf(x: number, y: number): number {
    const { area } = this;
    const column = x - area.x;
    const row = y - area.y;
    return column >= 0 && row >= 0 && column < area.width && row < area.height ? row * area.width + column : -1;
  }
}
