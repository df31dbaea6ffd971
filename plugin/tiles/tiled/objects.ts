import type { MapObject, Offset, TileUse } from './model.js';
import { integerIn, isSet, nodeIn, nodesIn, numberIn, type TiledNode, textIn } from './nodes.js';
import { readProperties, withInherited } from './properties.js';

export interface PixelEdges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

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
    properties: withInherited(readProperties(node), template?.properties),
    shape: readShape(node) ?? template?.shape ?? {},
  };
}

export function withTile(object: MapObject, use: TileUse): MapObject {
  const { tileset } = use;
  const tile = tileset.tiles.get(use.id);
  return {
    ...object,
    tile: use,
    type: object.type || (tile?.type ?? ''),
    width: object.width || tile?.imagewidth || tileset.tilewidth,
    height: object.height || tile?.imageheight || tileset.tileheight,
    properties: withInherited(object.properties, tile?.properties),
  };
}

/** Before rotation, from the object's own `x` and `y`. */
function cornersOf({ shape, tile, width, height }: MapObject): readonly Offset[] {
  const points = shape.polygon ?? shape.polyline;
  if (points?.length) return points;
  const given = tile?.tileset.objectalignment ?? 'unspecified';
  const anchor = !tile ? 'topleft' : given === 'unspecified' ? 'bottomleft' : given;
  const left = anchor.endsWith('left') ? 0 : anchor.endsWith('right') ? -width : -width / 2;
  const top = anchor.startsWith('top') ? 0 : anchor.startsWith('bottom') ? -height : -height / 2;
  return [left, left + width].flatMap((x) => [top, top + height].map((y) => ({ x, y })));
}

/**
 * The same in every engine, unlike `Math.sin`, and a tenth of the portable `sin` in size. A quarter turn is exact, as
 * an edge often lies just on the line between two cells.
 */
function sineOfDegrees(degrees: number): number {
  const radians = ((degrees % 360) * Math.PI) / 180;
  let sum = 0;
  for (let term = radians, power = 1; power < 40; power += 2) {
    sum += term;
    term *= (-radians * radians) / ((power + 1) * (power + 2));
  }
  return degrees % 90 === 0 ? Math.round(sum) : sum;
}

/** The least upright rectangle around an object, in pixels. */
export function boxAround(object: MapObject): PixelEdges {
  const [cosine, sine] = [sineOfDegrees(object.rotation + 90), sineOfDegrees(object.rotation)];
  const corners = cornersOf(object);
  const xs = corners.map(({ x, y }) => object.x + x * cosine - y * sine).sort((a, b) => a - b);
  const ys = corners.map(({ x, y }) => object.y + x * sine + y * cosine).sort((a, b) => a - b);
  return { left: xs[0], top: ys[0], right: xs[xs.length - 1], bottom: ys[ys.length - 1] };
}
