type Holder = Record<string, number>;

/** One moving value, or a pair that moves together, and whether its last step was a motion or a jump. */
export class Track {
  #fromA = 0;
  #fromB = 0;
  #toA = 0;
  #toB = 0;
  #stepA = 0;
  #stepB = 0;
  /** The length of the last step that was no jump. */
  #pace = 0;
  #isShown = false;

  /** `holder` has them as plain fields. A step within `slack` is never a jump. */
  constructor(
    private readonly holder: Holder,
    private readonly a: string,
    private readonly b: string,
    private readonly slack: number,
    private readonly isAngle = false,
  ) {}

  before(isNew: boolean): void {
    this.#fromA = this.holder[this.a];
    this.#fromB = this.holder[this.b];
    if (isNew) this.#stepA = this.#stepB = this.#pace = 0;
  }

  /** Whether it has moved, rather than stood or jumped. `expected` is the step that its velocity explains. */
  after(expected: number): boolean {
    this.#toA = this.holder[this.a];
    this.#toB = this.holder[this.b];
    let [a, b] = [this.#toA - this.#fromA, this.#toB - this.#fromB];
    if (this.isAngle) a = b = a - 2 * Math.PI * Math.round(a / (2 * Math.PI));
    const length = Math.sqrt(a * a + b * b);
    // A fast start looks like a jump, until the next step is much the same.
    const isMotion =
      length <= 2 * Math.max(this.#pace, expected) + this.slack ||
      Math.abs(a - this.#stepA) + Math.abs(b - this.#stepB) <= length / 2;
    if (isMotion) this.#pace = length;
    this.#stepA = a;
    this.#stepB = b;
    return isMotion && length > 0;
  }

  show(fraction: number): void {
    const { holder, a, b } = this;
    // An event has moved it since, as a drag does.
    this.#isShown = holder[a] === this.#toA && holder[b] === this.#toB;
    if (!this.#isShown) return;
    holder[a] = this.#toA - (1 - fraction) * this.#stepA;
    holder[b] = this.#toB - (1 - fraction) * this.#stepB;
  }

  putBack(): void {
    if (!this.#isShown) return;
    this.holder[this.a] = this.#toA;
    this.holder[this.b] = this.#toB;
  }
}
