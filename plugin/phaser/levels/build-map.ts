import type * as Phaser from 'phaser';
import type { Point } from '../../common/math/point.js';
import type { Properties, TiledJson } from '../../levels/rooms/types.js';
import { channelsOf } from '../../tiles/tiled/layer-settings.js';
import { pixelsAlong, tilesAlong } from '../../tiles/tiled/tileset.js';
import { phaser } from '../library.js';
import { changeTile, kindOf, type Tile, type TileKind } from '../tilemaps/change-tile.js';
import { animateTiles } from './animate-tiles.js';
import { addFrame, asSheets, textureKeyOf } from './sheets.js';
import { addSparseLayer, type Layer, tileIn } from './sparse-layer.js';

export type ForEachTile = (put: (layer: number, x: number, y: number, gid: number) => void) => void;

/** All that a tile's number in Tiled stands for. */
interface Look {
  readonly kind: TileKind;
  readonly rotation: number;
  readonly isFlipped: boolean;
  readonly shift: Point;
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

function applySettings(target: Layer | Phaser.GameObjects.Image, settings: Properties): void {
  const { visible, opacity, tintcolor, mode, parallaxx = 1, parallaxy = 1 } = settings;
  const [alpha, red, green, blue] = channelsOf(tintcolor);
  target.setVisible(visible);
  target.setAlpha((opacity * alpha) / 255);
  target.setScrollFactor(parallaxx, parallaxy);
  if (tintcolor) target.setTint((red << 16) | (green << 8) | blue);
  if (mode && visible) target.setBlendMode(mode.toUpperCase());
}

/** Phaser's canvas renderer blends everything but a tile layer. */
function blendOnCanvas(layer: Layer): void {
  const render = Reflect.get(layer, 'renderCanvas');
  Reflect.set(layer, 'renderCanvas', (renderer: Phaser.Renderer.Canvas.CanvasRenderer, ...others: unknown[]) => {
    const context = renderer.currentContext;
    context.save();
    context.globalCompositeOperation = renderer.blendModes[layer.blendMode as number];
    render.call(layer, renderer, ...others);
    context.restore();
  });
}

/** A Tilemap with a layer for each tile layer, which looks as it does in Tiled. */
export class BuiltMap {
  readonly map: Phaser.Tilemaps.Tilemap;
  readonly layers: Layer[] = [];
  /** How far each tileset's tiles lie from the top left of their cells. */
  readonly #shifts: Map<Phaser.Tilemaps.Tileset, Point> = new Map();
  readonly #looks: Map<number, Look> = new Map();

  /** `json` needs no `data` in its tile layers, as `forEachTile` gives their tiles. */
  constructor(scene: Phaser.Scene, json: TiledJson, forEachTile: ForEachTile) {
    const { textures } = scene.sys;
    const sheets = json.tilesets.flatMap(asSheets);
    const keys = sheets.map((sheet) => textureKeyOf(textures, sheet));
    this.map = parseMap(scene, {
      ...json,
      // Phaser takes a tileset's offset the wrong way round, and its canvas renderer cuts the image by it.
      tilesets: sheets.map(({ tileoffset: _, ...sheet }) => sheet),
      // Phaser's parser wants a number for every cell.
      layers: json.layers.filter(({ type }) => type !== 'tilelayer'),
    });
    for (const [i, sheet] of sheets.entries()) this.#addTileset(sheet, keys[i]);
    const images: Phaser.GameObjects.Image[] = [];
    for (const layer of json.layers) {
      if (layer.type === 'tilelayer') this.layers.push(this.#addLayer(layer));
      if (layer.type === 'imagelayer' && layer.visible) images.push(this.#addImage(scene, layer));
    }
    forEachTile((layer, x, y, gid) => this.putTile(this.layers[layer], x, y, gid));
    // A tint goes to the tiles that a layer has.
    for (const [i, layer] of json.layers.filter(({ type }) => type === 'tilelayer').entries())
      applySettings(this.layers[i], layer);
    this.layers[0]?.once('destroy', () => images.map((image) => image.destroy()));
    this.#addFramesOfObjects();
    animateTiles(this.map, sheets);
  }

  /** `gid` is a tile's number in Tiled, with its flips. One that the images lack is out of sight, and is left out. */
  putTile(layer: Layer, x: number, y: number, gid: number): Tile | undefined {
    const look = this.#looks.get(gid) ?? this.#addLook(layer, gid);
    if (!look) return undefined;
    const tile = tileIn(layer, x, y);
    changeTile(tile, look.kind);
    if (look.rotation !== 0) tile.rotation = look.rotation;
    if (look.isFlipped) tile.flipX = true;
    tile.pixelX = x * tile.baseWidth + look.shift.x;
    tile.pixelY = y * tile.baseHeight + look.shift.y;
    return tile;
  }

  #addLook(layer: Layer, gid: number): Look | undefined {
    const { gid: index, rotation, flipped, flippedAntiDiagonal } = phaser.Tilemaps.Parsers.Tiled.ParseGID(gid);
    const tileset = layer.gidMap[index];
    if (!tileset) return undefined;
    const { x, y } = this.#shifts.get(tileset) as Point;
    // Phaser turns a tile about its middle. In Tiled it keeps its bottom left corner.
    const turning = flippedAntiDiagonal ? (tileset.tileHeight - tileset.tileWidth) / 2 : 0;
    const kind = { ...kindOf('add.level', layer, index), collides: false };
    const look = { kind, rotation, isFlipped: flipped, shift: { x: x + turning, y: y + turning } };
    this.#looks.set(gid, look);
    return look;
  }

  #addTileset({ name, tileoffset, tileheight }: Properties, key: string): void {
    const tileset = this.map.addTilesetImage(name, key) as Phaser.Tilemaps.Tileset;
    const { tileWidth, tileHeight, tileMargin: margin, tileSpacing: spacing } = tileset;
    const { width, height } = (tileset.image as Phaser.Textures.Texture).get('__BASE');
    // Tiled needs no margin after the last column and row.
    const padded = (pixels: number, side: number): number =>
      pixelsAlong(tilesAlong(pixels, side, margin, spacing), side, margin, spacing);
    if (margin > 0) tileset.updateTileData(padded(width, tileWidth), padded(height, tileHeight));
    // In Tiled a tall tile stands on its cell.
    this.#shifts.set(tileset, { x: tileoffset?.x ?? 0, y: (tileoffset?.y ?? 0) + this.map.tileHeight - tileheight });
  }

  #addLayer(json: Properties): Layer {
    const { map } = this;
    const { name, id, width, height, offsetx: x = 0, offsety: y = 0, properties = [], visible, opacity } = json;
    const layer = addSparseLayer(map, name, map.tilesets, { x, y, width, height });
    Object.assign(layer.layer, { id, properties, visible, alpha: opacity });
    if (json.mode) blendOnCanvas(layer);
    // A large tile must still show when its own cell has left the screen, also if it is turned.
    const longest = map.tilesets.reduce((most, { tileWidth, tileHeight }) => Math.max(most, tileWidth, tileHeight), 1);
    return layer.setCullPadding(Math.ceil(longest / map.tileWidth), Math.ceil(longest / map.tileHeight));
  }

  #addImage(scene: Phaser.Scene, json: Properties): Phaser.GameObjects.Image {
    const { name, offsetx = 0, offsety = 0 } = json;
    const image = scene.sys.add.image(offsetx, offsety, textureKeyOf(scene.sys.textures, json), '__BASE');
    applySettings(image, json);
    return image.setOrigin(0).setName(name);
  }

  #addFramesOfObjects(): void {
    const { objects, tilesets } = this.map;
    for (const gid of new Set(objects.flatMap((layer) => layer.objects.flatMap((object) => object.gid ?? [])))) {
      const tileset = tilesets.filter(({ firstgid }) => firstgid <= gid).pop();
      if (tileset) addFrame(tileset, gid);
    }
  }
}
