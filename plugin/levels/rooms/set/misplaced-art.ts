import { describe } from '../../../common/arguments.js';
import { sizeOfTile } from '../../../tiles/tiled/geometry.js';
import { forEachTile } from '../../../tiles/tiled/map.js';
import type { Layer, TiledMap, TileUse } from '../../../tiles/tiled/model.js';
import { FLIP_DIAGONAL } from '../../../tiles/tiled/tile-numbers.js';
import type { Freedom } from '../types.js';
import { doorStateOf } from './conventions.js';
import { type Draft, FREEDOMS } from './draft.js';

type Axis = 'x' | 'y';

const AXES: Readonly<Record<keyof Freedom, readonly Axis[]>> = {
  mayFlipX: ['x'],
  mayFlipY: ['y'],
  mayRotate: ['x', 'y'],
};

/** A tile is mirrored within its cell, so along that axis it must fill just that cell. */
function obstacleInTile(use: TileUse, map: TiledMap, axis: Axis): string | undefined {
  const { width, height } = sizeOfTile(use);
  const tileset = `the tileset ${describe(use.tileset.name)}`;
  if (use.tileset.tileoffset?.[axis]) return `${tileset} has a drawing offset`;
  const isTurned = (use.flips & FLIP_DIAGONAL) !== 0;
  const length = (axis === 'x') === isTurned ? height : width;
  if (length === (axis === 'x' ? map.tilewidth : map.tileheight)) return undefined;
  return `a tile of ${tileset} is ${width} by ${height} pixels, on cells of ${map.tilewidth} by ${map.tileheight}`;
}

function obstacleInLayer(layer: Layer, map: TiledMap, axis: Axis): string | undefined {
  if (layer.type === 'objectgroup' || !(layer.settings.visible || doorStateOf(layer))) return undefined;
  const name = `the layer ${describe(layer.fullName)}`;
  if (layer.type === 'imagelayer') return `${name} is an image`;
  const gids = new Set<number>();
  forEachTile(layer, (gid) => gids.add(gid));
  if (gids.size > 0 && layer.settings[`offset${axis}`] !== 0) return `${name} has an offset`;
  return [...gids]
    .flatMap((gid) => map.tiles.get(gid) ?? [])
    .map((use) => obstacleInTile(use, map, axis))
    .find(Boolean);
}

function obstacleTo(freedom: keyof Freedom, map: TiledMap): string | undefined {
  if (freedom === 'mayRotate' && map.tilewidth !== map.tileheight) return 'its tiles are not square';
  return AXES[freedom].flatMap((axis) => map.layers.map((layer) => obstacleInLayer(layer, map, axis))).find(Boolean);
}

/** Why each of these freedoms would misplace the room's art, if it would. */
export function obstaclesToForms({ tiled }: Pick<Draft, 'tiled'>, freedom: Freedom): string[] {
  return FREEDOMS.flatMap((name) => {
    const obstacle = freedom[name] && tiled && obstacleTo(name, tiled.map);
    return obstacle
      ? `${name} would misplace its art, as ${obstacle}. Change that, or set ${name} to false for this room`
      : [];
  });
}
