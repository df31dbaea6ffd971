import { BLOCK_WORDS, type Block, STATE } from './block.js';
import { MIDDLE, nextTerm } from './scalar-kernel.js';

const DEGREE = 19937;

/** The degrees of the other terms of the recurrence's characteristic polynomial over GF(2). */
const LOWER_TERMS: readonly number[] = [
  19314, 19087, 18860, 18691, 18633, 18406, 18237, 18179, 18068, 17952, 17841, 17783, 17725, 17498, 17445, 17329, 17271,
  17160, 17044, 16933, 16875, 16822, 16817, 16595, 16590, 16537, 16421, 16368, 16363, 16252, 16141, 16136, 16025, 15967,
  15909, 15682, 15629, 15576, 15513, 15455, 15349, 15344, 15228, 15117, 15059, 15006, 15001, 14953, 14779, 14774, 14721,
  14605, 14552, 14547, 14436, 14325, 14320, 14209, 14151, 14093, 13866, 13813, 13760, 13697, 13639, 13533, 13528, 13412,
  13301, 13243, 13190, 13185, 13137, 12963, 12958, 12905, 12789, 12736, 12731, 12673, 12620, 12509, 12504, 12393, 12335,
  12277, 11997, 11944, 11881, 11838, 11717, 11712, 11611, 11485, 11384, 11374, 11321, 11215, 11157, 11147, 11089, 10920,
  10761, 10693, 10128, 9969, 9901, 9505, 8206, 7979, 7752, 7583, 7525, 7477, 7129, 6569, 6337, 5661, 4753, 4362, 4135,
  3908, 3681, 3454, 3227, 3000, 2773, 2493, 1870, 1643, 1585, 1416, 1189, 0,
];

/** Coefficients as bits, lowest degree first, with room for a square. */
type Polynomial = Int32Array;

/** Moves bit i of a 16-bit number to bit 2i, which squares it over GF(2). */
function spread(half: number): number {
  let bits = (half | (half << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** Squares in place, then multiplies by t if `shift` is 1. */
function square(polynomial: Polynomial, shift: number): void {
  for (let i = BLOCK_WORDS - 1; i >= 0; i--) {
    const word = polynomial[i];
    polynomial[2 * i + 1] = spread(word >>> 16) << shift;
    polynomial[2 * i] = spread(word & 0xffff) << shift;
  }
}

// The two highest terms are more than a word apart, so 32 coefficients can be folded down at once.
function reduce(polynomial: Polynomial): void {
  for (let i = BLOCK_WORDS - 1; i >= 0; i--) {
    // t^19937 is bit 1 of word 623.
    const low = i + BLOCK_WORDS - 1;
    const excess = (polynomial[low] >>> 1) | (polynomial[low + 1] << 31);
    if (excess === 0) continue;
    polynomial[low] &= 1;
    polynomial[low + 1] = 0;
    for (let term = 0; term < LOWER_TERMS.length; term++) {
      const at = i + (LOWER_TERMS[term] >>> 5);
      const shift = LOWER_TERMS[term] & 31;
      polynomial[at] ^= excess << shift;
      polynomial[at + 1] ^= (excess >>> 1) >>> (31 - shift);
    }
  }
}

/** t^exponent modulo the characteristic polynomial. */
function powerOfT(exponent: bigint): Polynomial {
  const polynomial = new Int32Array(2 * BLOCK_WORDS);
  polynomial[0] = 1;
  for (const digit of exponent.toString(2)) {
    square(polynomial, Number(digit));
    reduce(polynomial);
  }
  return polynomial;
}

/**
 * Moves a block's state `words` terms along the recurrence, in time that grows with the digits of `words`.
 * The output half is left stale and the 31 unused bits of the first word arbitrary; advancing once mends both.
 */
export function jump(block: Block, words: bigint): void {
  const period = (1n << BigInt(DEGREE)) - 1n;
  const polynomial = powerOfT(words % period);

  const terms = new Int32Array(DEGREE + BLOCK_WORDS);
  terms.set(block.subarray(STATE));
  for (let i = 0; i < DEGREE; i++) terms[i + BLOCK_WORDS] = nextTerm(terms[i], terms[i + 1], terms[i + MIDDLE]);

  const degrees: number[] = [];
  for (let i = 0; i < DEGREE; i++) if ((polynomial[i >>> 5] >>> (i & 31)) & 1) degrees.push(i);

  // Four sums a pass: reading `degrees` is most of the cost.
  for (let i = 0; i < BLOCK_WORDS; i += 4) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let term = 0; term < degrees.length; term++) {
      const at = degrees[term] + i;
      first ^= terms[at];
      second ^= terms[at + 1];
      third ^= terms[at + 2];
      fourth ^= terms[at + 3];
    }
    block.set([first, second, third, fourth], STATE + i);
  }
}
