import { checkInt, checkLong, INT_MAX, joinWords } from './java.js';

/** Draws once, and gives the `bits` highest bits, unsigned. */
export type TopBits = (bits: number) => number;

/** `java.util.Random.nextInt`, with or without its bound. */
export function nextInt(top: TopBits, bound: number | undefined): number {
  if (bound === undefined) return top(32) | 0;
  checkInt('nextInt', 'n', bound, 1);
  if ((bound & -bound) === bound) return Math.floor((bound * top(31)) / 2 ** 31);
  for (;;) {
    const bits = top(31);
    const value = bits % bound;
    if (bits - value + bound - 1 <= INT_MAX) return value;
  }
}

export function nextUnsignedLong(top: TopBits): bigint {
  return joinWords(top(32), top(32));
}

export function nextLong(top: TopBits, bound: bigint | undefined): bigint {
  if (bound === undefined) return BigInt.asIntN(64, nextUnsignedLong(top));
  checkLong('nextLong', 'n', bound, 1n);
  for (;;) {
    const bits = nextUnsignedLong(top) >> 1n;
    const value = bits % bound;
    if (bits - value + bound - 1n < 1n << 63n) return value;
  }
}

/** A fraction in [0, 1) from two draws. Each system cuts them to its own widths. */
export function nextFraction(top: TopBits, highBits: number, lowBits: number): number {
  return (top(highBits) + top(lowBits) / (1 << lowBits)) / (1 << highBits);
}
