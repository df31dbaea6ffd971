import type { Rng } from '../random/rng.js';

function areWhole(weights: readonly number[], total: number): boolean {
  return Number.isSafeInteger(total) && weights.every(Number.isInteger);
}

/** What `new Bands(weights).draw(rng)` gives, for weights that are used only once. */
export function drawIndex(rng: Rng, weights: readonly number[]): number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const point = areWhole(weights, total) ? rng.below(total) : rng.float() * total;
  let index = 0;
  for (let end = weights[0]; end <= point && end < total; end += weights[index]) index++;
  return index;
}

/** Weights laid end to end, with a guide table (Chen and Asau) that finds the band at a point in constant time. */
export class Bands {
  readonly total: number;
  readonly #ends: Float64Array;
  readonly #guide: Int32Array;
  readonly #slotsPerWeight: number;
  readonly #isWhole: boolean;
  readonly #lastDrawable: number;
  /** With whole weights and a small total, the band of every point. */
  readonly #bandByPoint: Int32Array | undefined;

  /** The weights must be 0 or more, with a finite sum above 0. */
  constructor(weights: readonly number[]) {
    let total = 0;
    this.#ends = Float64Array.from(weights, (weight) => {
      total += weight;
      return total;
    });
    this.total = total;
    this.#isWhole = areWhole(weights, total);
    this.#lastDrawable = this.#ends.indexOf(total);

    // With several slots a band, most look-ups take no step at all, and so mispredict no branch.
    const slots = Math.max(256, 4 * weights.length);
    this.#slotsPerWeight = Math.min(slots / total, Number.MAX_VALUE);
    this.#guide = new Int32Array(slots + 1);
    for (let slot = 0, band = 0; slot <= slots; slot++) {
      while (band < this.#lastDrawable && this.#ends[band] * this.#slotsPerWeight < slot) band++;
      this.#guide[slot] = band;
    }
    const isSmall = this.#isWhole && total <= 4 * slots;
    this.#bandByPoint = isSmall ? new Int32Array(total).map((_, point) => this.#holding(point)) : undefined;
  }

  draw(rng: Rng): number {
    const bandByPoint = this.#bandByPoint;
    if (bandByPoint) return bandByPoint[rng.below(bandByPoint.length)];
    return this.#isWhole ? this.#holding(rng.below(this.total)) : this.atFraction(rng.float());
  }

  atFraction(fraction: number): number {
    return this.#holding(fraction * this.total);
  }

  #holding(point: number): number {
    let band = this.#guide[(point * this.#slotsPerWeight) | 0];
    while (this.#ends[band] <= point && band < this.#lastDrawable) band++;
    return band;
  }
}
