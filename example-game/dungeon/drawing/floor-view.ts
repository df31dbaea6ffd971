import * as Phaser from 'phaser';
import { BandTable, fillLayer, type Rng } from 'phaser-twister';
import type { Layout } from '../rules/floor.js';
import { type Ground, HEIGHT, isOpen, pointAt, WIDTH } from '../rules/grid.js';
import { THEMES, TILE, Tile } from './textures.js';

const GROUND_TILES = new BandTable<number>([
  [Tile.plain, 60],
  [Tile.speckled, 25],
  [Tile.cracked, 8],
  [Tile.mossy, 7],
]);

const RIM = 3;

/** The tops of the side and near walls, whose faces are out of view. */
function drawRims(scene: Phaser.Scene, ground: Ground, colour: string): Phaser.GameObjects.Graphics {
  const rims = scene.add.graphics().fillStyle(Phaser.Display.Color.HexStringToColor(colour).color);
  for (const index of ground.keys()) {
    const { x, y } = pointAt(index);
    if (ground[index] || ground[index + WIDTH]) continue;
    const showsFloorOrFace = (column: number): boolean =>
      isOpen(ground, { x: column, y }) || isOpen(ground, { x: column, y: y + 1 });
    const [left, top] = [x * TILE, y * TILE];
    if (showsFloorOrFace(x - 1)) rims.fillRect(left, top, RIM, TILE + RIM);
    if (showsFloorOrFace(x + 1)) rims.fillRect(left + TILE - RIM, top, RIM, TILE + RIM);
    if (isOpen(ground, { x, y: y - 1 })) rims.fillRect(left, top, TILE, RIM);
  }
  return rims;
}

/** Draws a floor's ground, walls and stairs, and returns a function that removes them. */
export function drawFloor(scene: Phaser.Scene, { kind, ground, stairs }: Layout, decor: Rng): () => void {
  const map = scene.make.tilemap({ width: WIDTH, height: HEIGHT, tileWidth: TILE, tileHeight: TILE });
  const tileset = map.addTilesetImage(kind) as Phaser.Tilemaps.Tileset;
  const [below, walls] = ['ground', 'walls'].map(
    (name) => map.createBlankLayer(name, tileset) as Phaser.Tilemaps.TilemapLayer,
  );

  fillLayer(decor, below, GROUND_TILES);
  ground.forEach((isGround, index) => {
    const { x, y } = pointAt(index);
    if (!isGround) walls.putTileAt(isOpen(ground, { x, y: y + 1 }) ? Tile.wallFace : Tile.wallTop, x, y);
    else if (!isOpen(ground, { x, y: y - 1 })) walls.putTileAt(Tile.shadow, x, y);
  });
  const rims = drawRims(scene, ground, THEMES[kind].edge);
  const way = scene.add.image(stairs.x * TILE, stairs.y * TILE, 'stairs').setOrigin(0);

  return () => {
    map.destroy();
    rims.destroy();
    way.destroy();
  };
}
