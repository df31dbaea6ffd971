import type * as Phaser from 'phaser';
import type { Point } from '../../common/math/point.js';
import type { Level } from '../../levels/types.js';
import { phaser } from '../library.js';
import type { Tile } from '../tilemaps/change-tile.js';
import { addSparseLayer, type Layer, tileIn } from './sparse-layer.js';

const WALL = 1;

function touchesRoom({ roomAt }: Level, x: number, y: number): boolean {
  if (roomAt(x, y)) return true;
  for (let row = y - 1; row <= y + 1; row++)
    for (let column = x - 1; column <= x + 1; column++) if (roomAt(column, row)) return true;
  return false;
}

/** Stitched rooms lie in a void that may be many times their size, and that nothing can get into. */
function forEachWall(level: Level, visit: (x: number, y: number) => void): void {
  const { width, height, isOpen } = level;
  const hasVoid = 'marks' in level;
  for (const area of hasVoid ? level.rooms : [{ x: 0, y: 0, width, height }]) {
    for (let y = Math.max(0, area.y - 1); y <= area.y + area.height && y < height; y++) {
      for (let x = Math.max(0, area.x - 1); x <= area.x + area.width && x < width; x++)
        if (!isOpen(x, y) && (!hasVoid || touchesRoom(level, x, y))) visit(x, y);
    }
  }
}

/** Gives each heir of `model` an object of its own in that field, once it is asked for. */
function inheritEmpty(model: Tile, field: string): void {
  function set(this: Tile, value: object): object {
    Object.defineProperty(this, field, { value, writable: true, enumerable: true, configurable: true });
    return value;
  }
  function get(this: Tile): object {
    return set.call(this, {});
  }
  Object.defineProperty(model, field, { get, set });
}

/** A Tile takes about 400 bytes, and walls differ only in their places. So they inherit the rest from this one. */
function modelOfWalls({ layer }: Layer): Tile {
  const { tileWidth, tileHeight } = layer;
  const model = new phaser.Tilemaps.Tile(layer, WALL, 0, 0, tileWidth, tileHeight, tileWidth, tileHeight);
  model.setCollision(true, true, true, true, false);
  for (const field of ['properties', 'physics']) inheritEmpty(model, field);
  return model;
}

/** A hidden layer that collides where the level is not open. */
export function addWalls(map: Phaser.Tilemaps.Tilemap, level: Level): Layer {
  let name = 'collision';
  while (map.getLayerIndex(name) !== null) name += ' of the level';
  const walls = addSparseLayer(map, name, [], { x: 0, y: 0, width: level.width, height: level.height });
  const { data, collideIndexes } = walls.layer;
  const model = modelOfWalls(walls);
  const tiles: Tile[] = [];
  forEachWall(level, (x, y) => {
    if (data[y][x]) return;
    const tile: Tile = Object.create(model);
    tile.x = x;
    tile.y = y;
    data[y][x] = tile.updatePixelXY();
    tiles.push(tile);
  });
  // What `calculateFacesWithin` would do, without a look at every cell.
  for (const tile of tiles) {
    const { x, y } = tile;
    tile.faceLeft = !data[y][x - 1];
    tile.faceRight = !data[y][x + 1];
    tile.faceTop = !data[y - 1]?.[x];
    tile.faceBottom = !data[y + 1]?.[x];
  }
  collideIndexes.push(WALL);
  // A call that names no layer should mean one that can be seen.
  map.setLayer(0);
  return walls.setVisible(false);
}

export function setWall(walls: Layer, { x, y }: Point, isWall: boolean): void {
  if (!isWall) return void walls.removeTileAt(x, y);
  const tile = tileIn(walls, x, y);
  tile.index = WALL;
  tile.setCollision(true);
}
