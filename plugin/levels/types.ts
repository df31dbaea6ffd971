import type { Point } from '../common/math/point.js';
import type { Rng } from '../random/rng.js';

/** Where a room stands among the others. */
export interface RoomRoute {
  /** The indexes of the rooms that it leads to. */
  links: number[];
  /** How many rooms it is from the start. */
  depth: number;
  /** How many locks must be opened to get there. */
  zone: number;
}

/** A room of a dungeon. Its position and size are those of its floor, without walls. */
export interface Room extends Point, RoomRoute {
  width: number;
  height: number;
  /** One for each link. The cells lie in the wall, just outside the floor. */
  doors: { cells: Point[]; to: number }[];
}

export interface PlaceOptions {
  /** How many. There are fewer if the cells run out. */
  count: number;
  /** The things cannot be walked through. They cut off nothing, and each can be walked up to. */
  solid?: boolean;
  /** The least straight distance between the things of this call. */
  spacing?: number;
  /** The least walk from the start. */
  minSteps?: number;
  /** So many cells all round, diagonals too, are free of walls and solid things. */
  clearance?: number;
  /** The body that solid things must let through; by default the level's `corridorWidth`. */
  bodyWidth?: number;
  /** Only in this member of `rooms`. */
  room?: Room;
  /** Only on the marks of this type, in a stitched level. */
  on?: string;
  /** Only where this holds. */
  accept?(cell: Point): boolean;
}

/** A map of tiles that can be finished. Build it again from `derive` to load it: only `placed` needs saving. */
export interface Level {
  readonly width: number;
  readonly height: number;
  readonly start: Point;
  readonly exit: Point;
  /** The rooms of a dungeon, and otherwise empty. The first holds the start, and the last the exit. */
  readonly rooms: Room[];
  /** In the order in which they are opened. `cells` are those of one door. */
  readonly locks: { cells: Point[]; key: Point }[];
  /** What `place` has put here. It reads this at every call, so a game may change or replace it. */
  placed: (Point & { solid: boolean })[];

  /** Whether the ground can be walked on, whatever was placed on it. False outside the map. */
  isOpen(x: number, y: number): boolean;

  /** The room whose floor holds that cell. */
  roomAt(x: number, y: number): Room | undefined;

  /**
   * The steps on foot from `cell` to every other, going round those in `blocked`. `Infinity` where there is no way.
   *
   * @example level.stepsFrom(player, { blocked: chests })(rat.x, rat.y)
   * @throws RangeError if `cell` is not a tile of the map.
   */
  stepsFrom(cell: Point, options?: { blocked?: readonly Point[] }): (x: number, y: number) => number;

  /**
   * Cells for things, which are also appended to `placed`. All can be reached, and none is the start, the exit, a key,
   * a door or already in `placed`. Always uses four values from `rng`, whatever the options.
   *
   * @example level.place(rng, { count: 4, solid: true })
   */
  place(rng: Rng, options: PlaceOptions): Point[];

  /** The map as text, for tests and the console. The format may change. */
  toString(): string;
}
