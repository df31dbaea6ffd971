// Tiled's tilesets and images, as textures that Phaser can cut up.

import type * as Phaser from 'phaser';
import type { Properties } from '../../levels/rooms/types.js';
import { channelsOf } from '../../tiles/tiled/layer-settings.js';

type Textures = Phaser.Textures.TextureManager;

function sheetOfTile(tileset: Properties, source: Properties): Properties {
  const { id, image, imagewidth, imageheight, x, y, width: partWidth, height: partHeight, animation, ...tile } = source;
  const width = partWidth || imagewidth || tileset.tilewidth;
  const height = partHeight || imageheight || tileset.tileheight;
  return {
    ...{ name: `${tileset.name} ${id}`, firstgid: tileset.firstgid + id, tileoffset: tileset.tileoffset },
    ...{ image, imagewidth: width, imageheight: height, tilewidth: width, tileheight: height },
    part: partWidth && [x, y, width, height],
    // Its frames are other sheets, so they count from its own number.
    frames: animation?.map((frame: Properties) => ({ ...frame, tileid: frame.tileid - id })),
    tiles: [{ ...tile, id: 0 }],
  };
}

/** Phaser 3 loses the sizes or the properties of a collection of images, so each image becomes a tileset. */
export function asSheets(tileset: Properties): Properties[] {
  if (tileset.image) return [tileset];
  return tileset.tiles.flatMap((tile: Properties) => (tile.image ? sheetOfTile(tileset, tile) : []));
}

/** `load.rooms` keeps an image under its path. A game that parses its own rooms may use the name of the tileset or layer. */
export function loadedKeyOf(textures: Textures, { image, name }: Properties): string {
  const key = [image, name].find((each) => textures.exists(each));
  if (key !== undefined) return key;
  throw new RangeError(
    `add.level: the image ${JSON.stringify(image)} has not loaded: use this.load.rooms, or load it with that path as its key`,
  );
}

function clearColour(context: CanvasRenderingContext2D, colour: string): void {
  const [, red, green, blue] = channelsOf(colour);
  const pixels = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const { data } = pixels;
  for (let i = 0; i < data.length; i += 4)
    if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) data[i + 3] = 0;
  context.putImageData(pixels, 0, 0);
}

function addCopy(textures: Textures, key: string, original: string, { part, transparentcolor }: Properties): void {
  const image = textures.get(original).getSourceImage() as HTMLImageElement;
  const [x, y, width, height] = part || [0, 0, image.width, image.height];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.drawImage(image, -x, -y);
  if (transparentcolor) clearColour(context, transparentcolor);
  textures.addImage(key, canvas as unknown as HTMLImageElement);
}

/** How the first sheet to use each texture cuts it, as a texture has only one frame of each number. */
const cuts: WeakMap<object, string> = /* @__PURE__ */ new WeakMap();

/** For a sheet or an image layer: the texture that was loaded or, where that will not do, a copy. */
export function textureKeyOf(textures: Textures, sheet: Properties): string {
  const { tilewidth, tileheight, margin = 0, spacing = 0, part, transparentcolor } = sheet;
  const loaded = loadedKeyOf(textures, sheet);
  const [texture, cut] = [textures.get(loaded), tilewidth && `${[tilewidth, tileheight, margin, spacing]}`];
  if (!part && !transparentcolor) {
    if (cut && !cuts.has(texture)) cuts.set(texture, cut);
    if (!cut || cuts.get(texture) === cut) return loaded;
  }
  const key = [loaded, cut, part, transparentcolor].filter(Boolean).join(' ');
  if (!textures.exists(key)) addCopy(textures, key, loaded, sheet);
  return key;
}

/** `createFromObjects` asks the texture for a frame with the tile's number. */
export function addFrame(tileset: Phaser.Tilemaps.Tileset, index: number): void {
  const texture = tileset.image as Phaser.Textures.Texture;
  const frame = `${index - tileset.firstgid}`;
  const corner = tileset.getTileTextureCoordinates(index) as { x: number; y: number } | null;
  if (!corner || texture.has(frame)) return;
  // An image that names no frame should still show the whole texture.
  const { firstFrame } = texture;
  texture.add(frame, 0, corner.x, corner.y, tileset.tileWidth, tileset.tileHeight);
  texture.firstFrame = firstFrame;
}
