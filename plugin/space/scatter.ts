import { badArgument, checkFunction, checkInteger, checkOptions } from '../checks/arguments.js';
import type { Point } from '../random/gaussian.js';
import { Rng } from '../random/rng.js';
import { regionOf, type Shape } from './shape.js';
import { SpacedPoints } from './spaced-points.js';

export interface ScatterOptions {
  /** The least distance between two points. */
  spacing: number;
  /** Stop at this many. They are still spread over the whole shape. */
  max?: number;
  /** Whether a point may be used, such as whether it is on the floor. */
  accept?(point: Point): boolean;
}

const MAX_POINTS = 1_000_000;
const TRIES_PER_PLACE = 30;
const FEWEST_TRIES = 10_000;

/** With `max`, the search ends even where `accept` passes almost nothing of a vast shape. */
const TRIES_PER_POINT_WANTED = 1000;

/**
 * Poisson-disk points: random, but never nearer than `spacing`. Tries fall evenly over the whole shape instead of
 * growing from a first point, so they reach every region that `accept` allows. Time is linear in the points.
 *
 * @example scatter(rng, room, { spacing: 48, accept: isFloor })
 * @throws RangeError if the shape has room for over a million points and `max` does not hold them to that.
 */
export function scatter(rng: Rng, shape: Shape, options: ScatterOptions): Point[] {
  Rng.streamOf('scatter', rng);
  const region = regionOf('scatter', shape);
  checkOptions('scatter', options, ['spacing', 'max', 'accept']);
  const { spacing, max = Number.POSITIVE_INFINITY, accept } = options;
  if (!(Number.isFinite(spacing) && spacing * spacing > 0 && spacing > 0))
    throw badArgument('scatter', 'spacing must be a finite number above 0', spacing);
  if (max !== Number.POSITIVE_INFINITY) checkInteger('scatter', 'max', max, 0);
  if (accept !== undefined) checkFunction('scatter', 'accept', accept);

  const places = Math.ceil(region.area / spacing / spacing + region.perimeter / spacing / 2) + 1;
  const wanted = Math.min(places, max);
  if (wanted > MAX_POINTS) {
    throw new RangeError(
      `scatter: a spacing of ${spacing} leaves room for about ${places} points, and the limit is ${MAX_POINTS}: widen it, or set max`,
    );
  }

  const tries = FEWEST_TRIES + Math.min(TRIES_PER_PLACE * Math.min(places, MAX_POINTS), TRIES_PER_POINT_WANTED * max);
  const found = new SpacedPoints(spacing, wanted);
  for (let i = 0; i < tries && found.points.length < max; i++) {
    const point = region.inside(rng);
    if (found.hasRoomFor(point) && (!accept || accept({ ...point }))) found.add(point);
  }
  return found.points;
}
