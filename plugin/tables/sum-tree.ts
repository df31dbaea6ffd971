import type { Rng } from '../random/rng.js';

/**
 * Weights from which picked bands can be taken out and put back, each in logarithmic time. Every sum is made afresh
 * from the two below it, so taking out a huge weight leaves no rounding error among the small ones.
 */
export class SumTree {
  readonly #sums: Float64Array;
  readonly #firstLeaf: number;
  readonly #isWhole: boolean;
  readonly #taken: number[] = [];

  constructor(private readonly weights: readonly number[]) {
    this.#firstLeaf = 1 << (32 - Math.clz32(weights.length));
    const sums = new Float64Array(2 * this.#firstLeaf);
    sums.set(weights, this.#firstLeaf);
    for (let node = this.#firstLeaf - 1; node > 0; node--) sums[node] = sums[2 * node] + sums[2 * node + 1];
    this.#sums = sums;
    this.#isWhole = Number.isSafeInteger(this.total) && weights.every(Number.isInteger);
  }

  get total(): number {
    return this.#sums[1];
  }

  /** With whole weights, what `drawIndex` gives for those that are left. */
  draw(rng: Rng): number {
    const sums = this.#sums;
    let point = this.#isWhole ? rng.below(this.total) : rng.float() * this.total;
    let node = 1;
    while (node < this.#firstLeaf) {
      node *= 2;
      if (point >= sums[node] && sums[node + 1] > 0) point -= sums[node++];
    }
    return node - this.#firstLeaf;
  }

  takeOut(index: number): void {
    this.#taken.push(index);
    this.#set(index, 0);
  }

  putBack(): void {
    for (const index of this.#taken.splice(0)) this.#set(index, this.weights[index]);
  }

  #set(index: number, weight: number): void {
    const sums = this.#sums;
    sums[this.#firstLeaf + index] = weight;
    for (let node = (this.#firstLeaf + index) >> 1; node > 0; node >>= 1)
      sums[node] = sums[2 * node] + sums[2 * node + 1];
  }
}
