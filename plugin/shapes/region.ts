import type { Point } from '../common/math/point.js';
import type { Rng } from '../random/rng.js';

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** A shape once checked, ready to give points. */
export interface Region {
  readonly area: number;
  /** Never too low; for an ellipse, an estimate. */
  readonly perimeter: number;
  /** Holds all of it. */
  readonly box: Box;
  inside(rng: Rng): Point;
  onEdge(rng: Rng): Point;
}

export function boxAround(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}
