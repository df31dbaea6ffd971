import { describe } from '../../common/arguments.js';
import { MAX_CELLS, MAX_SIDE } from '../../common/map-size.js';
import { inFile, type TiledFiles } from './files.js';
import { PLAIN_SETTINGS, readSettings } from './layer-settings.js';
import type { Chunk, Layer, LayerSettings, MapObject, TiledMap, TileLayer, TileUse } from './model.js';
import {
  damaged,
  integerIn,
  isSet,
  MAX_NESTING,
  nodeIn,
  nodesIn,
  numberIn,
  type TiledNode,
  textIn,
  tooLarge,
} from './nodes.js';
import { readObject, withTile } from './objects.js';
import { pathFrom } from './paths.js';
import { readProperties } from './properties.js';
import { readTileData } from './tile-data.js';
import { INDEX_BITS, TileNumbers } from './tile-numbers.js';

export const MAX_LAYERS = 1000;

/** A layer that is not a group, before its content is read. */
interface LayerNode {
  readonly node: TiledNode;
  readonly name: string;
  readonly fullName: string;
  readonly settings: LayerSettings;
}

function* layersIn(group: TiledNode, names: string[], inherited: LayerSettings): Generator<LayerNode> {
  if (names.length > MAX_NESTING) throw tooLarge(`${MAX_NESTING} levels of groups`);
  for (const node of nodesIn(group.layers)) {
    const name = textIn("a layer's name", node.name);
    const settings = readSettings(node, inherited);
    if (node.type === 'group') yield* layersIn(node, [...names, name], settings);
    else yield { node, name, fullName: [...names, name].join('/'), settings };
  }
}

export function checkArea(files: TiledFiles, width: number, height: number): void {
  if (width > MAX_SIDE || height > MAX_SIDE) throw tooLarge(`${MAX_SIDE} tiles a side`);
  if (width * height > MAX_CELLS) throw tooLarge(`${MAX_CELLS} tiles`);
  files.countCells(width * height);
}

function readChunks(files: TiledFiles, map: TiledNode, { node: layer, fullName }: LayerNode): Chunk[] {
  const what = `the layer ${describe(fullName)}`;
  const isChunked = layer.chunks !== undefined || isSet(map.infinite);
  const whole = { width: layer.width ?? map.width, height: layer.height ?? map.height, data: layer.data };
  return (isChunked ? nodesIn(layer.chunks) : [whole]).map((chunk: TiledNode) => {
    const [x, y] = [chunk.x, chunk.y].map((value) => integerIn(`a place in ${what}`, value ?? 0, -(2 ** 30), 2 ** 30));
    const [width, height] = [chunk.width, chunk.height].map((value) => integerIn(`the size of ${what}`, value, 1));
    checkArea(files, width, height);
    return { x, y, width, height, gids: readTileData(what, chunk.data, layer, width * height) };
  });
}

/** Visits each cell of a layer that has a tile. */
export function forEachTile({ chunks }: TileLayer, visit: (gid: number, x: number, y: number) => void): void {
  for (const { x, y, width, gids } of chunks) {
    for (let i = 0; i < gids.length; i++)
      if (gids[i] & INDEX_BITS) visit(gids[i], x + (i % width), y + Math.floor(i / width));
  }
}

function readTilesOf(layers: readonly Layer[], numbers: TileNumbers): Map<number, TileUse> {
  const gids = new Set<number>();
  for (const layer of layers) if (layer.type === 'tilelayer') forEachTile(layer, (gid) => gids.add(gid));
  numbers.request(gids);
  const tiles = new Map<number, TileUse>();
  for (const gid of gids) {
    const use = numbers.read(gid);
    if (use) tiles.set(gid, use);
  }
  return tiles;
}

function tileOfObject({ gid }: TiledNode, numbers: TileNumbers): Pick<MapObject, 'tile' | 'hasLostTile'> | undefined {
  const number = integerIn("an object's tile", gid ?? 0, -(2 ** 31), 2 ** 32 - 1);
  if (number === 0) return undefined;
  const tile = numbers.read(number);
  return { tile, hasLostTile: !tile };
}

/** Its tile is kept apart from its own fields, as an object may put another tile in its place. */
function openTemplate(files: TiledFiles, path: string): MapObject {
  return files.shared(path, 'template', (file) => {
    const node = nodeIn("the template's object", file.object ?? nodesIn(file.objects)[0]);
    if (node.template !== undefined) throw damaged('it refers to a template itself, which only a map may do');
    const numbers = new TileNumbers(files, path, file.tileset ? [file.tileset] : file.tilesets);
    return { ...readObject(node), ...tileOfObject(node, numbers) };
  });
}

function readObjects(files: TiledFiles, path: string, numbers: TileNumbers, layer: LayerNode): MapObject[] {
  const nodes = nodesIn(layer.node.objects);
  const templates = nodes.map(({ template }) => template && pathFrom(path, textIn("a template's path", template)));
  files.request(templates.filter((template) => typeof template === 'string' && template) as string[]);
  return nodes.map((node, i) => {
    const template = templates[i] ? openTemplate(files, templates[i] as string) : undefined;
    const object = readObject(node, template);
    const { tile, hasLostTile } = tileOfObject(node, numbers) ?? template ?? {};
    const moved = { ...object, x: object.x + layer.settings.offsetx, y: object.y + layer.settings.offsety };
    // A tile's origin is at its bottom, and a rectangle's at its top.
    if (hasLostTile) return { ...moved, y: moved.y - moved.height, hasLostTile };
    return tile ? withTile(moved, tile) : moved;
  });
}

function readMap(files: TiledFiles, path: string, map: TiledNode): TiledMap {
  const numbers = new TileNumbers(files, path, map.tilesets);
  const layers: Layer[] = [];
  for (const layer of layersIn(map, [], PLAIN_SETTINGS)) {
    if (layers.length === MAX_LAYERS) throw tooLarge(`${MAX_LAYERS} layers`);
    const { node, name, fullName, settings } = layer;
    const base = { name, fullName, settings, properties: readProperties(node) };
    if (node.type === 'objectgroup') {
      const objects = readObjects(files, path, numbers, layer);
      layers.push({ ...base, type: 'objectgroup', settings: { ...settings, offsetx: 0, offsety: 0 }, objects });
    } else if (node.type === 'imagelayer') {
      const image = textIn("an image's path", node.image);
      const transparentcolor = textIn('a colour', node.transparentcolor) || undefined;
      const repeats = { repeatx: isSet(node.repeatx) || undefined, repeaty: isSet(node.repeaty) || undefined };
      if (image)
        layers.push({ ...base, type: 'imagelayer', image: pathFrom(path, image), transparentcolor, ...repeats });
    } else layers.push({ ...base, type: 'tilelayer', chunks: readChunks(files, map, layer) });
  }
  const infinite = isSet(map.infinite);
  return {
    orientation: textIn('the orientation', map.orientation) || 'orthogonal',
    infinite,
    width: infinite ? 0 : integerIn("the map's width", map.width, 1),
    height: infinite ? 0 : integerIn("the map's height", map.height, 1),
    tilewidth: integerIn("the map's tilewidth", map.tilewidth, 1),
    tileheight: integerIn("the map's tileheight", map.tileheight, 1),
    class: textIn("the map's class", map.class),
    renderorder: textIn('the render order', map.renderorder) || 'right-down',
    backgroundcolor: textIn('a colour', map.backgroundcolor) || undefined,
    parallaxoriginx: numberIn('the parallax origin', map.parallaxoriginx ?? 0) || undefined,
    parallaxoriginy: numberIn('the parallax origin', map.parallaxoriginy ?? 0) || undefined,
    properties: readProperties(map),
    layers,
    tiles: readTilesOf(layers, numbers),
  };
}

/** Reads a map, with the tilesets and templates that it uses. */
export function openMap(files: TiledFiles, path: string): TiledMap {
  return inFile(path, () => readMap(files, path, files.open(path, 'map')));
}
