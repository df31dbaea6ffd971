// Where Tiled draws tiles and objects, in pixels.

import type { MapObject, Offset, TileUse } from './model.js';

export interface PixelEdges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface PixelBox extends Offset {
  readonly width: number;
  readonly height: number;
}

export function sizeOfTile({ tileset, id }: Pick<TileUse, 'tileset' | 'id'>): { width: number; height: number } {
  const tile = tileset.tiles.get(id);
  return {
    width: tile?.width || tile?.imagewidth || tileset.tilewidth,
    height: tile?.height || tile?.imageheight || tileset.tileheight,
  };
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

/** Clockwise, about 0, 0. */
export function turned({ x, y }: Offset, degrees: number): Offset {
  if (degrees === 0) return { x, y };
  const [cosine, sine] = [sineOfDegrees(degrees + 90), sineOfDegrees(degrees)];
  return { x: x * cosine - y * sine, y: x * sine + y * cosine };
}

/** Before rotation, from the object's own `x` and `y`. For a tile, this is where its image is. */
export function ownBox({ tile, width, height }: MapObject): PixelBox {
  if (!tile) return { x: 0, y: 0, width, height };
  const { objectalignment = 'unspecified', tileoffset, fillmode } = tile.tileset;
  const anchor = objectalignment === 'unspecified' ? 'bottomleft' : objectalignment;
  const left = anchor.endsWith('left') ? 0 : anchor.endsWith('right') ? -width : -width / 2;
  const top = anchor.startsWith('top') ? 0 : anchor.startsWith('bottom') ? -height : -height / 2;

  const size = sizeOfTile(tile);
  const fit = Math.min(width / size.width, height / size.height);
  const drawn =
    fillmode === 'preserve-aspect-fit' ? { width: fit * size.width, height: fit * size.height } : { width, height };
  return {
    x: left + (width - drawn.width) / 2 + ((tileoffset?.x ?? 0) * drawn.width) / size.width,
    y: top + (height - drawn.height) / 2 + ((tileoffset?.y ?? 0) * drawn.height) / size.height,
    ...drawn,
  };
}

function cornersOf(object: MapObject): readonly Offset[] {
  const points = object.shape.polygon ?? object.shape.polyline;
  if (points?.length) return points;
  const box = ownBox(object);
  return [box.x, box.x + box.width].flatMap((x) => [box.y, box.y + box.height].map((y) => ({ x, y })));
}

/** The least upright rectangle around an object. */
export function boxAround(object: MapObject): PixelEdges {
  const corners = cornersOf(object).map((corner) => turned(corner, object.rotation));
  const xs = corners.map(({ x }) => object.x + x).sort((a, b) => a - b);
  const ys = corners.map(({ y }) => object.y + y).sort((a, b) => a - b);
  return { left: xs[0], top: ys[0], right: xs[xs.length - 1], bottom: ys[ys.length - 1] };
}

/** A tile object that is placed by the bottom left of its image, which is the only way that Phaser knows. */
export function byBottomLeft(object: MapObject): MapObject {
  if (!object.tile) return object;
  const { x, y, width, height } = ownBox(object);
  const corner = turned({ x, y: y + height }, object.rotation);
  return { ...object, x: object.x + corner.x, y: object.y + corner.y, width, height };
}
