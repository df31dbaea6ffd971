import { BLOCK_WORDS, type Block, STATE } from './block.js';

/** One word for the reference `init_genrand`, or a list of words for `init_by_array`. */
export type Seeding = number | ArrayLike<number>;

const FIRST = STATE + 1;
const END = STATE + BLOCK_WORDS;

function scramble(word: number, multiplier: number): number {
  return Math.imul(word ^ (word >>> 30), multiplier);
}

function seedFromWord(block: Block, seed: number): void {
  let word = seed | 0;
  block[STATE] = word;
  for (let i = 1; i < BLOCK_WORDS; i++) {
    word = (scramble(word, 1812433253) + i) | 0;
    block[STATE + i] = word;
  }
}

let arrayStart: Block | undefined;

function seedFromArray(block: Block, words: ArrayLike<number>): void {
  // Every array seeding begins from the same state, and copying it saves a third of the work.
  if (arrayStart) {
    block.set(arrayStart, STATE);
  } else {
    seedFromWord(block, 19650218);
    arrayStart = block.slice(STATE);
  }

  let previous = block[STATE];
  let at = FIRST;
  for (let steps = Math.max(BLOCK_WORDS, words.length), j = 0; steps > 0; steps--) {
    previous = ((block[at] ^ scramble(previous, 1664525)) + (((words[j] | 0) + j) | 0)) | 0;
    block[at] = previous;
    if (++at === END) at = FIRST;
    if (++j === words.length) j = 0;
  }
  for (let steps = BLOCK_WORDS - 1; steps > 0; steps--) {
    previous = ((block[at] ^ scramble(previous, 1566083941)) - (at - STATE)) | 0;
    block[at] = previous;
    if (++at === END) at = FIRST;
  }
  block[STATE] = 0x80000000;
}

/** Sets the block's state. Its first output comes from advancing it once. */
export function seedBlock(block: Block, seeding: Seeding): void {
  if (typeof seeding === 'number') seedFromWord(block, seeding);
  else seedFromArray(block, seeding);
}
