// What Tiled can show of a set, and Phaser cannot.

import { describe } from '../../../common/arguments.js';
import { sizeOfTile } from '../../../tiles/tiled/geometry.js';
import type { TiledMap, TileUse } from '../../../tiles/tiled/model.js';
import { placeText } from '../set/problems.js';
import type { Template } from '../set/template.js';

/** Those that Phaser has in WebGL too. */
const BLEND_MODES = ['add', 'multiply', 'screen'];

function isCellSized(use: TileUse, { tilewidth, tileheight }: TiledMap): boolean {
  const { width, height } = sizeOfTile(use);
  return width === tilewidth && height === tileheight;
}

/** Only tiles that reach beyond their cells can show the order in which they are rendered. */
export const hasLargeTiles = (map: TiledMap): boolean => [...map.tiles.values()].some((use) => !isCellSized(use, map));

function* obstaclesInMap(map: TiledMap, renderOrder: string): Generator<string> {
  for (const layer of map.layers) {
    const { visible, mode } = layer.settings;
    if (!visible || layer.type === 'objectgroup') continue;
    const name = `the layer ${describe(layer.fullName)}`;
    if (mode && !BLEND_MODES.includes(mode))
      yield `${name} has the blend mode ${describe(mode)}, but Phaser has only ${BLEND_MODES.join(', ')}`;
    if (layer.type === 'imagelayer' && (layer.repeatx || layer.repeaty))
      yield `${name} repeats its image, which would cover the other rooms: hide it, and use this.add.tileSprite`;
  }
  for (const use of map.tiles.values()) {
    const { tileset, id } = use;
    const name = `the tileset ${describe(tileset.name)}`;
    if (tileset.tilerendersize === 'grid' && !isCellSized(use, map))
      yield `${name} has the Tile Render Size "Map Grid Size", but Phaser cannot scale a tile: resize its image`;
    const sizeOf = (tileid: number): string => JSON.stringify(sizeOfTile({ tileset, id: tileid }));
    if (tileset.tiles.get(id)?.animation?.some(({ tileid }) => sizeOf(tileid) !== sizeOf(id)))
      yield `${name} animates the tile ${id} with images of another size, which Phaser cannot`;
  }
  if (map.renderorder !== renderOrder && hasLargeTiles(map))
    yield `its Tile Render Order is ${describe(map.renderorder)}, but that of other rooms with large tiles is ${describe(renderOrder)}`;
}

export function obstaclesOf(templates: readonly Template[], renderOrder: string): string[] {
  return templates.flatMap(({ name, tiled }) =>
    Array.from(new Set(tiled && obstaclesInMap(tiled.map, renderOrder)), (cause) => `${placeText(name)}: ${cause}`),
  );
}
