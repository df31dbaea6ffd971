import type { StitchedLevel } from 'phaser-twister/core';
import { fileNameOf } from './hand-made.js';

type TiledJson = ReturnType<StitchedLevel['toTiled']>;
type Images = ReadonlyMap<string, ImageBitmap>;

const [FLIP_X, FLIP_Y, FLIP_DIAGONAL, INDEX] = [0x80000000, 0x40000000, 0x20000000, 0x0fffffff];

/** The tile's image, and the part of it that the tile shows. */
function findTile({ tilesets }: TiledJson, index: number) {
  const tileset = tilesets.filter(({ firstgid }) => firstgid <= index).at(-1) ?? tilesets[0];
  const { image, firstgid, tilewidth, tileheight, margin, spacing, columns, tiles } = tileset;
  const id = index - firstgid;
  const own = !image && tiles.find((tile: { id: number }) => tile.id === id);
  if (own) return { name: fileNameOf(own.image), x: 0, y: 0, width: own.imagewidth, height: own.imageheight };
  const [x, y] = [(id % columns) * (tilewidth + spacing), Math.floor(id / columns) * (tileheight + spacing)];
  return { name: fileNameOf(image), x: margin + x, y: margin + y, width: tilewidth, height: tileheight };
}

export function missingImages(map: TiledJson, images: Images): string[] {
  const indexes = new Set(map.layers.flatMap(({ data = [] }) => data.map((gid: number) => gid & INDEX)));
  const names = [...indexes].filter((index) => index > 0).map((index) => findTile(map, index).name);
  return [...new Set(names)].filter((name) => !images.has(name));
}

/** Paints the tile layers, on a context whose unit is a cell. */
export function paintTiles(context: CanvasRenderingContext2D, map: TiledJson, images: Images): void {
  for (const { data = [], visible, opacity, offsetx = 0, offsety = 0 } of map.layers) {
    data.forEach((gid: number, i: number) => {
      const tile = gid !== 0 && visible ? findTile(map, gid & INDEX) : undefined;
      const image = tile && images.get(tile.name);
      if (!image) return;
      const [width, height] = [tile.width / map.tilewidth, tile.height / map.tileheight];
      context.save();
      Object.assign(context, { globalAlpha: opacity, imageSmoothingEnabled: false });
      context.translate(offsetx / map.tilewidth, offsety / map.tileheight);
      context.translate((i % map.width) + width / 2, Math.floor(i / map.width) + 1 - height / 2);
      context.scale(gid & FLIP_X ? -1 : 1, gid & FLIP_Y ? -1 : 1);
      if (gid & FLIP_DIAGONAL) context.transform(0, 1, 1, 0, 0, 0);
      context.drawImage(image, tile.x, tile.y, tile.width, tile.height, -width / 2, -height / 2, width, height);
      context.restore();
    });
  }
}
