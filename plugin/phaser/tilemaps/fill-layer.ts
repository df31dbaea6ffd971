import type * as Phaser from 'phaser';
import { badArgument, checkInteger, checkOptions } from '../../common/arguments.js';
import { Rng } from '../../random/rng.js';
import { BandTable } from '../../tables/band-table.js';
import type { TileSource } from '../../tiles/autotile/patterns.js';
import { ORIGINS } from '../../tiles/autotile/patterns.js';
import { changeTile, isTileIndex, kindOf, type Layer, NO_TILE, type Tile, type TileKind } from './change-tile.js';

/** In tiles. */
export interface FillArea {
  /** The part of the layer to fill; all of it by default. What lies outside the layer is left out. */
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  /** Where the layer's first tile lies in the world, when the layer is one chunk of it. */
  worldX?: number;
  worldY?: number;
}

const CALL = 'fillLayer';

function clippedArea(area: FillArea, size: { width: number; height: number }) {
  checkOptions(CALL, area, ['x', 'y', 'width', 'height', 'worldX', 'worldY']);
  const {
    x = 0,
    y = 0,
    width = Number.MAX_SAFE_INTEGER,
    height = Number.MAX_SAFE_INTEGER,
    worldX = 0,
    worldY = 0,
  } = area;
  for (const [name, value] of Object.entries({ x, y, worldX, worldY })) checkInteger(CALL, name, value);
  for (const [name, value] of Object.entries({ width, height })) checkInteger(CALL, name, value, 0);
  const [left, top] = [Math.max(0, x), Math.max(0, y)];
  const columns = Math.max(0, Math.min(x + width, size.width) - left);
  const rows = Math.max(0, Math.min(y + height, size.height) - top);
  return { left, top, columns, rows, worldX, worldY };
}

/** Of Phaser's orientations: staggered and hexagonal. */
const OTHER_NEIGHBOURS: readonly unknown[] = [2, 3, 'staggered', 'hexagonal'];

/** A source from `autotile` counts from the index that its tileset has in this layer, which need not be that in its file. */
function fitted<Source extends object>(source: Source, layer: Layer): Source | TileSource {
  const origin = ORIGINS.get(source);
  if (!origin) return source;
  if (OTHER_NEIGHBOURS.includes(layer.layer.orientation))
    throw new RangeError(`${CALL}: a hexagonal or staggered layer has other neighbours than autotile expects`);
  const { name, tilecount } = origin.set.tileset;
  const tilesets = [layer.tileset].flat();
  // A larger tileset may be several of the file's in one image, and keep their numbers.
  const only = tilesets.length === 1 && tilesets[0].total <= tilecount ? tilesets[0] : undefined;
  const tileset = tilesets.find((each) => each.name === name) ?? only;
  return (tileset && origin.countingFrom?.(tileset.firstgid)) ?? source;
}

/**
 * Sets each tile from a table of tile indexes, or from a function of its place, such as `autotile` gives. -1 is no tile.
 * Tables are picked from with `at`, so a tile is the same whichever chunk, order or area filled it. Draws nothing, so
 * give each layer its own `derive`. If it throws, the layer is unchanged.
 *
 * @example fillLayer(this.rng.derive('ground'), layer, new BandTable([[0, 90], [1, 10]]))
 * @throws RangeError if an index is in none of the layer's tilesets.
 */
export function fillLayer(
  rng: Rng,
  layer: Pick<Phaser.Tilemaps.TilemapLayer, 'layer' | 'tilemap'> | null,
  source: BandTable<number> | BandTable<`${number}`> | TileSource,
  area: FillArea = {},
): void {
  const { origin } = Rng.streamOf(CALL, rng);
  const target = layer as Layer;
  if (typeof target?.putTileAt !== 'function' || !target.tilemap)
    throw badArgument(
      CALL,
      'pass a layer from createLayer or createBlankLayer, not the Tilemap or its data',
      layer,
      false,
    );
  if (!(source instanceof BandTable) && typeof source !== 'function')
    throw badArgument(CALL, 'pass a BandTable of tile indexes, or a function of x and y', source, false);
  const { left, top, columns, rows, worldX, worldY } = clippedArea(area, target.layer);

  const tiles = fitted(source, target);
  const kindByIndex: TileKind[] = [];
  const kindAt = (x: number, y: number): TileKind | undefined => {
    const choice = typeof tiles === 'function' ? tiles(x, y) : tiles;
    if (choice === undefined) return undefined;
    const value =
      typeof choice === 'object' && choice instanceof BandTable ? choice.bandAt(origin.atTile(x, y)) : choice;
    if (typeof value !== 'number' && !isTileIndex(value)) return kindOf(CALL, target, value);
    const slot = Number(value) - NO_TILE;
    kindByIndex[slot] ??= kindOf(CALL, target, value);
    return kindByIndex[slot];
  };
  // All are chosen before any is written, as the source may throw.
  const kinds = new Array<TileKind | undefined>(columns * rows);
  for (let row = top, i = 0; row < top + rows; row++) {
    for (let column = left; column < left + columns; column++) kinds[i++] = kindAt(worldX + column, worldY + row);
  }

  for (let row = top, i = 0; row < top + rows; row++) {
    const line: (Tile | null)[] = target.layer.data[row];
    for (let column = left; column < left + columns; column++) {
      const kind = kinds[i++];
      if (kind && line[column]?.index !== kind.index)
        changeTile(line[column] ?? (target.putTileAt(NO_TILE, column, row, false) as Tile), kind);
    }
  }
  if (kinds.length > 0) target.calculateFacesWithin(left - 1, top - 1, columns + 2, rows + 2);
  // Phaser 4's GPU layer renders from a copy of its tiles.
  target.generateLayerDataTexture?.();
}
