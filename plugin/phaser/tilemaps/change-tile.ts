import type * as Phaser from 'phaser';
import { badArgument } from '../../common/arguments.js';

/** What the ordinary layer and Phaser 4's GPU layer share, and what only one of them has. */
export type Layer = Pick<
  Phaser.Tilemaps.TilemapLayer,
  'layer' | 'tilemap' | 'putTileAt' | 'calculateFacesWithin' | 'gidMap'
> & {
  tileset: Tileset | Tileset[];
  generateLayerDataTexture?(): void;
};

export type Tile = Phaser.Tilemaps.Tile;
type Tileset = Phaser.Tilemaps.Tileset;

export const NO_TILE = -1;

export const isTileIndex = (value: unknown): boolean => /^(-1|\d+)$/.test(String(value));

/** What a tile takes on with its index. */
export interface TileKind {
  readonly index: number;
  readonly width: number;
  readonly height: number;
  readonly properties: object | null | undefined;
  readonly collides: boolean;
}

/** A map's other tilesets do not count, as the layer could not render them. */
function tilesetOf(call: string, { gidMap, tileset }: Layer, index: number): Tileset {
  const found = Array.isArray(tileset) ? gidMap[index] : tileset.containsTileIndex(index) && tileset;
  if (!found) throw badArgument(call, "a tile index must be in one of the layer's tilesets", index);
  return found;
}

export function kindOf(call: string, layer: Layer, value: unknown): TileKind {
  if (!isTileIndex(value)) throw badArgument(call, 'the values must be tile indexes', value);
  const index = Number(value);
  const tileset = index === NO_TILE ? undefined : tilesetOf(call, layer, index);
  const { tileWidth: width, tileHeight: height } = tileset ?? layer.layer;
  const collides = layer.layer.collideIndexes.includes(index);
  return { index, width, height, properties: tileset?.getTileProperties(index), collides };
}

function hasFields(record: object): boolean {
  for (const _ in record) return true;
  return false;
}

/** Phaser's `putTileAt` would leave it the properties, flips and rotation of the tile that was there. */
export function changeTile(tile: Tile, { index, width, height, properties, collides }: TileKind): void {
  tile.index = index;
  tile.width = width;
  tile.height = height;
  tile.rotation = 0;
  tile.collideLeft = tile.collideRight = tile.collideUp = tile.collideDown = collides;
  // Only where needed: a new object or field on every tile would double the time.
  if (properties || hasFields(tile.properties)) tile.properties = { ...properties };
  if (tile.flipX || tile.flipY) tile.resetFlip();
}
