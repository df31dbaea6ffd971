import { badArgument, checkFinite, checkFunction, checkInteger, checkOptions } from '../common/arguments.js';
import type { Point } from '../common/math/point.js';
import { allOrNothing } from '../random/all-or-nothing.js';
import { Rng } from '../random/rng.js';
import { CoveredCells } from './covered-cells.js';
import { GriddedPoints } from './gridded-points.js';
import type { Region } from './region.js';
import { regionOf, type Shape } from './shape.js';
import { SpacedPoints } from './spaced-points.js';
import { WideSpacings } from './wide-spacings.js';

export interface ScatterOptions {
  /** The least distance between two points. */
  spacing: number;
  /** Stop at this many. They are still spread over the whole shape. */
  max?: number;
  /** Whether a point may be used, such as whether it is on the floor. */
  accept?(point: Point): boolean;
  /** A wider spacing by place. Two points keep the wider of theirs, and never less than `spacing`. */
  spacingAt?(point: Point): number;
  /** Points that are there already. New ones keep their distance from these, which are not returned. */
  avoid?: readonly Point[];
}

const MAX_POINTS = 1_000_000;
const TRIES_PER_PLACE = 30;
const FEWEST_TRIES = 10_000;

/** With `max`, the search ends even where `accept` passes almost nothing of a vast shape. */
const TRIES_PER_POINT_WANTED = 1000;

function checkAvoid(avoid: readonly Point[]): void {
  if (!Array.isArray(avoid) || avoid.length > MAX_POINTS) {
    throw badArgument('scatter', `avoid must be an array of at most ${MAX_POINTS} points`, avoid, Array.isArray(avoid));
  }
  for (const [i, point] of avoid.entries())
    for (const axis of ['x', 'y']) checkFinite('scatter', `avoid[${i}].${axis}`, point?.[axis]);
}

/** Gives the test that a try has still to pass once it is `spacing` from the others, and which notes those that pass. */
function admitter({ spacing, accept, spacingAt, avoid = [] }: ScatterOptions): (point: Point) => boolean {
  const isAccepted = (point: Point): boolean => !accept || accept({ ...point });
  if (!spacingAt) return isAccepted;
  const wide = new WideSpacings(spacing);
  for (const point of avoid) wide.add(point, spacing);
  return (point) => {
    const wanted = spacingAt({ ...point });
    checkFinite('scatter', 'what spacingAt gives', wanted);
    const radius = Math.max(spacing, wanted);
    if (!wide.hasRoomFor(point, radius) || !isAccepted(point)) return false;
    wide.add(point, radius);
    return true;
  };
}

/** The next try that falls on no covered cell, if one is left. */
function nextUncovered(
  rng: Rng,
  region: Region,
  covered: CoveredCells | undefined,
  budget: { tries: number },
): Point | undefined {
  for (let left = budget.tries | 0; left > 0; left--) {
    const { x, y } = region.inside(rng);
    if (covered?.has(x, y)) continue;
    budget.tries = left - 1;
    return { x, y };
  }
  return undefined;
}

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
  checkOptions('scatter', options, ['spacing', 'max', 'accept', 'spacingAt', 'avoid']);
  const { spacing, max = Number.POSITIVE_INFINITY, accept, spacingAt, avoid = [] } = options;
  if (!(Number.isFinite(spacing) && spacing * spacing > 0 && spacing > 0))
    throw badArgument('scatter', 'spacing must be a finite number above 0', spacing);
  if (max !== Number.POSITIVE_INFINITY) checkInteger('scatter', 'max', max, 0);
  if (accept !== undefined) checkFunction('scatter', 'accept', accept);
  if (spacingAt !== undefined) checkFunction('scatter', 'spacingAt', spacingAt);
  checkAvoid(avoid);

  const places = Math.ceil(region.area / spacing / spacing + region.perimeter / spacing / 2) + 1;
  const wanted = Math.min(places, max);
  if (wanted > MAX_POINTS) {
    throw new RangeError(
      `scatter: a spacing of ${spacing} leaves room for about ${places} points, and the limit is ${MAX_POINTS}: widen it, or set max`,
    );
  }

  const tries = FEWEST_TRIES + Math.min(TRIES_PER_PLACE * Math.min(places, MAX_POINTS), TRIES_PER_POINT_WANTED * max);
  const covered = CoveredCells.over(region.box, spacing, tries);
  // Points to avoid may share a cell, or lie outside the box.
  const grid = covered && avoid.length === 0 ? GriddedPoints.over(region.box, spacing, wanted) : undefined;
  const taken = grid ?? new SpacedPoints(spacing, wanted + avoid.length);
  for (const point of avoid) taken.add(point);
  const admit = admitter(options);
  const points: Point[] = [];
  const budget = { tries };
  return allOrNothing('scatter', rng, () => {
    while (points.length < max) {
      const point = nextUncovered(rng, region, covered, budget);
      if (!point) break;
      if (!taken.hasRoomFor(point) || !admit(point)) continue;
      taken.add(point);
      covered?.coverAround(point);
      points.push(point);
    }
    return points;
  });
}
