/** Words in the MT19937 state, and in each batch of output. */
export const BLOCK_WORDS = 624;

/** Where the state begins in a block. */
export const STATE = BLOCK_WORDS;

/** 624 tempered output words, then the 624 state words that they came from: one allocation of 5 KB. */
export type Block = Int32Array;

export function newBlock(): Block {
  return new Int32Array(2 * BLOCK_WORDS);
}

/** A way to generate blocks. Every kernel gives the same words. */
export interface Kernel {
  /** Replaces the block with the one `count` later; `count` is at least 1. */
  advance(block: Block, count: number): void;
  /** Advances `count` blocks, writing the output of each into `target` from `offset` on. */
  fill(block: Block, count: number, target: Int32Array, offset: number): void;
}
