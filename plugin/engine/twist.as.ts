// AssemblyScript, compiled to WebAssembly by the build: the MT19937 recurrence and tempering, four words at a time.
// Memory holds the output of up to BATCH blocks, then the state, then a mirror of the state.

const BLOCK_BYTES: usize = 624 * 4;
const MIDDLE_BYTES: usize = 397 * 4;
const BATCH: usize = 8;
const STATE: usize = BATCH * BLOCK_BYTES;

export const batchBlocks: usize = BATCH;

// Each new word is stored in the mirror too, so reads that pass the end of the state need no wrapping.
function twistFour(at: usize): v128 {
  const joined = v128.bitselect(v128.load(at, STATE), v128.load(at, STATE + 4), i32x4.splat(0x80000000));
  const oddMask = i32x4.shr_s(i32x4.shl(joined, 31), 31);
  const twisted = v128.xor(i32x4.shr_u(joined, 1), v128.and(oddMask, i32x4.splat(0x9908b0df)));
  const words = v128.xor(v128.load(at, STATE + MIDDLE_BYTES), twisted);
  v128.store(at, words, STATE);
  v128.store(at, words, STATE + BLOCK_BYTES);
  return words;
}

function temperFour(state: v128): v128 {
  let words = v128.xor(state, i32x4.shr_u(state, 11));
  words = v128.xor(words, v128.and(i32x4.shl(words, 7), i32x4.splat(0x9d2c5680)));
  words = v128.xor(words, v128.and(i32x4.shl(words, 15), i32x4.splat(0xefc60000)));
  return v128.xor(words, i32x4.shr_u(words, 18));
}

/** Passes over `skipped` blocks, then generates `kept` more, whose output ends where the state begins. */
export function generate(skipped: usize, kept: usize): void {
  for (let block: usize = 0; block < skipped; block++) {
    for (let at: usize = 0; at < BLOCK_BYTES; at += 16) inline.always(twistFour(at));
  }
  for (let output = STATE - kept * BLOCK_BYTES; output < STATE; output += BLOCK_BYTES) {
    for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
      v128.store(output + at, temperFour(inline.always(twistFour(at))));
    }
  }
}
