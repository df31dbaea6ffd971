import type { Point } from '../../common/math/point.js';
import type { Level, Room } from '../types.js';

export type Side = 'up' | 'right' | 'down' | 'left';

/** Of a one-way door, such as a drop or a pit. */
export type Way = 'in' | 'out';

// biome-ignore lint/suspicious/noExplicitAny: the designer chooses these, as in Phaser's own `properties`.
export type Properties = Record<string, any>;

/** A room of a set. */
export interface RoomInfo {
  readonly name: string;
  /** `room`, `start`, `exit`, `hall`, or a special kind. */
  readonly kind: string;
  readonly weight: number;
  /** The most times that it is used in one level. `Infinity` if it has none. */
  readonly limit: number;
  readonly width: number;
  readonly height: number;
  readonly properties: Readonly<Properties>;
}

/** Which forms a room may take besides the one in which it was drawn. All its forms count as one room. */
export interface Freedom {
  /** It may be mirrored from left to right. */
  mayFlipX?: boolean;
  /** It may be mirrored from top to bottom. */
  mayFlipY?: boolean;
  /** It may be given quarter turns. */
  mayRotate?: boolean;
}

/** A room is flipped first, and then turned. */
export interface Form {
  flipX: boolean;
  flipY: boolean;
  /** Clockwise, in degrees. */
  angle: 0 | 90 | 180 | 270;
}

export interface UnusedDoor {
  cells: Point[];
  side: Side;
}

/** Its `cells` are only this room's half of the doorway. */
export interface StitchedDoor extends UnusedDoor {
  to: number;
  way?: Way;
}

/** A room or a hall. Its rectangle is the whole room, walls included. */
export interface StitchedRoom extends Room, Form {
  name: string;
  kind: string;
  properties: Properties;
  /** One for each link. */
  doors: StitchedDoor[];
  /** Those that became wall. */
  unusedDoors: UnusedDoor[];
}

/** A character of a typed room, or an object from Tiled. */
export interface Mark extends Point {
  /** The character, or the object's class, or else the name of its layer. */
  type: string;
  name: string;
  /** An index into `rooms`. */
  room: number;
  properties: Properties;
}

/** A map in Tiled's JSON format. */
export interface TiledJson extends Properties {
  width: number;
  height: number;
  tilewidth: number;
  tileheight: number;
  layers: Properties[];
  tilesets: Properties[];
}

/** A stitched level's layout, as plain data. Store it whole: `check` covers the rest. docs/formats.md describes each field. */
export interface LevelSnapshot {
  readonly version: number;
  readonly names: readonly string[];
  readonly outlines: readonly number[];
  readonly rooms: readonly (readonly number[])[];
  readonly locks: readonly (readonly number[])[];
  readonly ends: readonly number[];
  readonly check: number;
}

export interface StitchedLevel extends Level {
  /** With the halls. The first holds the start, and the last the exit. */
  readonly rooms: StitchedRoom[];
  readonly marks: Mark[];

  /** The room that holds that cell, in its floor or its walls. */
  roomAt(x: number, y: number): StitchedRoom | undefined;

  /**
   * For a save that outlasts new rooms. It does not hold `placed`.
   *
   * @example stitchRooms(rng, set, { rooms: 12, snapshot: saved.level })
   */
  snapshot(): LevelSnapshot;

  /**
   * The level as one map in Tiled's JSON format, which Phaser and Tiled both open. Each call gives a new copy.
   *
   * @throws TypeError if the set has typed rooms.
   */
  toTiled(): TiledJson;
}
