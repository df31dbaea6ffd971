import type { Mt19937 } from '../random/engine/mt19937.js';
import type { GaussianCache } from '../random/polar.js';
import type { TopBits } from './bits.js';
import { type GeneratorSnapshot, type Restorable, readTwister, writeTwister } from './snapshot.js';

/** What the Mersenne Twisters of all systems share: the engine, a cached Gaussian, and snapshots of both. */
export abstract class TwisterGenerator implements Restorable {
  readonly #name: string;
  /** @internal */
  protected engine: Mt19937;
  /** @internal */
  protected readonly cache: GaussianCache = { spare: Number.NaN };
  /** @internal */
  protected readonly top: TopBits = (bits) => this.engine.uint32() >>> (32 - bits);

  /** `name` marks snapshots. It is not the class's own, which a minifier would change. */
  protected constructor(name: string, engine: Mt19937) {
    this.#name = name;
    this.engine = engine;
  }

  snapshot(): GeneratorSnapshot {
    return writeTwister(this.#name, this.engine, this.cache.spare);
  }

  restore(snapshot: GeneratorSnapshot | string): void {
    const { engine, spare } = readTwister(this.#name, snapshot);
    this.restart(engine, spare);
  }

  /** @internal */
  protected restart(engine: Mt19937, spare: number = Number.NaN): void {
    this.engine = engine;
    this.cache.spare = spare;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'TwisterGenerator';
  }
}
