import { sizeOfTile } from './geometry.js';
import type { MapObject, Offset, TileUse } from './model.js';
import { integerIn, isSet, nodeIn, nodesIn, numberIn, type TiledNode, textIn } from './nodes.js';
import { readProperties, withInherited } from './properties.js';

const TEXT_FLAGS = ['wrap', 'bold', 'italic', 'underline', 'strikeout', 'kerning'];

export const readOffset = ({ x = 0, y = 0 }: TiledNode): Offset => ({ x: numberIn('an x', x), y: numberIn('a y', y) });

function readText(node: TiledNode): object {
  const fields = Object.entries(node).map(([name, value]) => {
    if (name === 'pixelsize') return [name, numberIn("a text's size", value)];
    return [name, TEXT_FLAGS.includes(name) ? isSet(value) : textIn('a text', value)];
  });
  return Object.fromEntries(fields);
}

function readShape({ point, ellipse, capsule, polygon, polyline, text }: TiledNode): MapObject['shape'] | undefined {
  if (point) return { point: true };
  if (ellipse) return { ellipse: true };
  if (capsule) return { capsule: true };
  if (polygon) return { polygon: nodesIn(polygon).map(readOffset) };
  if (polyline) return { polyline: nodesIn(polyline).map(readOffset) };
  return text ? { text: readText(nodeIn('a text', text)) } : undefined;
}

/** Tiled 1.9 alone calls it `class`. */
export const classOf = (node: TiledNode): string => textIn('a class', node.type || node.class);

/** An object from a template stores only what it overrides. What it gets from its tile is added by `withTile`. */
export function readObject(node: TiledNode, template?: MapObject): MapObject {
  const number = (name: 'width' | 'height' | 'rotation'): number =>
    numberIn(`an object's ${name}`, node[name] ?? template?.[name] ?? 0);
  return {
    id: integerIn("an object's id", node.id ?? 0),
    name: textIn("an object's name", node.name ?? template?.name),
    type: classOf(node) || (template?.type ?? ''),
    ...readOffset(node),
    width: number('width'),
    height: number('height'),
    rotation: number('rotation'),
    visible: isSet(node.visible ?? template?.visible ?? true),
    opacity: node.opacity === undefined ? template?.opacity : numberIn("an object's opacity", node.opacity),
    properties: withInherited(readProperties(node), template?.properties),
    shape: readShape(node) ?? template?.shape ?? {},
  };
}

export function withTile(object: MapObject, use: TileUse): MapObject {
  const tile = use.tileset.tiles.get(use.id);
  const size = sizeOfTile(use);
  return {
    ...object,
    tile: use,
    type: object.type || (tile?.type ?? ''),
    width: object.width || size.width,
    height: object.height || size.height,
    properties: withInherited(object.properties, tile?.properties),
  };
}
