import type * as Phaser from 'phaser';
import { badArgument, checkInteger, checkOptions } from '../../checks/arguments.js';
import { Rng } from '../../random/rng.js';
import { BandTable } from '../../tables/band-table.js';
import type { TileSource } from '../../terrain/patterns.js';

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

/** What the ordinary layer and Phaser 4's GPU layer share, and what only one of them has. */
type Layer = Pick<
  Phaser.Tilemaps.TilemapLayer,
  'layer' | 'tilemap' | 'putTileAt' | 'calculateFacesWithin' | 'gidMap'
> & {
  tileset: Tileset | Tileset[];
  generateLayerDataTexture?(): void;
};

type Tile = Phaser.Tilemaps.Tile;
type Tileset = Phaser.Tilemaps.Tileset;

const CALL = 'fillLayer';
const NO_TILE = -1;
const INDEX = /^(-1|\d+)$/;

/** What a tile takes on with its index. */
interface TileKind {
  readonly index: number;
  readonly width: number;
  readonly height: number;
  readonly properties: object | null | undefined;
  readonly collides: boolean;
}

/** A map's other tilesets do not count, as the layer could not render them. */
function tilesetOf({ gidMap, tileset }: Layer, index: number): Tileset {
  const found = Array.isArray(tileset) ? gidMap[index] : tileset.containsTileIndex(index) && tileset;
  if (!found) throw badArgument(CALL, "a tile index must be in one of the layer's tilesets", index);
  return found;
}

function kindOf(layer: Layer, value: unknown): TileKind {
  if (!INDEX.test(String(value))) throw badArgument(CALL, 'the values must be tile indexes', value);
  const index = Number(value);
  const tileset = index === NO_TILE ? undefined : tilesetOf(layer, index);
  const { tileWidth: width, tileHeight: height } = tileset ?? layer.layer;
  const collides = layer.layer.collideIndexes.includes(index);
  return { index, width, height, properties: tileset?.getTileProperties(index), collides };
}

function hasFields(record: object): boolean {
  for (const _ in record) return true;
  return false;
}

/** Phaser's `putTileAt` would leave it the properties, flips and rotation of the tile that was there. */
function changeTile(tile: Tile, { index, width, height, properties, collides }: TileKind): void {
  tile.index = index;
  tile.width = width;
  tile.height = height;
  tile.rotation = 0;
  tile.collideLeft = tile.collideRight = tile.collideUp = tile.collideDown = collides;
  // Only where needed: a new object or field on every tile would double the time.
  if (properties || hasFields(tile.properties)) tile.properties = { ...properties };
  if (tile.flipX || tile.flipY) tile.resetFlip();
}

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

  const kindByIndex: TileKind[] = [];
  const kindAt = (x: number, y: number): TileKind | undefined => {
    const choice = typeof source === 'function' ? source(x, y) : source;
    if (choice === undefined) return undefined;
    const value =
      typeof choice === 'object' && choice instanceof BandTable ? choice.bandAt(origin.atTile(x, y)) : choice;
    const slot = typeof value === 'number' || INDEX.test(String(value)) ? Number(value) + 1 : Number.NaN;
    kindByIndex[slot] ??= kindOf(target, value);
    return kindByIndex[slot];
  };
  // All are chosen before any is written, as the source may throw.
  const kinds = new Array<TileKind | undefined>(columns * rows);
  for (let row = top, i = 0; row < top + rows; row++) {
    for (let column = left; column < left + columns; column++) kinds[i++] = kindAt(worldX + column, worldY + row);
  }

  for (let row = top, i = 0; row < top + rows; row++) {
    const tiles: (Tile | null)[] = target.layer.data[row];
    for (let column = left; column < left + columns; column++) {
      const kind = kinds[i++];
      if (kind && tiles[column]?.index !== kind.index)
        changeTile(tiles[column] ?? (target.putTileAt(NO_TILE, column, row, false) as Tile), kind);
    }
  }
  if (kinds.length > 0) target.calculateFacesWithin(left - 1, top - 1, columns + 2, rows + 2);
  // Phaser 4's GPU layer renders from a copy of its tiles.
  target.generateLayerDataTexture?.();
}
