import { fillBytes } from '../random/bytes.js';
import { type GaussianCache, polar } from '../random/polar.js';
import { refuseSnapshot } from '../random/snapshot.js';
import { nextFraction, nextInt, type TopBits } from './bits.js';
import { type Bytes, foldSeed, type JavaSeed, joinWords, type RandomGenerator, unpredictableLong } from './java.js';
import { type GeneratorSnapshot, type Restorable, readState, writeState } from './snapshot.js';

const NAME = 'JdkRandomGenerator';
const MULTIPLIER = 0x5deece66dn;

/** `java.util.Random`, with the seeding of Commons Math's `JDKRandomGenerator`. Not a Mersenne Twister. */
export class JdkRandomGenerator implements RandomGenerator, Restorable {
  #state = 0n;
  readonly #cache: GaussianCache = { spare: Number.NaN };
  readonly #top: TopBits = (bits) => {
    this.#state = BigInt.asUintN(48, this.#state * MULTIPLIER + 11n);
    return Number(this.#state >> 16n) >>> (32 - bits);
  };

  constructor(seed: JavaSeed = unpredictableLong()) {
    this.setSeed(seed);
  }

  setSeed(seed: JavaSeed): void {
    this.#state = BigInt.asUintN(48, foldSeed('setSeed', seed) ^ MULTIPLIER);
    this.#cache.spare = Number.NaN;
  }

  nextInt(n?: number): number {
    return nextInt(this.#top, n);
  }

  nextLong(): bigint {
    return BigInt.asIntN(64, joinWords(this.nextInt(), this.nextInt()));
  }

  nextBoolean(): boolean {
    return this.#top(1) === 1;
  }

  nextFloat(): number {
    return this.#top(24) / 2 ** 24;
  }

  nextDouble(): number {
    return nextFraction(this.#top, 26, 27);
  }

  nextBytes(buffer: Bytes): void {
    fillBytes('nextBytes', () => this.nextInt(), 4, buffer);
  }

  nextGaussian(): number {
    return polar(this.#cache, this, (generator) => generator.nextDouble());
  }

  snapshot(): GeneratorSnapshot {
    return writeState(NAME, [Number(this.#state)], this.#cache.spare);
  }

  restore(snapshot: GeneratorSnapshot | string): void {
    const { state, spare } = readState(NAME, snapshot);
    if (state.length !== 1) throw refuseSnapshot('its state is not one number');
    this.#state = BigInt(state[0]);
    this.#cache.spare = spare;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'JdkRandomGenerator';
  }
}
