import { badArgument, checkFinite, checkOrder } from '../common/arguments.js';
import type { WordStream } from './engine/word-stream.js';

/** A square bracket includes that end, and a round one leaves it out. */
export type Interval = '[0,1)' | '(0,1)' | '(0,1]' | '[0,1]';

function bits53(source: WordStream): number {
  return source.bits53();
}

function bits24(source: WordStream): number {
  return source.int32() >>> 8;
}

/** The reference `genrand_res53`: two words, in [0, 1). */
export function unit(source: WordStream): number {
  return source.bits53() * 2 ** -53;
}

/** In (0, 1], so safe for a logarithm. */
export function positiveUnit(source: WordStream): number {
  return unit(source) + 2 ** -53;
}

function within(call: string, interval: Interval, source: WordStream, draw: typeof bits53, steps: number): number {
  switch (interval) {
    case '[0,1)':
      return draw(source) / steps;
    case '(0,1]':
      return (draw(source) + 1) / steps;
    case '[0,1]':
      return draw(source) / (steps - 1);
    case '(0,1)':
      for (;;) {
        const step = draw(source);
        if (step > 0) return step / steps;
      }
    default:
      throw badArgument(
        call,
        "the interval must be '[0,1)', '(0,1)', '(0,1]' or '[0,1]'",
        interval,
        typeof interval === 'string',
      );
  }
}

export function float64(source: WordStream, interval: Interval): number {
  return within('float', interval, source, bits53, 2 ** 53);
}

export function float32(source: WordStream, interval: Interval): number {
  return Math.fround(within('float32', interval, source, bits24, 2 ** 24));
}

export function floatBetween(source: WordStream, min: number, max: number): number {
  checkFinite('floatBetween', 'min', min);
  checkFinite('floatBetween', 'max', max);
  checkOrder('floatBetween', min, max);
  const width = max - min;
  for (;;) {
    const fraction = unit(source);
    const value = Number.isFinite(width) ? min + width * fraction : min * (1 - fraction) + max * fraction;
    // Rounding can land on `max`.
    if (value < max || width === 0) return value;
  }
}

export function triangular(source: WordStream, min: number, max: number, given: number | undefined): number {
  checkFinite('triangular', 'min', min);
  checkFinite('triangular', 'max', max);
  checkOrder('triangular', min, max);
  const peak = given === undefined ? Math.min(max, Math.max(min, min / 2 + max / 2)) : given;
  if (!(typeof peak === 'number' && peak >= min && peak <= max))
    throw badArgument('triangular', 'peak must be from min to max', peak);
  // In halves, as the whole width may not be finite.
  const rise = (peak / 2 - min / 2) / (max / 2 - min / 2) || 0;
  const area = unit(source);
  const share = area < rise ? Math.sqrt(area * rise) : 1 - Math.sqrt((1 - area) * (1 - rise));
  return Math.min(max, Math.max(min, min * (1 - share) + max * share));
}
