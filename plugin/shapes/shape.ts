import { badArgument, checkFinite, checkNonNegative, isRecord } from '../common/arguments.js';
import type { Point } from '../common/math/point.js';
import { ellipse, ring } from './ellipse.js';
import { placed } from './placed.js';
import { line, path, polygon, rectangle } from './polygon.js';
import type { Region } from './region.js';

/**
 * A `Phaser.Geom` shape or a plain object with the same fields; a ring; an object from Tiled; an Arcade body;
 * or an upright game object that is a rectangle or a circle.
 */
export type Shape =
  | { x: number; y: number; width: number; height: number }
  | { x: number; y: number; radius: number; innerRadius?: number }
  | { points: readonly Point[] }
  | { x1: number; y1: number; x2: number; y2: number }
  | TiledObject;

/** Phaser's type for these has nearly every field optional. */
interface TiledObject {
  id: number;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  rotation?: number;
  ellipse?: unknown;
  polygon?: readonly Partial<Point>[];
  polyline?: readonly Partial<Point>[];
}

type Fields = Record<string, unknown>;

/** `Phaser.Geom.ELLIPSE`. Only this tells an ellipse, whose x and y are its centre, from a rectangle. */
const ELLIPSE_TYPE = 1;

/** Keeps every product of two coordinates finite. */
const MAX_COORDINATE = 1e15;
const MAX_CORNERS = 10_000;
const ORIGIN: Point = { x: 0, y: 0 };

const EXPECTED =
  "pass a Phaser.Geom shape, { x, y, width, height }, { x, y, radius }, { points }, or an object's getBounds()";

/** Reads the fields of one shape, and names the call in its errors. */
class ShapeReader {
  constructor(
    private readonly call: string,
    private readonly shape: Fields,
  ) {}

  region(): Region {
    const { shape, call } = this;
    if ('isCircle' in shape) return this.#body();
    // A camera is its viewport.
    if (typeof shape.getBounds === 'function' && !('worldView' in shape)) return this.#gameObject();
    if ('points' in shape) return polygon(call, this.#corners('points', 3), shape.points as object);
    if ('x3' in shape)
      return polygon(
        call,
        ['1', '2', '3'].map((suffix) => this.#corner(suffix)),
        shape,
      );
    if ('x1' in shape) return line(this.#corner('1'), this.#corner('2'));
    if ('radius' in shape) return this.#circle();
    if (
      shape.polygon ||
      shape.polyline ||
      shape.ellipse ||
      shape.gid ||
      shape.point ||
      shape.capsule ||
      (shape.rotation && !('worldView' in shape))
    ) {
      return placed(this.#tiledObject(), this.#corner(), shape.rotation === undefined ? 0 : this.#number('rotation'));
    }
    if (!('width' in shape)) throw badArgument(call, EXPECTED, shape, false);
    const [width, height] = this.#size();
    return shape.type === ELLIPSE_TYPE
      ? ellipse(this.#corner(), width / 2, height / 2)
      : rectangle(this.#corner(), width, height);
  }

  #circle(): Region {
    const radius = this.#number('radius');
    const inner = this.shape.innerRadius === undefined ? 0 : this.#number('innerRadius');
    if (inner > radius)
      throw badArgument(this.call, `shape.innerRadius must not be above its radius of ${radius}`, inner);
    return inner > 0 ? ring(this.#corner(), inner, radius) : ellipse(this.#corner(), radius, radius);
  }

  /** Around its own x and y, about which Tiled turns it. */
  #tiledObject(): Region {
    const { shape, call } = this;
    if (shape.polygon) return polygon(call, this.#corners('polygon', 3), shape.polygon);
    if (shape.polyline) return path(this.#corners('polyline', 2));
    if (shape.point) return line(ORIGIN, ORIGIN);
    if (shape.capsule || !('width' in shape)) throw badArgument(call, EXPECTED, shape, false);
    const [width, height] = this.#size();
    if (shape.ellipse) return ellipse({ x: width / 2, y: height / 2 }, width / 2, height / 2);
    // A tile stands on its y.
    return rectangle({ x: 0, y: shape.gid ? -height : 0 }, width, height);
  }

  #body(): Region {
    const { x, y } = this.#corner();
    const [width, height] = this.#size();
    return this.shape.isCircle
      ? ellipse({ x: x + width / 2, y: y + height / 2 }, width / 2, height / 2)
      : rectangle({ x, y }, width, height);
  }

  #gameObject(): Region {
    const { type, rotation, parentContainer, geom, radius, isRounded, startAngle, endAngle, originX, points } =
      this.shape;
    const isDisc = type === 'Arc' && startAngle === 0 && endAngle === 360;
    const isBox = type === 'Rectangle' ? !(radius && isRounded) : !geom && !points && type !== 'Container';
    if (originX === undefined || rotation || parentContainer || !(isDisc || isBox)) {
      throw new TypeError(
        `${this.call}: cannot tell what area this object covers. Pass its getBounds(), or a Phaser.Geom shape`,
      );
    }
    const [[x, width], [y, height]] = [
      ['x', 'originX', 'displayWidth'],
      ['y', 'originY', 'displayHeight'],
    ].map(([place, origin, size]) => {
      // A mirrored object has a size below 0.
      const length = this.#number(size);
      return [this.#number(place) - this.#number(origin) * length + Math.min(0, length), Math.abs(length)];
    });
    return isDisc
      ? ellipse({ x: x + width / 2, y: y + height / 2 }, width / 2, height / 2)
      : rectangle({ x, y }, width, height);
  }

  #size(): [width: number, height: number] {
    return [this.#number('width'), this.#number('height')];
  }

  #corner(suffix: string = ''): Point {
    return { x: this.#number(`x${suffix}`), y: this.#number(`y${suffix}`) };
  }

  #corners(field: string, fewest: number): Point[] {
    const points = this.shape[field];
    if (!Array.isArray(points) || points.length < fewest || points.length > MAX_CORNERS) {
      throw badArgument(
        this.call,
        `shape.${field} must be an array of ${fewest} to ${MAX_CORNERS} points`,
        points,
        Array.isArray(points),
      );
    }
    return Array.from(points, (point, i) => ({
      x: this.#number('x', point ?? null, `${field}[${i}]`),
      y: this.#number('y', point ?? null, `${field}[${i}]`),
    }));
  }

  #number(field: string, holder: Fields | null = this.shape, label: string = 'shape'): number {
    const value = holder?.[field] as number;
    (/^(width|height|radius|innerRadius)$/.test(field) ? checkNonNegative : checkFinite)(
      this.call,
      `${label}.${field}`,
      value,
    );
    if (Math.abs(value) > MAX_COORDINATE)
      throw badArgument(this.call, `${label}.${field} must be within ${MAX_COORDINATE} of 0`, value);
    return value;
  }
}

export function regionOf(call: string, shape: unknown): Region {
  if (!isRecord(shape)) throw badArgument(call, EXPECTED, shape, false);
  return new ShapeReader(call, shape).region();
}
