import type * as Phaser from 'phaser';
import type { Point } from '../../common/math/point.js';
import type { Level } from '../../levels/types.js';
import { NO_TILE } from '../tilemaps/change-tile.js';
import type { Layer } from './build-map.js';

const WALL = 1;

/** A hidden layer that collides exactly where the level is not open. */
export function addWalls(map: Phaser.Tilemaps.Tilemap, { width, height, isOpen }: Level): Layer {
  let name = 'collision';
  while (map.getLayerIndex(name) !== null) name += ' of the level';
  const walls = map.createBlankLayer(name, []) as Layer;
  for (let y = 0; y < height; y++) {
    const row = walls.layer.data[y];
    for (let x = 0; x < width; x++) {
      if (isOpen(x, y)) continue;
      // What `setCollision` would do, in less time.
      const tile = row[x];
      tile.index = WALL;
      tile.collideLeft = tile.collideRight = tile.collideUp = tile.collideDown = true;
      tile.faceLeft = x === 0 || isOpen(x - 1, y);
      tile.faceRight = x === width - 1 || isOpen(x + 1, y);
      tile.faceTop = y === 0 || isOpen(x, y - 1);
      tile.faceBottom = y === height - 1 || isOpen(x, y + 1);
    }
  }
  walls.layer.collideIndexes.push(WALL);
  // A call that names no layer should mean one that can be seen.
  map.setLayer(0);
  return walls.setVisible(false);
}

export function setWall(walls: Layer, { x, y }: Point, isWall: boolean): void {
  const tile = walls.layer.data[y][x] ?? walls.putTileAt(NO_TILE, x, y, false);
  tile.index = isWall ? WALL : NO_TILE;
  tile.setCollision(isWall);
}
