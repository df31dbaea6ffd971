import {
  badArgument,
  checkInteger,
  checkNonNegative,
  checkRange,
  describe,
  isList,
  isRecord,
} from '../common/arguments.js';
import type { StreamKey } from '../random/origin.js';
import { Rng } from '../random/rng.js';
import { Bands } from './bands.js';
import { type Contender, contendersOf, stablePick } from './stable-pick.js';
import { SumTree } from './sum-tree.js';

/** The pairs of `{ value: weight }`, a Map or a list of pairs. The weights are not yet checked. */
export function pairsOf<T>(call: string, source: unknown): (readonly [T, number])[] {
  const expected = 'pass { value: weight }, a Map, or [value, weight] pairs';
  if (!isRecord(source) && !Array.isArray(source)) throw badArgument(call, expected, source, false);
  const pairs: unknown[] = Symbol.iterator in source ? [...(source as Iterable<unknown>)] : Object.entries(source);
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length !== 2) throw badArgument(call, expected, pair, false);
  }
  return pairs as [T, number][];
}

/**
 * An immutable weighted choice, checked once when built. A pick takes constant time however many bands there are.
 *
 * @example new BandTable({ common: 70, rare: 25, epic: 5 }).pick(rng)
 */
export class BandTable<T> {
  readonly #values: readonly T[];
  readonly #weights: readonly number[];
  readonly #bands: Bands;
  readonly #drawable: number;
  #chances: ReadonlyMap<T, number> | undefined;
  #tree: SumTree | undefined;
  #contenders: readonly Contender<T>[] | undefined;

  /**
   * The order of the bands decides what a seed picks. JavaScript puts an object's integer keys first, and makes
   * them text, so use pairs for numbers.
   *
   * @throws RangeError if a weight is negative or not finite, or none is above 0.
   */
  constructor(bands: Iterable<readonly [T, number]> | Readonly<Record<T & string, number>>) {
    const pairs = pairsOf<T>('new BandTable', bands);
    this.#values = pairs.map(([value]) => value);
    this.#weights = pairs.map(([value, weight]) => {
      checkNonNegative('new BandTable', `the weight of ${describe(value)}`, weight);
      return weight;
    });
    const total = this.#weights.reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0 && Number.isFinite(total))) {
      throw badArgument('new BandTable', 'the weights must have a finite sum above 0', total);
    }
    this.#bands = new Bands(this.#weights);
    this.#drawable = this.#weights.filter((weight) => weight > 0).length;
  }

  /** A table whose values are the indexes of the weights. */
  static fromWeights(weights: ArrayLike<number>): BandTable<number> {
    if (!isList(weights)) throw badArgument('BandTable.fromWeights', 'pass an array of weights', weights, false);
    return new BandTable(Array.from(weights, (weight, index) => [index, weight] as const));
  }

  /** A value, as likely as its share of the weights. Usually one word with whole weights, else two. */
  pick(rng: Rng): T {
    return this.#values[this.index(rng)];
  }

  /** The place of the band that `pick` would give. With whole weights, the band that holds `rng.below(total)`. */
  index(rng: Rng): number {
    // The full check would take a third of the time of a pick.
    if (!rng?.below) Rng.streamOf('BandTable', rng);
    return this.#bands.draw(rng);
  }

  /**
   * The values of `k` different bands, each picked by weight from those left. As many words as `k` picks.
   *
   * @throws RangeError if `k` is more than the bands with a weight above 0.
   */
  sample(rng: Rng, k: number): T[] {
    Rng.streamOf('BandTable.sample', rng);
    checkInteger('BandTable.sample', 'k', k, 0, this.#drawable);
    this.#tree ??= new SumTree(this.#weights);
    const tree = this.#tree;
    const values = Array.from({ length: k }, () => {
      const index = tree.draw(rng);
      tree.takeOut(index);
      return this.#values[index];
    });
    tree.putBack();
    return values;
  }

  /**
   * A value fixed by the seed, the path and the keys. Adding, removing, reordering or retuning a band moves only
   * picks to or from that band, so content can grow without spoiling shared seeds. Draws nothing, and takes time in
   * proportion to the bands.
   *
   * @example biomes.pickStable(rng, 'island', 12)
   * @throws unless the values are text or numbers, and each key is text or a safe integer.
   */
  pickStable(rng: Rng, ...keys: StreamKey[]): T {
    const { origin } = Rng.streamOf('pickStable', rng);
    this.#contenders ??= contendersOf(this.#weightByValue());
    return stablePick(origin, keys, this.#contenders);
  }

  /** The value that `rng.at(...integers)` falls on: always the same for a tile. Draws nothing. */
  at(rng: Rng, ...integers: number[]): T {
    if (!rng?.below) Rng.streamOf('BandTable.at', rng);
    const fraction = integers.length === 2 ? rng.at(integers[0], integers[1]) : rng.at(...integers);
    return this.#values[this.#bands.atFraction(fraction)];
  }

  /**
   * The value whose band holds that fraction, with the bands in their order. Draws nothing.
   *
   * @example new BandTable({ water: 30, grass: 70 }).bandAt(noise(x, y))
   * @throws RangeError unless `fraction` is from 0 to 1.
   */
  bandAt(fraction: number): T {
    checkRange('bandAt', 'the fraction', fraction, 0, 1);
    return this.#values[this.#bands.atFraction(fraction)];
  }

  /** The probability that a pick gives `value`, over all its bands; 0 if it has none. */
  chance(value: T): number {
    return this.chances().get(value) ?? 0;
  }

  /** @internal */
  chances(): ReadonlyMap<T, number> {
    this.#chances ??= new Map(
      Array.from(this.#weightByValue(), ([value, weight]) => [value, weight / this.#bands.total]),
    );
    return this.#chances;
  }

  #weightByValue(): Map<T, number> {
    const weights = new Map<T, number>();
    for (const [i, value] of this.#values.entries()) weights.set(value, (weights.get(value) ?? 0) + this.#weights[i]);
    return weights;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'BandTable';
  }
}
