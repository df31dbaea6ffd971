import { badArgument, checkProbability } from '../common/arguments.js';
import { Rng } from '../random/rng.js';
import { checkTableName, setCounter } from './counters.js';

/** Finding the step takes time in proportion to 1 / rate. */
const SMALLEST_RATE = 0.00001;

/** The mean number of tries to a hit, when the nth try since the last succeeds with chance n * step. */
function meanTries(step: number): number {
  let mean = 0;
  for (let tries = 1, stillMissing = 1; stillMissing > 2 ** -70; tries++) {
    mean += stillMissing;
    stillMissing *= 1 - tries * step;
  }
  return mean;
}

/** By bisection, which needs only arithmetic that every engine agrees on. */
function stepFor(rate: number): number {
  if (rate === 0 || rate === 1) return rate;
  let low = 0;
  let high = rate;
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (meanTries(middle) * rate > 1) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * A chance that starts low and rises with each miss, so that streaks of either kind are rare, yet averages exactly
 * `rate`. The count of misses lives in the stream under its name.
 *
 * @example new StreakChance('crit', 0.25).roll(rng)
 */
export class StreakChance {
  readonly #counterTable: string;
  readonly #step: number;

  /** @throws RangeError unless `rate` is 0, or from 0.00001 to 1. */
  constructor(name: string, rate: number) {
    checkTableName('new StreakChance', name);
    checkProbability('new StreakChance', rate);
    if (rate > 0 && rate < SMALLEST_RATE) {
      throw badArgument('new StreakChance', `a rate above 0 must be at least ${SMALLEST_RATE}`, rate);
    }
    this.#counterTable = `streak ${name}`;
    this.#step = stepFor(rate);
  }

  /** The chance that the next `roll` on this stream hits. Draws nothing. */
  chance(rng: Rng): number {
    return Math.min(1, (this.#misses(rng) + 1) * this.#step);
  }

  /** True on a hit. Two words. */
  roll(rng: Rng): boolean {
    const chance = this.chance(rng);
    const isHit = rng.bool(chance);
    setCounter(
      Rng.streamOf('StreakChance', rng).countersOf(this.#counterTable),
      'misses',
      isHit ? 0 : this.#misses(rng) + 1,
    );
    return isHit;
  }

  #misses(rng: Rng): number {
    return Rng.streamOf('StreakChance', rng).counterTables?.get(this.#counterTable)?.get('misses') ?? 0;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'StreakChance';
  }
}
