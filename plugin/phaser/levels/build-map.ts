import type * as Phaser from 'phaser';
import type { Point } from '../../common/math/point.js';
import type { Properties, TiledJson } from '../../levels/rooms/types.js';
import { channelsOf } from '../../tiles/tiled/layer-settings.js';
import { phaser } from '../library.js';
import { changeTile, kindOf, NO_TILE, type TileKind } from '../tilemaps/change-tile.js';

export type Layer = Phaser.Tilemaps.TilemapLayer;

/** All that a tile's number in Tiled stands for. */
interface Look {
  readonly kind: TileKind;
  readonly rotation: number;
  readonly isFlipped: boolean;
  readonly shift: Point;
}

/** Phaser 3 loses the sizes or the properties of a collection of images, so each image becomes a tileset. */
function asSheets(tileset: Properties): Properties[] {
  if (tileset.image) return [tileset];
  return tileset.tiles
    .filter(({ image }: Properties) => image)
    .map(({ id, image, imagewidth, imageheight, animation: _, ...tile }: Properties) => {
      const [width, height] = [imagewidth || tileset.tilewidth, imageheight || tileset.tileheight];
      return {
        ...{ name: `${tileset.name} ${id}`, firstgid: tileset.firstgid + id, tileoffset: tileset.tileoffset },
        ...{ image, imagewidth: width, imageheight: height, tilewidth: width, tileheight: height },
        tiles: [{ ...tile, id: 0 }],
      };
    });
}

/** `load.rooms` keeps an image under its path. A game that parses its own rooms may use the tileset's name. */
function textureOf({ textures }: Phaser.Scenes.Systems, { image, name }: Properties): string {
  const key = [image, name].find((each) => textures.exists(each));
  if (key !== undefined) return key;
  throw new RangeError(
    `add.level: the image ${JSON.stringify(image)} has not loaded: use this.load.rooms, or load it with that path as its key`,
  );
}

/** Phaser takes Tiled's JSON only from its cache. */
function parseMap(scene: Phaser.Scene, data: TiledJson): Phaser.Tilemaps.Tilemap {
  const { cache, make } = scene.sys;
  const key = 'phaser-twister level';
  cache.tilemap.add(key, { format: phaser.Tilemaps.Formats.TILED_JSON, data });
  try {
    return make.tilemap({ key });
  } finally {
    cache.tilemap.remove(key);
  }
}

function applySettings(layer: Layer, { visible, opacity, tintcolor, parallaxx = 1, parallaxy = 1 }: Properties): void {
  const [alpha, red, green, blue] = channelsOf(tintcolor);
  layer
    .setVisible(visible)
    .setAlpha((opacity * alpha) / 255)
    .setScrollFactor(parallaxx, parallaxy);
  if (tintcolor) layer.setTint((red << 16) | (green << 8) | blue);
}

/** A Tilemap with a layer for each tile layer, which looks as it does in Tiled. */
export class BuiltMap {
  readonly map: Phaser.Tilemaps.Tilemap;
  readonly layers: Layer[];
  /** How far each tileset's tiles lie from the top left of their cells. */
  readonly #shifts: Map<Phaser.Tilemaps.Tileset, Point> = new Map();
  readonly #looks: Map<number, Look> = new Map();

  constructor(scene: Phaser.Scene, json: TiledJson) {
    const sheets = json.tilesets.flatMap(asSheets);
    const keys = sheets.map((sheet) => textureOf(scene.sys, sheet));
    this.map = parseMap(scene, {
      ...json,
      // Phaser takes a tileset's offset the wrong way round, and its canvas renderer cuts the image by it.
      tilesets: sheets.map(({ tileoffset: _, ...sheet }) => sheet),
      // Filling these here is quicker than Phaser's parser, which copies them first.
      layers: json.layers.filter(({ type }) => type !== 'tilelayer'),
    });
    for (const [i, sheet] of sheets.entries()) this.#addImage(sheet, keys[i]);
    this.layers = json.layers.filter(({ type }) => type === 'tilelayer').map((layer) => this.#addLayer(layer));
  }

  /** `gid` is a tile's number in Tiled, with its flips, or 0 for no tile. */
  putTile(layer: Layer, x: number, y: number, gid: number): void {
    const { kind, rotation, isFlipped, shift } = this.#looks.get(gid) ?? this.#addLook(layer, gid);
    const tile = layer.layer.data[y][x] ?? layer.putTileAt(NO_TILE, x, y, false);
    changeTile(tile, kind);
    if (rotation !== 0) tile.rotation = rotation;
    if (isFlipped) tile.flipX = true;
    tile.pixelX = x * tile.baseWidth + shift.x;
    tile.pixelY = y * tile.baseHeight + shift.y;
  }

  #addLook(layer: Layer, gid: number): Look {
    const { gid: index, rotation, flipped } = phaser.Tilemaps.Parsers.Tiled.ParseGID(gid);
    const kind = { ...kindOf('add.level', layer, index || NO_TILE), collides: false };
    const look = { kind, rotation, isFlipped: flipped, shift: this.#shifts.get(layer.gidMap[index]) ?? { x: 0, y: 0 } };
    this.#looks.set(gid, look);
    return look;
  }

  #addImage({ name, tileoffset, tileheight, tilecount, imagewidth, imageheight }: Properties, key: string): void {
    const tileset = this.map.addTilesetImage(name, key) as Phaser.Tilemaps.Tileset;
    // Tiled needs no margin after the last column and row.
    if (tileset.total < tilecount) tileset.updateTileData(imagewidth, imageheight);
    // In Tiled a tall tile stands on its cell.
    this.#shifts.set(tileset, { x: tileoffset?.x ?? 0, y: (tileoffset?.y ?? 0) + this.map.tileHeight - tileheight });
  }

  #addLayer(json: Properties): Layer {
    const { map } = this;
    const { name, id, width, height, data, offsetx: x = 0, offsety: y = 0, properties = [], visible, opacity } = json;
    const layer = map.createBlankLayer(name, map.tilesets, x, y, width, height) as Layer;
    Object.assign(layer.layer, { id, x, y, properties, visible, alpha: opacity });
    for (let i = 0; i < data.length; i++)
      if (data[i] !== 0) this.putTile(layer, i % width, Math.floor(i / width), data[i]);
    applySettings(layer, json);
    // A large tile must still show when its own cell has left the screen.
    const padding = (side: 'tileWidth' | 'tileHeight'): number =>
      map.tilesets.reduce((most, tileset) => Math.max(most, Math.ceil(tileset[side] / map[side])), 1);
    return layer.setCullPadding(padding('tileWidth'), padding('tileHeight'));
  }
}
