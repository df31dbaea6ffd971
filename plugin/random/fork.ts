import { WordStream } from './engine/word-stream.js';
import { uniformBelow } from './integers.js';
import { Rng } from './rng.js';

/**
 * The generator behind one level or noise field. It takes exactly four words from `rng`, however many it gives, so
 * tuning one call shifts no later draw.
 */
export class Fork extends WordStream {
  protected readonly seeding: readonly number[];

  constructor(call: string, rng: Rng) {
    super();
    Rng.streamOf(call, rng);
    this.seeding = [rng.int32(), rng.int32(), rng.int32(), rng.int32()];
  }

  below(bound: number): number {
    return uniformBelow(this, bound);
  }

  between(min: number, max: number): number {
    return min + uniformBelow(this, max - min + 1);
  }

  /** In [0, 1), from one word. */
  fraction(): number {
    return (this.int32() >>> 8) / 0x1000000;
  }

  /** Removes a random item from a list whose order does not matter. */
  takeFrom<T>(items: T[]): T {
    const index = this.below(items.length);
    const item = items[index];
    items[index] = items[items.length - 1];
    items.pop();
    return item;
  }
}
