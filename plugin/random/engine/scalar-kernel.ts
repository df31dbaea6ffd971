import { BLOCK_WORDS, type Block, type Kernel, STATE } from './block.js';

export const MIDDLE = 397;

/** The recurrence: x[k + 624] from x[k], x[k + 1] and x[k + 397]. */
export function nextTerm(first: number, second: number, middle: number): number {
  const joined = (first & 0x80000000) | (second & 0x7fffffff);
  return middle ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
}

function twist(block: Block): void {
  const last = STATE + BLOCK_WORDS - 1;
  let i = STATE;
  for (; i + MIDDLE <= last; i++) block[i] = nextTerm(block[i], block[i + 1], block[i + MIDDLE]);
  for (; i < last; i++) block[i] = nextTerm(block[i], block[i + 1], block[i + MIDDLE - BLOCK_WORDS]);
  block[last] = nextTerm(block[last], block[STATE], block[STATE + MIDDLE - 1]);
}

/** Computes a block's output from its state. */
export function temper(block: Block): void {
  for (let i = 0; i < BLOCK_WORDS; i++) {
    let word = block[STATE + i];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    block[i] = word ^ (word >>> 18);
  }
}

export const scalarKernel: Kernel = {
  advance(block: Block, count: number): void {
    for (let i = 0; i < count; i++) twist(block);
    temper(block);
  },

  fill(block: Block, count: number, target: Int32Array, offset: number): void {
    const output = block.subarray(0, BLOCK_WORDS);
    for (let i = 0; i < count; i++) {
      scalarKernel.advance(block, 1);
      target.set(output, offset + i * BLOCK_WORDS);
    }
  },
};
