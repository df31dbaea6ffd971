import { badArgument, checkInteger } from '../common/arguments.js';
import { fillBytes } from '../random/bytes.js';
import { Mt19937 } from '../random/engine/mt19937.js';
import { entropy } from '../random/seed.js';
import { nextFraction } from './bits.js';
import { type Bytes, checkInt, INT_MAX } from './java.js';
import { TwisterGenerator } from './twister-generator.js';

const UINT_MAX = 2 ** 32 - 1;

/** The double nearest 1 / (2^53 - 1). Multiplying by it is not the same as dividing. */
const CLOSED_STEP = 2 ** -53 * (1 + 2 ** -52);

/** C#'s `OpenTK.MersenneTwister`. */
export class OpenTkMersenneTwister extends TwisterGenerator {
  constructor(seed: number | ArrayLike<number> = entropy(1)[0] >>> 1) {
    super('OpenTkMersenneTwister', new Mt19937(seed));
  }

  /** Any word; or scaled to 0..max or min..max, where `max` itself is possible but far from equally likely. */
  nextUInt32(max?: number): number;
  nextUInt32(min: number, max: number): number;
  nextUInt32(first?: number, second?: number): number {
    if (first === undefined && second === undefined) return this.generateUInt32();
    const [min, max] = (second === undefined ? [0, first] : [first, second]) as [number, number];
    checkInteger('nextUInt32', 'min', min, 0, UINT_MAX);
    checkInteger('nextUInt32', 'max', max, second === undefined ? 0 : min + 1, UINT_MAX);
    return Math.trunc(this.generateUInt32() / (UINT_MAX / (max - min)) + min);
  }

  /** From `min` (or 0) up to but not including `max` (or 2^31 - 1). A range of one value draws nothing. */
  next(max?: number): number;
  next(min: number, max: number): number;
  next(first: number = INT_MAX, second?: number): number {
    if (second === undefined) {
      checkInt('next', 'max', first, 0);
      return first <= 1 ? 0 : Math.trunc(this.nextDouble() * first);
    }
    checkInt('next', 'min', first);
    checkInt('next', 'max', second, first + 1);
    if (second - first > INT_MAX) throw badArgument('next', 'max - min must be below 2^31', second - first);
    return this.next(second - first) + first;
  }

  /** Two words a byte. */
  nextBytes(buffer: Bytes): void {
    fillBytes('nextBytes', () => this.next(256), 1, buffer);
  }

  nextDouble(includeOne: boolean = false): number {
    return this.#next53() * (includeOne ? CLOSED_STEP : 2 ** -53);
  }

  /** Above 0. Very rarely 1, or just over. */
  nextDoublePositive(): number {
    return (this.#next53() + 0.5) * CLOSED_STEP;
  }

  /** Can round up to 1, whatever `includeOne` says. */
  nextSingle(includeOne: boolean = false): number {
    return Math.fround(this.nextDouble(includeOne));
  }

  nextSinglePositive(): number {
    return Math.fround(this.nextDoublePositive());
  }

  protected generateUInt32(): number {
    return this.top(32);
  }

  #next53(): number {
    return nextFraction(this.top, 27, 26) * 2 ** 53;
  }
}
