import { isRecord } from '../../common/arguments.js';
import type { Image, Tile, Tileset, TileUse } from './model.js';
import { integerIn, nodeIn, nodesIn, TiledError, type TiledNode, textIn, tooLarge } from './nodes.js';
import { classOf, readObject, readOffset } from './objects.js';
import { pathFrom } from './paths.js';
import { readProperties } from './properties.js';

/** Phaser keeps a record for every tile, used or not. */
export const MAX_TILES = 1_000_000;

/** How many tiles Tiled finds along one side of an image. */
export const tilesAlong = (pixels: number, side: number, margin: number, spacing: number): number =>
  Math.max(0, Math.floor((pixels - margin + spacing) / (side + spacing)));

/** The side of an image that holds so many tiles, with the margin at both ends that Phaser wants. */
export const pixelsAlong = (tiles: number, side: number, margin: number, spacing: number): number =>
  2 * margin + tiles * (side + spacing) - spacing;

function readImage(node: TiledNode, file: string): Image | undefined {
  if (node.image === undefined) return undefined;
  const image = textIn("an image's path", node.image);
  if (!image) throw new TiledError('has an image with no path: save the image as a file, and choose it in Tiled');
  return {
    image: pathFrom(file, image),
    imagewidth: integerIn("an image's width", node.imagewidth ?? 0),
    imageheight: integerIn("an image's height", node.imageheight ?? 0),
  };
}

function readPart(node: TiledNode): Pick<Tile, 'x' | 'y' | 'width' | 'height'> | undefined {
  if (node.image === undefined || node.width === undefined) return undefined;
  const [x, y, width, height] = [node.x ?? 0, node.y ?? 0, node.width, node.height].map((value) =>
    integerIn("the part of a tile's image", value),
  );
  return { x, y, width, height };
}

function readTile(node: TiledNode, file: string): Tile {
  const shapes = node.objectgroup ?? nodesIn(node.layers)[0];
  const frames = nodesIn(node.animation).map(({ tileid, duration }) => ({
    tileid: integerIn("a frame's tile", tileid),
    duration: integerIn("a frame's duration", duration),
  }));
  return {
    id: integerIn("a tile's id", node.id, 0, MAX_TILES),
    type: classOf(node) || undefined,
    ...readImage(node, file),
    ...readPart(node),
    properties: readProperties(node),
    animation: frames.length > 0 ? frames : undefined,
    shapes: shapes ? nodesIn(nodeIn("a tile's shapes", shapes).objects).map((shape) => readObject(shape)) : undefined,
  };
}

/** Before Tiled 1.2, JSON keeps the tiles' properties apart from the tiles. */
function tileNodes({ tiles, tileproperties }: TiledNode): TiledNode[] {
  const nodes = new Map(nodesIn(tiles).map((node) => [String(node.id), node]));
  for (const [id, properties] of Object.entries(isRecord(tileproperties) ? tileproperties : {}))
    nodes.set(id, { id, ...nodes.get(id), properties });
  return nodesIn([...nodes.values()]);
}

/** `file` is the path of the file that holds the tileset: its own, or a map's. */
export function readTileset(node: TiledNode, file: string): Tileset {
  const size = (name: string, least: number, usual?: number): number =>
    integerIn(`a tileset's ${name}`, node[name] ?? usual, least);
  const [tilewidth, tileheight] = [size('tilewidth', 1), size('tileheight', 1)];
  const [margin, spacing] = [size('margin', 0, 0), size('spacing', 0, 0)];
  const image = readImage(node, file);
  const tiles = tileNodes(node).map((tile) => readTile(tile, file));

  // Tiled counts the tiles anew from the image, so the stated counts serve only where its size is unknown.
  const fitting = (pixels: number, side: number): number => tilesAlong(pixels, side, margin, spacing);
  const columns = fitting(image?.imagewidth ?? 0, tilewidth) || size('columns', 0, 0);
  const tilecount = columns * fitting(image?.imageheight ?? 0, tileheight) || size('tilecount', 0, 0);
  if (tilecount > MAX_TILES) throw tooLarge(`${MAX_TILES} tiles in a tileset`);

  return {
    name: textIn("a tileset's name", node.name),
    ...image,
    tilewidth,
    tileheight,
    margin,
    spacing,
    columns,
    tilecount: image ? tilecount : tiles.length,
    transparentcolor: textIn('a colour', node.transparentcolor) || undefined,
    tileoffset: node.tileoffset ? readOffset(nodeIn("a tileset's offset", node.tileoffset)) : undefined,
    objectalignment: textIn('an alignment', node.objectalignment) || undefined,
    tilerendersize: textIn('a render size', node.tilerendersize) || undefined,
    fillmode: textIn('a fill mode', node.fillmode) || undefined,
    properties: readProperties(node),
    tiles: new Map(tiles.map((tile) => [tile.id, tile])),
  };
}

/** Its image may have gained rows since the tileset was saved, which only the image itself can tell. */
export const isBeyondCount = ({ tileset, id }: TileUse): boolean =>
  !!tileset.image && tileset.tilecount > 0 && id >= tileset.tilecount;

/** The paths of its image, or of a collection's images. */
export function imagesOf({ image, tiles }: Tileset): string[] {
  return image ? [image] : [...tiles.values()].flatMap((tile) => tile.image ?? []);
}
