import { badArgument, checkInteger, checkWords, isList, isRecord, isWord } from '../../common/arguments.js';
import { advance } from './advance.js';
import { BLOCK_WORDS, type Block, newBlock, STATE } from './block.js';
import { temper } from './scalar-kernel.js';
import { seedBlock } from './seeding.js';

/** The state as C, C++, CPython and NumPy hold it. */
export interface Mt19937State {
  /** 624 unsigned words. */
  key: number[];
  /** How many of them have been used, from 0 to 624. */
  pos: number;
}

/** The bare Mersenne Twister, for exchanging words and states with other systems. Games want `Rng`. */
export class Mt19937 {
  readonly #block: Block = newBlock();
  #pos: number = BLOCK_WORDS;

  /** A 32-bit integer seeds as `std::mt19937` does; an array of them, as the reference `init_by_array` does. */
  constructor(seed: number | ArrayLike<number>) {
    if (isList(seed)) checkWords('new Mt19937', 'seed', seed);
    else if (!isWord(seed)) throw badArgument('new Mt19937', 'pass a 32-bit integer or an array of them', seed);
    seedBlock(this.#block, seed);
  }

  /** The next word, from 0 to 2^32 - 1. */
  uint32(): number {
    if (this.#pos === BLOCK_WORDS) {
      advance(this.#block, 1);
      this.#pos = 0;
    }
    return this.#block[this.#pos++] >>> 0;
  }

  /**
   * Leaves the state that drawing `words` words would. Far skips jump, so 2^128 takes milliseconds.
   *
   * @example generator.skip(1n << 128n)
   * @throws RangeError if `words` is negative or fractional.
   */
  skip(words: number | bigint): void {
    if (!((typeof words === 'bigint' || Number.isInteger(words)) && words >= 0)) {
      throw badArgument('skip', 'words must be a whole number, 0 or more', words, /number|bigint/.test(typeof words));
    }
    const end = BigInt(this.#pos) + BigInt(words);
    // A block that is exactly used up stays in place until the next draw.
    const blocks = (end - 1n) / BigInt(BLOCK_WORDS);
    if (blocks > 0n) advance(this.#block, blocks);
    this.#pos = Number(end - blocks * BigInt(BLOCK_WORDS));
  }

  /** A copy of the state. */
  getState(): Mt19937State {
    return { key: Array.from(this.#block.subarray(STATE), (word) => word >>> 0), pos: this.#pos };
  }

  /** @throws RangeError unless `key` has 624 words that are not all zero, and `pos` is from 0 to 624. */
  setState(state: { key: ArrayLike<number>; pos: number }): void {
    if (!isRecord(state)) throw badArgument('setState', 'pass { key, pos }', state, false);
    const { key, pos } = state;
    checkWords('setState', 'key', key);
    if (key.length !== BLOCK_WORDS) throw badArgument('setState', 'key must have 624 words', key.length);
    checkInteger('setState', 'pos', pos, 0, BLOCK_WORDS);
    // Of the first word, only the highest bit feeds the recurrence.
    if (Array.from(key).every((word, i) => (i === 0 ? word >>> 31 : word) === 0)) {
      throw new RangeError('setState: this key is all zeros, and would give nothing but zeros');
    }
    this.#block.set(key, STATE);
    temper(this.#block);
    this.#pos = pos;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'Mt19937';
  }
}
