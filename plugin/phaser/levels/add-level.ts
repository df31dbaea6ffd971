import type * as Phaser from 'phaser';
import { badArgument, checkBoolean, checkFinite } from '../../common/arguments.js';
import type { Point } from '../../common/math/point.js';
import type { PlacedTile } from '../../levels/rooms/art/room-tiles.js';
import { forEachPlacedTile, mapWithoutTiles } from '../../levels/rooms/art/to-tiled.js';
import type { BuiltLevel } from '../../levels/rooms/stitch/build-level.js';
import type { Level } from '../../levels/types.js';
import { autotiledMap, type LevelViewOptions } from './autotiled-map.js';
import { BuiltMap } from './build-map.js';
import { checkArt } from './check-art.js';
import { addWalls, setWall } from './walls.js';

/** A level on the screen. */
export interface LevelView {
  /** An ordinary Tilemap, so `createFromObjects` works. `map.destroy()` removes the level. */
  readonly map: Phaser.Tilemaps.Tilemap;
  /** A hidden layer that collides where `isOpen` is false, whatever the tiles show. It is empty in the void between stitched rooms. */
  readonly walls: Phaser.Tilemaps.TilemapLayer;
  /** The middle of a cell, in pixels. */
  centreOf(cell: Point): Point;
  /** The cell at a point in pixels, such as a sprite. */
  cellAt(point: Point): Point;
}

export interface RoomsView extends LevelView {
  /**
   * Walls or opens both halves of a doorway, in the tiles and in `walls`. The level itself does not change.
   *
   * @param door One of a room's `doors`, or a lock.
   */
  setDoor(door: { readonly cells: readonly Point[] }, isOpen: boolean): void;
}

const CALL = 'add.level';

function checkPoint(call: string, point: Point): void {
  checkFinite(call, "the argument's x", point?.x);
  checkFinite(call, "the argument's y", point.y);
}

/** Its functions follow the walls, if the game moves or scales the layers. */
function viewOf({ map }: BuiltMap, level: Level): LevelView {
  const walls = addWalls(map, level);
  return {
    map,
    walls,
    centreOf(cell) {
      checkPoint('centreOf', cell);
      const [width, height] = [map.tileWidth * walls.scaleX, map.tileHeight * walls.scaleY];
      return { x: walls.x + (cell.x + 0.5) * width, y: walls.y + (cell.y + 0.5) * height };
    },
    cellAt(point) {
      checkPoint('cellAt', point);
      const [width, height] = [map.tileWidth * walls.scaleX, map.tileHeight * walls.scaleY];
      return { x: Math.floor((point.x - walls.x) / width), y: Math.floor((point.y - walls.y) / height) };
    },
  };
}

/** The game may have made some tiles of its own layers collide. */
function putTile(built: BuiltMap, { layer: index, x, y, gid }: PlacedTile): void {
  const layer = built.layers[index];
  const tile = built.putTile(layer, x, y, gid);
  tile?.setCollision(layer.layer.collideIndexes.includes(tile.index));
}

function addRooms(scene: Phaser.Scene, level: BuiltLevel): RoomsView {
  const picture = level.picture();
  checkArt(scene.sys.textures, picture.art);
  const built = new BuiltMap(scene, mapWithoutTiles(picture, 'Phaser'), (put) => forEachPlacedTile(picture, put));
  const view = viewOf(built, level);
  const setDoor: RoomsView['setDoor'] = (door, isOpen) => {
    const doorway = door?.cells?.[0] && level.doorwayAt(door.cells[0]);
    if (!doorway) throw badArgument('setDoor', "pass one of a room's doors, or a lock, of this level", door, false);
    checkBoolean('setDoor', 'isOpen', isOpen);
    const [hidden, shown] = isOpen ? [doorway.shut, doorway.open] : [doorway.open, doorway.shut];
    for (const { layer, x, y } of hidden) built.layers[layer].removeTileAt(x, y);
    for (const tile of shown) putTile(built, tile);
    for (const cell of doorway.cells) setWall(view.walls, cell, !isOpen);
  };
  return { ...view, setDoor };
}

export function addLevel(
  this: Phaser.GameObjects.GameObjectFactory,
  level: Level,
  options?: LevelViewOptions,
): LevelView {
  const scene: Phaser.Scene = Reflect.get(this, 'scene');
  if (typeof level?.isOpen !== 'function') throw badArgument(CALL, 'pass a level', level, false);
  if (options !== undefined) return viewOf(autotiledMap(scene, level, options), level);
  if ('toTiled' in level) return addRooms(scene, level as BuiltLevel);
  throw new TypeError(
    `${CALL}: only rooms from Tiled have tiles of their own, so pass { rng, tileset, terrainAt } too`,
  );
}
