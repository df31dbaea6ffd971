import type { Point } from '../../common/math/point.js';
import type { Door } from './set/doors.js';
import type { Template } from './set/template.js';

export interface PlacedRoom extends Point {
  readonly template: Template;
  readonly linkedDoors: readonly Door[];
}

/** A room in the level's own cells. `links` are the numbers of the rooms behind its linked doors. */
export interface NumberedRoom extends PlacedRoom {
  readonly links: readonly number[];
  readonly depth: number;
  readonly zone: number;
}

/** All that chance decides of a stitched level, in the level's own cells. */
export interface Arrangement {
  readonly rooms: readonly NumberedRoom[];
  /** `room` is the number of the room on the start's side, and `door` is its door. */
  readonly locks: readonly { readonly room: number; readonly door: Door; readonly key: Point }[];
  readonly start: Point;
  readonly exit: Point;
}
