import { badArgument, checkFinite, checkOrder } from '../checks/arguments.js';
import type { WordStream } from '../engine/word-stream.js';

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
