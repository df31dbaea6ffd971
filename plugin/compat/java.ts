import { badArgument, checkInteger, checkWords, isList } from '../common/arguments.js';
import { entropy } from '../random/seed.js';

export const INT_MAX = 2 ** 31 - 1;

/** A number is an `int`, a bigint a `long`, and an array an `int[]`. They may seed differently. */
export type JavaSeed = number | bigint | ArrayLike<number>;

export type Bytes = Uint8Array | Int8Array;

/** What the Java-style generators share: Commons Math's `RandomGenerator`. */
export interface RandomGenerator {
  setSeed(seed: JavaSeed): void;
  /** Any int, or with `n` one from 0 to `n - 1`. */
  nextInt(n?: number): number;
  nextLong(): bigint;
  nextBoolean(): boolean;
  nextFloat(): number;
  nextDouble(): number;
  nextGaussian(): number;
  nextBytes(buffer: Bytes): void;
}

export function checkInt(call: string, name: string, value: number, min: number = -INT_MAX - 1): void {
  checkInteger(call, name, value, min, INT_MAX);
}

export function checkLong(call: string, name: string, value: bigint, min: bigint = -(1n << 63n)): void {
  if (typeof value !== 'bigint' || value < min || value >= 1n << 63n) {
    throw badArgument(call, `${name} must be a bigint from ${min} to 2^63 - 1`, value, typeof value === 'bigint');
  }
}

/** Widens an int as Java does. */
export function toLong(call: string, seed: number | bigint): bigint {
  if (typeof seed === 'bigint') checkLong(call, 'a long seed', seed);
  else checkInt(call, 'an int seed (pass a bigint for a long)', seed);
  return BigInt(seed);
}

/** The long that Commons Math makes of any seed. An empty array is valid there, and gives 0. */
export function foldSeed(call: string, seed: JavaSeed): bigint {
  if (!isList(seed)) return toLong(call, seed);
  if (seed.length > 0) checkWords(call, 'seed', seed);
  return Array.from(seed).reduce((folded, entry) => BigInt.asIntN(64, folded * 4294967291n + BigInt(entry | 0)), 0n);
}

export function highAndLow(long: bigint): [number, number] {
  return [Number(BigInt.asUintN(32, long >> 32n)), Number(BigInt.asUintN(32, long))];
}

export function joinWords(high: number, low: number): bigint {
  return (BigInt(high) << 32n) + BigInt(low);
}

/** Stands in for the clocks that the originals read. */
export function unpredictableLong(): bigint {
  const [high, low] = entropy(2);
  return BigInt.asIntN(64, joinWords(high, low));
}
