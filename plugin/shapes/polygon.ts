import earcut, { deviation } from 'earcut';
import type { Point } from '../common/math/point.js';
import type { Rng } from '../random/rng.js';
import { Bands, drawIndex } from '../tables/bands.js';
import { boxAround, cornersOf, type Region } from './region.js';

function distance(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

function along(rng: Rng, a: Point, b: Point): Point {
  const fraction = rng.float();
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

function triangleArea([a, b, c]: readonly Point[]): number {
  return Math.abs((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
}

function inTriangle(rng: Rng, [a, b, c]: readonly Point[]): Point {
  let u = rng.float();
  let v = rng.float();
  // The far half of the parallelogram folds back onto the triangle.
  if (u + v > 1) [u, v] = [1 - u, 1 - v];
  return { x: a.x + (b.x - a.x) * u + (c.x - a.x) * v, y: a.y + (b.y - a.y) * u + (c.y - a.y) * v };
}

function outline(corners: readonly Point[]): Pick<Region, 'perimeter' | 'onEdge'> {
  const next = (i: number): Point => corners[(i + 1) % corners.length];
  const lengths = corners.map((corner, i) => distance(corner, next(i)));
  const perimeter = lengths.reduce((sum, length) => sum + length);
  return {
    perimeter,
    onEdge(rng: Rng): Point {
      const edge = perimeter > 0 ? drawIndex(rng, lengths) : 0;
      return along(rng, corners[edge], next(edge));
    },
  };
}

export function line(from: Point, to: Point): Region {
  const onLine = (rng: Rng): Point => along(rng, from, to);
  return { area: 0, perimeter: 2 * distance(from, to), box: boxAround([from, to]), inside: onLine, onEdge: onLine };
}

/** An open line through the corners: an outline that goes there and back. */
export function path(corners: readonly Point[]): Region {
  const { perimeter, onEdge } = outline([...corners, ...corners.slice(1, -1).reverse()]);
  return { area: 0, perimeter, box: boxAround(corners), inside: onEdge, onEdge };
}

export function rectangle({ x, y }: Point, width: number, height: number): Region {
  const box = { x, y, width, height };
  return {
    ...outline(cornersOf(box)),
    box,
    area: width * height,
    inside: (rng) => ({ x: x + width * rng.float(), y: y + height * rng.float() }),
  };
}

function interior(call: string, corners: readonly Point[], edge: Region['onEdge']): Pick<Region, 'area' | 'inside'> {
  // Measured from the first corner, so that a polygon far from the origin keeps its precision.
  const flat = corners.flatMap(({ x, y }) => [x - corners[0].x, y - corners[0].y]);
  const indexes = earcut(flat);
  const triangles = Array.from({ length: indexes.length / 3 }, (_, i) =>
    indexes.slice(3 * i, 3 * i + 3).map((at) => corners[at]),
  );
  const areas = triangles.map(triangleArea);
  const area = areas.reduce((sum, each) => sum + each, 0);
  if (area === 0) return { area, inside: edge };
  if (!(deviation(flat, null, 2, indexes) < 1e-6)) {
    throw new RangeError(`${call}: the polygon crosses itself, so list its points in order around its edge`);
  }
  const bands = new Bands(areas);
  return { area, inside: (rng) => inTriangle(rng, triangles[bands.draw(rng)]) };
}

/** Triangulating is slow, so it is kept for as long as the shape's corners stay the same. */
const known: WeakMap<object, { corners: readonly Point[]; region: Region }> = /* @__PURE__ */ new WeakMap();

export function polygon(call: string, corners: readonly Point[], owner: object): Region {
  const last = known.get(owner);
  if (
    last?.corners.length === corners.length &&
    last.corners.every(({ x, y }, i) => x === corners[i].x && y === corners[i].y)
  ) {
    return last.region;
  }
  const { perimeter, onEdge } = outline(corners);
  const region = { perimeter, onEdge, box: boxAround(corners), ...interior(call, corners, onEdge) };
  known.set(owner, { corners, region });
  return region;
}
