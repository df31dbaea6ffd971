import { badArgument, isList } from '../common/arguments.js';
import { refuseSnapshot } from '../random/snapshot.js';
import { type Bytes, checkInt, INT_MAX, type JavaSeed, type RandomGenerator } from './java.js';
import { JdkRandomGenerator } from './jdk.js';
import { checkOf, type GeneratorSnapshot, openSnapshot, type Restorable, VERSION } from './snapshot.js';

const NAME = 'Randomizer';

export interface RandomizerSnapshot {
  readonly version: number;
  readonly generator: string;
  readonly wrapped: GeneratorSnapshot;
  readonly bands: readonly number[];
  readonly check: number;
}

function sum(bands: readonly number[]): number {
  return bands.reduce((total, band) => total + band, 0);
}

/** Wraps any `RandomGenerator`, by default the JDK's, and adds a weighted choice of index. */
export class Randomizer implements RandomGenerator {
  readonly #generator: RandomGenerator & Partial<Restorable>;
  #bands: readonly number[] = [];

  constructor(generator: RandomGenerator = new JdkRandomGenerator()) {
    if (typeof generator?.nextInt !== 'function') {
      throw badArgument(
        'new Randomizer',
        'pass a RandomGenerator, such as new JdkRandomGenerator(seed)',
        generator,
        false,
      );
    }
    this.#generator = generator;
  }

  /**
   * Sets the weights for `nextIndex`. They are copied, and survive reseeding. An empty list means no bands.
   *
   * @throws RangeError if a band is negative, all are 0, or the sum does not fit an int.
   */
  setBands(bands: ArrayLike<number>): void {
    if (!isList(bands)) throw badArgument('setBands', 'pass an array of ints', bands, false);
    const copy = Array.from(bands);
    for (const [i, band] of copy.entries()) checkInt('setBands', `bands[${i}]`, band, 0);
    if (copy.length > 0) checkInt('setBands', 'the sum of the bands', sum(copy), 1);
    this.#bands = Object.freeze(copy);
  }

  /** The index of the band that holds `nextInt(total)`. With no bands, `nextInt(2^31 - 1)`. */
  nextIndex(): number {
    if (this.#bands.length === 0) return this.nextInt(INT_MAX);
    let rest = this.nextInt(sum(this.#bands));
    return this.#bands.findIndex((band) => {
      rest -= band;
      return rest < 0;
    });
  }

  setSeed(seed: JavaSeed): void {
    this.#generator.setSeed(seed);
  }

  nextInt(n?: number): number {
    return this.#generator.nextInt(n);
  }

  nextLong(): bigint {
    return this.#generator.nextLong();
  }

  nextBoolean(): boolean {
    return this.#generator.nextBoolean();
  }

  nextFloat(): number {
    return this.#generator.nextFloat();
  }

  nextDouble(): number {
    return this.#generator.nextDouble();
  }

  nextGaussian(): number {
    return this.#generator.nextGaussian();
  }

  nextBytes(buffer: Bytes): void {
    this.#generator.nextBytes(buffer);
  }

  /** The bands and the wrapped generator, which must have `snapshot` and `restore` of its own. */
  snapshot(): RandomizerSnapshot {
    const wrapped = this.#restorable('snapshot').snapshot();
    return Object.freeze({
      version: VERSION,
      generator: NAME,
      wrapped,
      bands: this.#bands,
      check: checkOf(this.#bands),
    });
  }

  restore(snapshot: RandomizerSnapshot | string): void {
    const { wrapped, bands, check } = openSnapshot(NAME, snapshot);
    if (!Array.isArray(bands) || checkOf(bands) !== check) throw refuseSnapshot('its bands were edited or damaged');
    this.#restorable('restore').restore(wrapped as GeneratorSnapshot);
    this.#bands = Object.freeze([...bands]);
  }

  #restorable(call: string): Restorable {
    if (!this.#generator.snapshot || !this.#generator.restore) {
      throw new TypeError(`${call}: the wrapped generator has no snapshot and restore of its own`);
    }
    return this.#generator as Restorable;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'Randomizer';
  }
}
