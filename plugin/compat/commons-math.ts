import { fillBytes } from '../random/bytes.js';
import { type GaussianCache, polar } from '../random/polar.js';
import { type Bytes, checkInt, foldSeed, INT_MAX, type JavaSeed, type RandomGenerator } from './java.js';

/** What Commons Math's `AbstractRandomGenerator` derives from `nextDouble` alike in every release. */
export abstract class DoubleBasedGenerator implements RandomGenerator {
  /** The second value of a Gaussian pair, or NaN. A subclass that takes snapshots saves and restores `spare`. */
  protected readonly cache: GaussianCache = { spare: Number.NaN };

  /** A fraction in [0, 1): the source of every other draw. */
  abstract nextDouble(): number;

  /** Java's `setSeed(long)`. Call `clear()` in it, or a Gaussian cached before reseeding comes out after. */
  protected abstract setLongSeed(seed: bigint): void;

  /** Releases differ in whether a whole int or long can be negative. */
  protected abstract nextWholeFraction(): number;

  /** An int is widened and an array folded, to the long that `setLongSeed` gets. */
  setSeed(seed: JavaSeed): void {
    this.setLongSeed(foldSeed('setSeed', seed));
  }

  /** Forgets the cached Gaussian. */
  clear(): void {
    this.cache.spare = Number.NaN;
  }

  nextInt(n?: number): number {
    if (n === undefined) return (this.nextWholeFraction() * INT_MAX) | 0;
    checkInt('nextInt', 'n', n, 1);
    return Math.min(Math.trunc(this.nextDouble() * n), n - 1);
  }

  nextLong(): bigint {
    return BigInt(Math.trunc(this.nextWholeFraction() * 2 ** 63));
  }

  nextBoolean(): boolean {
    return this.nextDouble() <= 0.5;
  }

  /** Can round up to 1. */
  nextFloat(): number {
    return Math.fround(this.nextDouble());
  }

  /** Three bytes from each int. */
  nextBytes(buffer: Bytes): void {
    fillBytes('nextBytes', () => this.nextInt(), 3, buffer);
  }

  nextGaussian(): number {
    return polar(this.cache, this, (generator) => generator.nextDouble(), true);
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'DoubleBasedGenerator';
  }
}

/** Commons Math 3's `AbstractRandomGenerator`. A subclass supplies `nextDouble` and `setLongSeed`. */
export abstract class AbstractRandomGenerator extends DoubleBasedGenerator {
  protected nextWholeFraction(): number {
    return 2 * this.nextDouble() - 1;
  }
}

/** The same class in Commons Math 1.1 and 1.2, where `nextInt()` and `nextLong()` are never negative. */
export abstract class LegacyAbstractRandomGenerator extends DoubleBasedGenerator {
  protected nextWholeFraction(): number {
    return this.nextDouble();
  }
}
