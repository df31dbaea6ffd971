import type * as Phaser from 'phaser';
import { badArgument, checkInteger, checkOptions } from '../../checks/arguments.js';
import { Rng } from '../../random/rng.js';
import { BandTable } from '../../tables/band-table.js';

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

/**
 * Sets each tile to `table.at(rng, x, y)`, so that a tile is the same whichever chunk, order or area filled it.
 * The table's values are tile indexes, where -1 is no tile. Draws nothing.
 *
 * @example fillLayer(this.rng.derive('ground'), layer, new BandTable([[0, 90], [1, 10]]))
 */
export function fillLayer(
  rng: Rng,
  layer: Pick<Phaser.Tilemaps.TilemapLayer, 'layer' | 'tilemap' | 'putTilesAt'>,
  table: BandTable<number> | BandTable<`${number}`>,
  area: FillArea = {},
): void {
  const call = 'fillLayer';
  Rng.streamOf(call, rng);
  if (typeof layer?.putTilesAt !== 'function' || !layer.tilemap) {
    throw badArgument(
      call,
      'pass a layer from createLayer or createBlankLayer, not the Tilemap or its data',
      layer,
      false,
    );
  }
  if (!(table instanceof BandTable)) throw badArgument(call, 'pass a BandTable of tile indexes', table, false);
  checkOptions(call, area, ['x', 'y', 'width', 'height', 'worldX', 'worldY']);
  const {
    x = 0,
    y = 0,
    width = Number.MAX_SAFE_INTEGER,
    height = Number.MAX_SAFE_INTEGER,
    worldX = 0,
    worldY = 0,
  } = area;
  for (const [name, value] of Object.entries({ x, y, worldX, worldY })) checkInteger(call, name, value);
  for (const [name, value] of Object.entries({ width, height })) checkInteger(call, name, value, 0);

  const span = (start: number, size: number, limit: number): number[] =>
    Array.from({ length: Math.min(start + size, limit) - Math.max(0, start) }, (_, i) => Math.max(0, start) + i);
  const columns = span(x, width, layer.layer.width);
  const rows = span(y, height, layer.layer.height);
  const indexAt = (column: number, row: number): number => {
    const value = table.at(rng, worldX + column, worldY + row);
    if (!/^(-1|\d+)$/.test(String(value))) throw badArgument(call, "the table's values must be tile indexes", value);
    const index = Number(value);
    // Phaser would throw half way through the layer.
    if (index !== -1 && !layer.tilemap.tiles[index])
      throw badArgument(call, "a tile index must be in one of the map's tilesets", index);
    return index;
  };
  const tiles = rows.map((row) => columns.map((column) => indexAt(column, row)));
  if (rows.length > 0 && columns.length > 0) layer.putTilesAt(tiles, columns[0], rows[0]);
  // Phaser 4's GPU layer draws from a copy of its tiles.
  (layer as { generateLayerDataTexture?(): void }).generateLayerDataTexture?.();
}
