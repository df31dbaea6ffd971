import type { Point } from '../../common/math/point.js';

export const MAX_ROOMS = 100_000;

/** How often a room is put beside several others, which is what makes a loop possible. */
export const TOUCH_CHANCE = 0.5;

/** A free place beside the room that would lead to it. */
export interface Site extends Point {
  readonly parent: number;
}

/** Rooms that grow as a tree from 0, 0. */
export class Growth {
  readonly rooms: (Site & { depth: number })[] = [];
  private readonly roomByPlace: Map<number, number> = new Map();

  /** Gives the free places beside the new room. */
  add({ x, y, parent }: Site): Site[] {
    this.roomByPlace.set(Growth.keyOf(x, y), this.rooms.length);
    this.rooms.push({ x, y, parent, depth: parent < 0 ? 0 : this.rooms[parent].depth + 1 });
    return this.sitesBeside(this.rooms.length - 1);
  }

  isFree({ x, y }: Point): boolean {
    return !this.roomByPlace.has(Growth.keyOf(x, y));
  }

  sitesBeside(parent: number): Site[] {
    return Growth.around(this.rooms[parent], parent).filter((site) => this.isFree(site));
  }

  /** The rooms beside a site, apart from its parent. */
  touchedBy(site: Site): number[] {
    return Growth.around(site, site.parent)
      .map(({ x, y }) => this.roomByPlace.get(Growth.keyOf(x, y)) ?? site.parent)
      .filter((room) => room !== site.parent);
  }

  private static around({ x, y }: Point, parent: number): Site[] {
    return [
      { x: x - 1, y, parent },
      { x: x + 1, y, parent },
      { x, y: y - 1, parent },
      { x, y: y + 1, parent },
    ];
  }

  private static keyOf(x: number, y: number): number {
    return y * 2 * MAX_ROOMS + x;
  }
}
