import { checkInteger, checkWords, isList } from '../common/arguments.js';
import { cos } from '../common/math/cos.js';
import { log } from '../common/math/log.js';
import { sin } from '../common/math/sin.js';
import { checkBytes, fillBytes } from '../random/bytes.js';
import { Mt19937 } from '../random/engine/mt19937.js';
import { nextFraction, nextInt, nextLong } from './bits.js';
import { type Bytes, highAndLow, type JavaSeed, type RandomGenerator, toLong, unpredictableLong } from './java.js';
import { TwisterGenerator } from './twister-generator.js';

function engineFor(call: string, seed: JavaSeed | null): Mt19937 {
  if (isList(seed)) {
    checkWords(call, 'seed', seed);
    return new Mt19937(seed);
  }
  const long = toLong(call, seed ?? unpredictableLong());
  return new Mt19937(typeof seed === 'number' ? seed : highAndLow(long));
}

/** Java's `org.hipparchus.random.MersenneTwister`. The int 5 and the long 5n give different streams. */
export class HipparchusMersenneTwister extends TwisterGenerator implements RandomGenerator {
  constructor(seed: JavaSeed | null = null) {
    super('HipparchusMersenneTwister', engineFor('new HipparchusMersenneTwister', seed));
  }

  /** Null picks an unpredictable seed, as a null array does in Java. */
  setSeed(seed: JavaSeed | null): void {
    this.restart(engineFor('setSeed', seed));
  }

  nextInt(n?: number): number {
    return nextInt(this.top, n);
  }

  nextLong(n?: bigint): bigint {
    return nextLong(this.top, n);
  }

  nextBoolean(): boolean {
    return this.top(1) === 1;
  }

  nextFloat(): number {
    return this.top(23) / 2 ** 23;
  }

  /** 52 random bits, so not the reference C code's double. */
  nextDouble(): number {
    return nextFraction(this.top, 26, 26);
  }

  /** With a range, `start` must lie inside the buffer even when `length` is 0. */
  nextBytes(buffer: Bytes): void;
  nextBytes(buffer: Bytes, start: number, length: number): void;
  nextBytes(buffer: Bytes, start?: number, length?: number): void {
    checkBytes('nextBytes', buffer);
    if (start !== undefined) checkInteger('nextBytes', 'start', start, 0, buffer.length - 1);
    fillBytes('nextBytes', () => this.top(32), 4, buffer, start, length);
  }

  /** By the Box-Muller transform; within 4 ulp of Java's value. */
  nextGaussian(): number {
    const { spare } = this.cache;
    this.clearCache();
    if (!Number.isNaN(spare)) return spare;
    const angle = 2 * Math.PI * this.nextDouble();
    const radius = Math.sqrt(-2 * log(this.nextDouble()));
    this.cache.spare = radius * sin(angle);
    return radius * cos(angle);
  }

  /** Forgets the cached Gaussian. */
  clearCache(): void {
    this.cache.spare = Number.NaN;
  }

  override toString(): string {
    return 'org.hipparchus.random.MersenneTwister';
  }
}
