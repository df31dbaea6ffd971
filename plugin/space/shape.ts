import { badArgument, checkFinite, checkNonNegative, isRecord } from '../checks/arguments.js';
import type { Point } from '../random/gaussian.js';
import { ellipse } from './ellipse.js';
import { line, polygon, rectangle } from './polygon.js';
import type { Region } from './region.js';

/** A `Phaser.Geom` rectangle, circle, ellipse, triangle, polygon or line, or a plain object with the same fields. */
export type Shape =
  | { x: number; y: number; width: number; height: number }
  | { x: number; y: number; radius: number }
  | { points: readonly Point[] }
  | { x1: number; y1: number; x2: number; y2: number };

/** `Phaser.Geom.ELLIPSE`. Only this tells an ellipse, whose x and y are its centre, from a rectangle. */
const ELLIPSE_TYPE = 1;

/** Keeps every product of two coordinates finite. */
const MAX_COORDINATE = 1e15;
const MAX_CORNERS = 10_000;

const EXPECTED = 'pass a Phaser.Geom shape, { x, y, width, height }, { x, y, radius } or { points }';

function numberIn(call: string, holder: unknown, field: string, label: string = 'shape'): number {
  const value = (holder as Record<string, number> | undefined)?.[field] as number;
  (/width|height|radius/.test(field) ? checkNonNegative : checkFinite)(call, `${label}.${field}`, value);
  if (Math.abs(value) > MAX_COORDINATE)
    throw badArgument(call, `${label}.${field} must be within ${MAX_COORDINATE} of 0`, value);
  return value;
}

export function regionOf(call: string, given: Shape): Region {
  const shape: unknown = given;
  if (!isRecord(shape)) throw badArgument(call, EXPECTED, shape, false);
  const read = (field: string): number => numberIn(call, shape, field);
  const corner = (suffix: string): Point => ({ x: read(`x${suffix}`), y: read(`y${suffix}`) });

  if ('points' in shape) {
    const { points } = shape;
    if (!Array.isArray(points) || points.length < 3 || points.length > MAX_CORNERS) {
      throw badArgument(
        call,
        `shape.points must be an array of 3 to ${MAX_CORNERS} points`,
        points,
        Array.isArray(points),
      );
    }
    const corners = Array.from(points, (point, i) => ({
      x: numberIn(call, point, 'x', `points[${i}]`),
      y: numberIn(call, point, 'y', `points[${i}]`),
    }));
    return polygon(call, corners, points);
  }
  if ('x3' in shape) return polygon(call, ['1', '2', '3'].map(corner), shape);
  if ('x1' in shape) return line(corner('1'), corner('2'));
  if ('radius' in shape) return ellipse(corner(''), read('radius'), read('radius'));
  if (!('width' in shape)) throw badArgument(call, EXPECTED, shape, false);
  if (shape.type === ELLIPSE_TYPE) return ellipse(corner(''), read('width') / 2, read('height') / 2);
  return rectangle(corner(''), read('width'), read('height'));
}
