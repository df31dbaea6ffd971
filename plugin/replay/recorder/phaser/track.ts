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

  /** The same for two that took the same step. */
  get stepName(): string {
    return `${Math.round(this.#stepA * 64)} ${Math.round(this.#stepB * 64)}`;
  }

  get hasChanged(): boolean {
    return this.#stepA !== 0 || this.#stepB !== 0;
  }

  /** Whether the two stay together, to within a pixel. */
  keepsPaceWith(other: Track): boolean {
    return Math.abs(this.#stepA - other.#stepA) <= 1 && Math.abs(this.#stepB - other.#stepB) <= 1;
  }

  /** What keeps each value whole at that fraction, if it was whole before and after the step. */
  roundingAt(fraction: number): [number, number] {
    const rounding = (to: number, step: number): number =>
      Number.isInteger(to) && Number.isInteger(step) ? (1 - fraction) * step - Math.round((1 - fraction) * step) : 0;
    return [rounding(this.#toA, this.#stepA), rounding(this.#toB, this.#stepB)];
  }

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
    const isSteady = Math.abs(a - this.#stepA) + Math.abs(b - this.#stepB) <= length / 2;
    // A scale that changes its sign is a flip, however small it is.
    const isFlip = (this.#fromA * this.#toA < 0 || this.#fromB * this.#toB < 0) && this.a.endsWith('scaleX');
    const isMotion = isSteady || (!isFlip && length <= 2 * Math.max(this.#pace, expected) + this.slack);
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

  /** Moves what is shown a little further. */
  nudge([byA, byB]: [number, number], isWhole: boolean = false): void {
    if (!this.#isShown) return;
    const { holder, a, b } = this;
    holder[a] = isWhole && byA ? Math.round(holder[a] + byA) : holder[a] + byA;
    holder[b] = isWhole && byB ? Math.round(holder[b] + byB) : holder[b] + byB;
  }

  putBack(): void {
    if (!this.#isShown) return;
    this.holder[this.a] = this.#toA;
    this.holder[this.b] = this.#toB;
  }
}
