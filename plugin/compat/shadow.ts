import { badArgument, checkInteger, checkProbability, checkWords, isList } from '../common/arguments.js';
import { fillBytes } from '../random/bytes.js';
import { Mt19937 } from '../random/engine/mt19937.js';
import { polar } from '../random/polar.js';
import { nextFraction, nextInt, nextLong, nextUnsignedLong } from './bits.js';
import { type Bytes, highAndLow, type JavaSeed, type RandomGenerator, toLong, unpredictableLong } from './java.js';
import { TwisterGenerator } from './twister-generator.js';

function engineFor(call: string, seed: JavaSeed): Mt19937 {
  if (isList(seed)) {
    checkWords(call, 'seed', seed);
    return new Mt19937(seed);
  }
  const [high, low] = highAndLow(toLong(call, seed));
  return new Mt19937(high ^ low);
}

/** Shadow's `shadow:utility@Random`. An int seed is widened to a long, so -1 gives the stream of 0. */
export class ShadowRandom extends TwisterGenerator implements RandomGenerator {
  constructor(seed: JavaSeed = unpredictableLong()) {
    super('ShadowRandom', engineFor('new ShadowRandom', seed));
  }

  /** Shadow's `seed` setter. */
  setSeed(seed: JavaSeed): void {
    this.restart(engineFor('setSeed', seed));
  }

  /** The highest 1 to 32 bits of a word, as an int: negative only with 32. */
  next(bits: number): number {
    checkInteger('next', 'bits', bits, 1, 32);
    return this.top(bits) | 0;
  }

  nextByte(): number {
    return this.top(32) >> 24;
  }

  nextUByte(): number {
    return this.top(8);
  }

  nextShort(): number {
    return this.top(32) >> 16;
  }

  nextUShort(): number {
    return this.top(16);
  }

  nextInt(n?: number): number {
    return nextInt(this.top, n);
  }

  nextUInt(): number {
    return this.top(32);
  }

  nextLong(n?: bigint): bigint {
    return nextLong(this.top, n);
  }

  nextULong(): bigint {
    return nextUnsignedLong(this.top);
  }

  /** One word a byte. */
  nextBytes(buffer: Bytes): void {
    fillBytes('nextBytes', () => this.top(8), 1, buffer);
  }

  /** A probability of 0 or 1 draws nothing. */
  nextBoolean(probability?: number): boolean {
    if (probability === undefined) return this.top(1) === 1;
    checkProbability('nextBoolean', probability);
    return probability === 1 || (probability > 0 && this.nextDouble() < probability);
  }

  nextDouble(includeZero: boolean = true, includeOne: boolean = false): number {
    return this.#withEnds(includeZero, includeOne, () => nextFraction(this.top, 26, 27), Number);
  }

  nextFloat(includeZero: boolean = true, includeOne: boolean = false): number {
    return this.#withEnds(includeZero, includeOne, () => this.top(24) / 2 ** 24, Math.fround);
  }

  nextGaussian(): number {
    return polar(this.cache, this, (generator) => generator.nextDouble());
  }

  /** Compares the words to come. As in Shadow, it ignores a cached Gaussian. */
  equal(other: ShadowRandom): boolean {
    if (!(other instanceof ShadowRandom)) throw badArgument('equal', 'pass a ShadowRandom', other, false);
    return JSON.stringify(this.engine.getState()) === JSON.stringify(other.engine.getState());
  }

  /** An independent duplicate, cached Gaussian included. */
  copy(): ShadowRandom {
    const duplicate = new ShadowRandom(0);
    duplicate.restore(this.snapshot());
    return duplicate;
  }

  #withEnds(includeZero: boolean, includeOne: boolean, draw: () => number, round: (sum: number) => number): number {
    for (;;) {
      let value = draw();
      if (includeOne && this.nextBoolean()) value = round(value + 1);
      if (value <= 1 && (includeZero || value > 0)) return value;
    }
  }
}
