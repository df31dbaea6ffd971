import type * as Phaser from 'phaser';
import type { Rectangle } from '../../levels/rooms/set/shape.js';
import { phaser } from '../library.js';
import { NO_TILE, type Tile } from '../tilemaps/change-tile.js';

export type Layer = Phaser.Tilemaps.TilemapLayer;

/** A layer whose cells are all null, as with Phaser's `insertNull`. A blank layer would have a Tile in each. */
export function addSparseLayer(
  map: Phaser.Tilemaps.Tilemap,
  name: string,
  tilesets: Phaser.Tilemaps.Tileset[],
  { x, y, width, height }: Rectangle,
): Layer {
  const layer = map.createBlankLayer(name, tilesets, x, y, 0, 0) as Layer;
  const [widthInPixels, heightInPixels] = [width * map.tileWidth, height * map.tileHeight];
  const emptyRow = Array.from({ length: width }, () => null);
  const data = Array.from({ length: height }, () => emptyRow.slice());
  Object.assign(layer.layer, { x, y, width, height, widthInPixels, heightInPixels, data });
  return layer.setSize(widthInPixels, heightInPixels);
}

/** The tile of a cell, which is made if there is none. */
export function tileIn({ layer }: Layer, x: number, y: number): Tile {
  const { data, tileWidth, tileHeight } = layer;
  data[y][x] ??= new phaser.Tilemaps.Tile(layer, NO_TILE, x, y, tileWidth, tileHeight, tileWidth, tileHeight);
  return data[y][x];
}
