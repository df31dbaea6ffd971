// AssemblyScript, compiled to WebAssembly by the build: the MT19937 recurrence and tempering, four words at a time.
// Memory holds the output of up to BATCH blocks, then the state, then a mirror of the state.

const BLOCK_BYTES: usize = 624 * 4;
const MIDDLE_BYTES: usize = 397 * 4;
const BATCH: usize = 8;
const STATE: usize = BATCH * BLOCK_BYTES;

export const batchBlocks: usize = BATCH;

// Each new word is stored in the mirror too, so reads that pass the end of the state need no wrapping.
function twistFour(at: usize, topBit: v128, matrix: v128): v128 {
  const second = v128.load(at, STATE + 4);
  const joined = v128.bitselect(v128.load(at, STATE), second, topBit);
  const oddMask = i32x4.shr_s(i32x4.shl(second, 31), 31);
  const twisted = v128.xor(i32x4.shr_u(joined, 1), v128.and(oddMask, matrix));
  const words = v128.xor(v128.load(at, STATE + MIDDLE_BYTES), twisted);
  v128.store(at, words, STATE);
  v128.store(at, words, STATE + BLOCK_BYTES);
  return words;
}

function temperFour(state: v128, maskB: v128, maskC: v128): v128 {
  let words = v128.xor(state, i32x4.shr_u(state, 11));
  words = v128.xor(words, v128.and(i32x4.shl(words, 7), maskB));
  words = v128.xor(words, v128.and(i32x4.shl(words, 15), maskC));
  return v128.xor(words, i32x4.shr_u(words, 18));
}

// V8 builds a constant vector afresh at every use, but keeps one that it has loaded in a register.
function inRegister(word: u32): v128 {
  store<u32>(STATE + 2 * BLOCK_BYTES, word);
  return v128.load32_splat(STATE + 2 * BLOCK_BYTES);
}

/** Passes over `skipped` blocks, then generates `kept` more, whose output ends where the state begins. */
export function generate(skipped: usize, kept: usize): void {
  const topBit = inRegister(0x80000000);
  const matrix = inRegister(0x9908b0df);
  const maskB = inRegister(0x9d2c5680);
  const maskC = inRegister(0xefc60000);
  for (let block: usize = 0; block < skipped; block++) {
    for (let at: usize = 0; at < BLOCK_BYTES; at += 16) inline.always(twistFour(at, topBit, matrix));
  }
  for (let output = STATE - kept * BLOCK_BYTES; output < STATE; output += BLOCK_BYTES) {
    for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
      v128.store(output + at, temperFour(inline.always(twistFour(at, topBit, matrix)), maskB, maskC));
    }
  }
}
