import type { Point } from '../common/math/point.js';
import { Rng } from '../random/rng.js';
import { onUnitCircle } from './ellipse.js';
import { regionOf, type Shape } from './shape.js';

/**
 * A point inside the shape, uniform by area. For a line, or any shape with no area, a point on it.
 *
 * @example pointIn(this.rng, new Phaser.Geom.Circle(400, 300, 100))
 * @throws RangeError if a size is negative, or a polygon crosses itself.
 */
export function pointIn(rng: Rng, shape: Shape): Point {
  Rng.streamOf('pointIn', rng);
  return regionOf('pointIn', shape).inside(rng);
}

/** A point on the shape's edge, uniform by length. */
export function pointOn(rng: Rng, shape: Shape): Point {
  Rng.streamOf('pointOn', rng);
  return regionOf('pointOn', shape).onEdge(rng);
}

/** A vector of length 1, every direction equally likely. */
export function randomDirection(rng: Rng): Point {
  Rng.streamOf('randomDirection', rng);
  return onUnitCircle(rng);
}

/**
 * A seeded source for a particle emitter's random zone. It follows the shape if that moves.
 *
 * @example emitZone: { type: 'random', source: zoneSource(this.rng.stream('effects'), circle) }
 */
export function zoneSource(rng: Rng, shape: Shape): { getRandomPoint(point?: Partial<Point>): Point } {
  Rng.streamOf('zoneSource', rng);
  regionOf('zoneSource', shape);
  return { getRandomPoint: (point = {}) => Object.assign(point, pointIn(rng, shape)) };
}
