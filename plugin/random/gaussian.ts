import { badArgument, checkFinite, checkNonNegative, checkOptions, checkOrder, isRecord } from '../common/arguments.js';
import { log } from '../common/math/log.js';
import type { Point } from '../common/math/point.js';
import { polar } from './polar.js';
import { positiveUnit, unit } from './reals.js';
import type { Stream } from './stream.js';

export interface JitterBounds {
  min?: number;
  max?: number;
}

const BOUND_NAMES: readonly string[] = ['min', 'max'];
const RADIUS_NAMES: readonly string[] = ['radius'];

/** Above about sqrt(2π) deviations, a window around the mean catches more normal draws than flat ones. */
const WIDE_WINDOW = 2.5;

export function standardNormal(stream: Stream): number {
  return polar(stream, stream, unit);
}

/** True with probability exp(-square / 2). */
function accepts(stream: Stream, square: number): boolean {
  return square <= -2 * log(positiveUnit(stream));
}

// The proposals are those of Robert, "Simulation of truncated normal variables". Each is accepted over a third
// of the time, wherever the window lies.

function aroundMean(stream: Stream, low: number, high: number): number {
  const isWide = high - low > WIDE_WINDOW;
  for (;;) {
    const z = isWide ? standardNormal(stream) : low + (high - low) * unit(stream);
    if (isWide ? z >= low && z <= high : accepts(stream, z * z)) return z;
  }
}

/** Measured from the window's near edge, which keeps precision far out in the tail. */
function intoTail(stream: Stream, edge: number, width: number): number {
  const rate = (edge + Math.sqrt(edge * edge + 4)) / 2;
  if (rate === Number.POSITIVE_INFINITY) return 0;
  const isNarrow = width * rate < 1;
  for (;;) {
    const offset = isNarrow ? width * unit(stream) : -log(positiveUnit(stream)) / rate;
    const fromPeak = offset - 1 / rate;
    if (offset <= width && accepts(stream, isNarrow ? offset * (2 * edge + offset) : fromPeak * fromPeak))
      return offset;
  }
}

function truncatedNormal(stream: Stream, mean: number, sd: number, min: number, max: number): number {
  if (sd === 0 || min === max) return mean;
  if (mean < min) return min + sd * intoTail(stream, (min - mean) / sd, (max - min) / sd);
  if (mean > max) return max - sd * intoTail(stream, (mean - max) / sd, (max - min) / sd);
  return mean + sd * aroundMean(stream, (min - mean) / sd, (max - mean) / sd);
}

export function jitter(stream: Stream, value: number, sd: number, bounds: JitterBounds | undefined): number {
  checkFinite('jitter', 'value', value);
  checkNonNegative('jitter', 'sd', sd);
  if (bounds !== undefined) checkOptions('jitter', bounds, BOUND_NAMES);
  const min = bounds?.min === undefined ? Number.NEGATIVE_INFINITY : bounds.min;
  const max = bounds?.max === undefined ? Number.POSITIVE_INFINITY : bounds.max;
  if (min !== Number.NEGATIVE_INFINITY) checkFinite('jitter', 'min', min);
  if (max !== Number.POSITIVE_INFINITY) checkFinite('jitter', 'max', max);
  checkOrder('jitter', min, max);
  // The clamp only undoes rounding, and settles the cases with no spread.
  return Math.min(max, Math.max(min, truncatedNormal(stream, value, sd, min, max)));
}

export function jitterPoint(stream: Stream, point: Point, sd: number, options: { radius?: number }): Point {
  if (!isRecord(point)) throw badArgument('jitterPoint', 'point must be { x, y }', point, false);
  checkFinite('jitterPoint', 'point.x', point.x);
  checkFinite('jitterPoint', 'point.y', point.y);
  checkNonNegative('jitterPoint', 'sd', sd);
  checkOptions('jitterPoint', options, RADIUS_NAMES);
  const { radius = Number.POSITIVE_INFINITY } = options;
  if (radius !== Number.POSITIVE_INFINITY) checkNonNegative('jitterPoint', 'radius', radius);

  const reach = sd === 0 ? Number.POSITIVE_INFINITY : radius / sd;
  const isWide = reach >= 1;
  for (;;) {
    const x = isWide ? standardNormal(stream) : reach * (2 * unit(stream) - 1);
    const y = isWide ? standardNormal(stream) : reach * (2 * unit(stream) - 1);
    const square = x * x + y * y;
    if (square <= reach * reach && (isWide || accepts(stream, square)))
      return { x: point.x + sd * x, y: point.y + sd * y };
  }
}
