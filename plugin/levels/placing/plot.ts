import type { Point } from '../../common/math/point.js';
import type { Grid } from '../grid.js';
import type { Ground } from '../ground.js';
import type { Level, Room } from '../types.js';
import { FreeSpace } from './free-space.js';

export interface Needs {
  readonly solid: boolean;
  readonly clearance: number;
  readonly bodyWidth: number;
}

/** The tests of a wider body reach past the frame into the next row, so what they find depends on the grid's width. */
const WIDEST_BODY_IN_A_PLOT = 4;

/** The part of a level that one call of `place` looks at: a room with a margin, or else the whole map. */
export class Plot {
  readonly #left: number;
  readonly #top: number;
  readonly #grid: Grid;
  /** A 1 for each cell that cannot take a thing. */
  readonly #reserved: Uint8Array;
  readonly #space: FreeSpace | undefined;

  constructor(level: Level, ground: Ground, onlyIn: Room | undefined, { solid, clearance, bodyWidth }: Needs) {
    const room = bodyWidth <= WIDEST_BODY_IN_A_PLOT ? onlyIn : undefined;
    // As far as any test of `FreeSpace` looks.
    const margin = Math.max(2 * bodyWidth, clearance) + 1;
    this.#left = room ? Math.max(0, room.x - margin) : 0;
    this.#top = room ? Math.max(0, room.y - margin) : 0;
    this.#grid = room
      ? ground.grid.part(this.#left, this.#top, room.x + room.width + margin, room.y + room.height + margin)
      : ground.grid;
    this.#reserved = new Uint8Array(this.#grid.open.length);

    const solids: number[] = [];
    for (const thing of level.placed) {
      const index = this.#reserve(thing);
      if (thing.solid && index > 0) solids.push(index);
    }
    for (const cell of [level.start, level.exit]) this.#reserve(cell);
    for (const mark of ground.marks) this.#reserve(mark);
    for (const { key } of level.locks) this.#reserve(key);
    // With no door in sight of its tests, `FreeSpace` gives the same answer whether doors are open or shut. A body
    // that just fills a corridor needs no such care, as it has no way round a thing near a door.
    const mustAvoidDoors = solid && (ground.mayShutDoors || bodyWidth !== ground.corridorWidth);
    const doorMargin = mustAvoidDoors ? Math.max(bodyWidth, 2 * bodyWidth - 2) : 0;
    for (const { doors } of room ? [room] : level.rooms)
      for (const { cells } of doors) for (const cell of cells) this.#reserveSquare(cell, doorMargin);
    this.#space = solid || clearance > 0 ? new FreeSpace(this.#grid, solids, bodyWidth, clearance) : undefined;
  }

  isFree(cell: Point): boolean {
    const index = this.#indexOf(cell);
    return !this.#reserved[index] && this.#space?.hasClearance(index) !== false;
  }

  /** Puts a solid thing on the cell, unless that could cut something off. */
  fillIfHarmless(cell: Point): boolean {
    return this.#space?.fillIfHarmless(this.#indexOf(cell)) ?? false;
  }

  /** Reserves the cells that are nearer than `spacing`. */
  keepAwayFrom(cell: Point, spacing: number): void {
    this.#reserveSquare(cell, Math.ceil(spacing) - 1, spacing);
  }

  /** 0, which is in the frame, for a cell that is not in the plot. */
  #indexOf({ x, y }: Point): number {
    return this.#grid.find(x - this.#left, y - this.#top);
  }

  #reserve(cell: Point): number {
    const index = this.#indexOf(cell);
    this.#reserved[index] = 1;
    return index;
  }

  #reserveSquare(centre: Point, reach: number, radius: number = Number.POSITIVE_INFINITY): void {
    const grid = this.#grid;
    const [x, y] = [centre.x - this.#left, centre.y - this.#top];
    for (let row = Math.max(0, y - reach); row <= y + reach && row < grid.height; row++) {
      for (let column = Math.max(0, x - reach); column <= x + reach && column < grid.width; column++) {
        const distance = Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
        if (distance < radius) this.#reserved[grid.indexAt(column, row)] = 1;
      }
    }
  }
}
