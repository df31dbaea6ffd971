import * as Phaser from 'phaser';
import { autotile, BandTable, fillLayer, type Level, type Rng } from 'phaser-twister';
import type { FloorKind } from '../rules/floor.js';
import { HEIGHT, surroundings, WIDTH } from '../rules/grid.js';
import { THEMES, TILE, Tile } from './textures.js';

const GROUND_TILES = new BandTable<number>([
  [Tile.plain, 60],
  [Tile.speckled, 25],
  [Tile.cracked, 8],
  [Tile.mossy, 7],
]);

const WALL_TILES = [
  ['??? ?#? ?.?', Tile.wallFace],
  ['??? ?#? ???', Tile.wallTop],
  ['?#? ?.? ???', Tile.shadow],
] as const;

const RIM = 3;

/** The tops of the side and near walls, whose faces are out of view. */
function drawRims(scene: Phaser.Scene, { isOpen, start }: Level, colour: string): Phaser.GameObjects.Graphics {
  const rims = scene.add.graphics().fillStyle(Phaser.Display.Color.HexStringToColor(colour).color);
  for (const { x, y } of surroundings(start, WIDTH)) {
    if (isOpen(x, y) || isOpen(x, y + 1)) continue;
    const showsFloorOrFace = (column: number): boolean => isOpen(column, y) || isOpen(column, y + 1);
    const [left, top] = [x * TILE, y * TILE];
    if (showsFloorOrFace(x - 1)) rims.fillRect(left, top, RIM, TILE + RIM);
    if (showsFloorOrFace(x + 1)) rims.fillRect(left + TILE - RIM, top, RIM, TILE + RIM);
    if (isOpen(x, y - 1)) rims.fillRect(left, top, TILE, RIM);
  }
  return rims;
}

/** Draws a floor's ground, walls and stairs, and returns a function that removes them. */
export function drawFloor(scene: Phaser.Scene, level: Level, kind: FloorKind, decor: Rng): () => void {
  const map = scene.make.tilemap({ width: WIDTH, height: HEIGHT, tileWidth: TILE, tileHeight: TILE });
  const tileset = map.addTilesetImage(kind) as Phaser.Tilemaps.Tileset;
  fillLayer(decor.derive('ground'), map.createBlankLayer('ground', tileset), GROUND_TILES);
  const wallAt = autotile(WALL_TILES, (x, y) => !level.isOpen(x, y));
  fillLayer(decor.derive('walls'), map.createBlankLayer('walls', tileset), wallAt);
  const rims = drawRims(scene, level, THEMES[kind].edge);
  const way = scene.add.image(level.exit.x * TILE, level.exit.y * TILE, 'stairs').setOrigin(0);

  return () => {
    map.destroy();
    rims.destroy();
    way.destroy();
  };
}
