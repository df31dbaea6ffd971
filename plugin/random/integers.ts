import { badArgument, checkInteger, checkOrder } from '../common/arguments.js';
import type { WordStream } from './engine/word-stream.js';

const WORD_RANGE = 2 ** 32;

/** The high word of `a * b`. */
function highWord(a: number, b: number, lowWord: number): number {
  // The double product is off by 2^11 at most, which rounding removes.
  return ((a * b - lowWord) * 2 ** -32 + 0.5) >>> 0;
}

// Each of these multiplies a random fraction by the bound, and rejects the few fractions that would cause bias
// (Lemire, "Fast Random Integer Generation in an Interval"). They agree wherever their ranges overlap.

// A const, because engines check at each call that a function declaration has not been reassigned.
const belowOneWord = (source: WordStream, bound: number): number => {
  const word = source.int32();
  if (bound <= 0xfff) {
    // For a small bound, the word's top half nearly always decides: the lower half adds less than `bound` to `top`,
    // and a `rest` above 0 rules out rejection.
    const top = Math.imul(word >>> 16, bound);
    const rest = top & 0xffff;
    if (rest > 0 && rest <= 0xffff - bound) return top >>> 16;
  }
  return scaleOrRedraw(source, bound, word);
};

function scaleOrRedraw(source: WordStream, bound: number, firstWord: number): number {
  for (let word = firstWord >>> 0; ; word = source.int32() >>> 0) {
    const low = Math.imul(word, bound) >>> 0;
    if (low >= bound || low >= WORD_RANGE % bound) return highWord(word, bound, low);
  }
}

function belowTwoWords(source: WordStream, bound: number): number {
  const boundHigh = Math.floor(bound / WORD_RANGE);
  const boundLow = bound >>> 0;
  for (;;) {
    const high = source.int32() >>> 0;
    const low = source.int32() >>> 0;
    const lowest = Math.imul(low, boundLow) >>> 0;
    const cross = Math.imul(high, boundLow) >>> 0;
    // Split before adding, as the whole sum could pass 2^53.
    const otherCross = low * boundHigh;
    const middle = cross + (otherCross >>> 0) + highWord(low, boundLow, lowest);
    const remainderHigh = middle >>> 0;
    if (remainderHigh > boundHigh || remainderHigh * WORD_RANGE + lowest >= 2 ** 64 % bound) {
      const carries = Math.floor(otherCross / WORD_RANGE) + Math.floor(middle / WORD_RANGE);
      return high * boundHigh + highWord(high, boundLow, cross) + carries;
    }
  }
}

/** `count` words as one number, the first highest. */
export function bigWords(source: WordStream, count: number): bigint {
  let value = 0n;
  for (let i = 0; i < count; i++) value = (value << 32n) | BigInt(source.int32() >>> 0);
  return value;
}

function belowBig(source: WordStream, bound: bigint): bigint {
  const words = Math.ceil((bound - 1n).toString(16).length / 8);
  const bits = BigInt(32 * words);
  const rejected = (1n << bits) % bound;
  for (;;) {
    const product = bigWords(source, words) * bound;
    if (BigInt.asUintN(32 * words, product) >= rejected) return product >> bits;
  }
}

/** Uniform from 0 to `bound - 1`, for a safe integer `bound` of 1 or more. */
export function uniformBelow(source: WordStream, bound: number): number {
  return bound <= WORD_RANGE ? belowOneWord(source, bound) : belowTwoWords(source, bound);
}

// `below` and `between` take the common case in few enough steps for the engine to inline them.

export function below(source: WordStream, bound: number | bigint): number | bigint {
  return typeof bound === 'number' && (bound | 0) === bound && bound > 0
    ? belowOneWord(source, bound)
    : belowWide(source, bound);
}

function belowWide(source: WordStream, bound: number | bigint): number | bigint {
  if (typeof bound === 'bigint') {
    if (bound < 1n) throw badArgument('below', 'n must be 1 or more', bound, true);
    return belowBig(source, bound);
  }
  checkInteger('below', 'n', bound, 1);
  return uniformBelow(source, bound);
}

export function between(source: WordStream, min: number | bigint, max: number | bigint): number | bigint {
  if (typeof min === 'number' && typeof max === 'number' && (min | 0) === min && (max | 0) === max && min <= max) {
    return min + belowOneWord(source, max - min + 1);
  }
  return betweenWide(source, min, max);
}

function betweenWide(source: WordStream, min: number | bigint, max: number | bigint): number | bigint {
  if (typeof min === 'bigint' && typeof max === 'bigint') {
    checkOrder('between', min, max);
    return min + belowBig(source, max - min + 1n);
  }
  if (typeof min === 'bigint' || typeof max === 'bigint') {
    throw badArgument(
      'between',
      'min and max must both be numbers or both be bigints',
      typeof min === 'bigint' ? max : min,
      false,
    );
  }
  checkInteger('between', 'min', min);
  checkInteger('between', 'max', max);
  checkOrder('between', min, max);
  const span = max - min + 1;
  if (Number.isSafeInteger(span)) return min + uniformBelow(source, span);
  return Number(betweenWide(source, BigInt(min), BigInt(max)));
}
