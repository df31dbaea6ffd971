import { describe } from '../../../common/arguments.js';
import type { Layer, Offset, TiledMap } from '../../../tiles/tiled/model.js';
import { layersWithWalls } from './drawn-cells.js';
import type { Report } from './problems.js';

/** A tile layer moves by whole cells as far as it can, and keeps the rest as its offset. */
function shifted(layer: Layer, by: Offset, { tilewidth, tileheight }: TiledMap): Layer {
  if (layer.type === 'objectgroup')
    return { ...layer, objects: layer.objects.map((each) => ({ ...each, x: each.x + by.x, y: each.y + by.y })) };
  const [offsetx, offsety] = [layer.settings.offsetx + by.x, layer.settings.offsety + by.y];
  if (layer.type === 'imagelayer') return { ...layer, settings: { ...layer.settings, offsetx, offsety } };
  const [columns, rows] = [Math.round(offsetx / tilewidth) | 0, Math.round(offsety / tileheight) | 0];
  return {
    ...layer,
    settings: { ...layer.settings, offsetx: offsetx - columns * tilewidth, offsety: offsety - rows * tileheight },
    chunks: layer.chunks.map((chunk) => ({ ...chunk, x: chunk.x + columns, y: chunk.y + rows })),
  };
}

const hasOffset = ({ settings }: Layer): boolean => settings.offsetx !== 0 || settings.offsety !== 0;

/** The same picture, moved so that the walls lie on the cells, where they will collide. */
export function onGridOfWalls(map: TiledMap, wallNames: readonly string[], report: Report): TiledMap {
  // Finding the walls looks at every tile, and few maps have an offset.
  const wallLayers = map.layers.some(hasOffset) ? layersWithWalls(map, wallNames) : [];
  if (!wallLayers.some(hasOffset)) return map;
  const [first] = wallLayers;
  const back = { x: -first.settings.offsetx, y: -first.settings.offsety };
  for (const layer of wallLayers.filter((each) => hasOffset(shifted(each, back, map))))
    report(
      `the layers ${describe(first.fullName)} and ${describe(layer.fullName)} both have walls, but lie on different grids: give them the same offset`,
    );
  const layers = map.layers.map((layer) => shifted(layer, back, map));
  const leavesMap = layers.some((layer) => layer.type === 'tilelayer' && layer.chunks.some(({ x, y }) => x || y));
  return { ...map, layers, infinite: map.infinite || leavesMap };
}
