/** 128 bits as four signed words. */
export type Digest = readonly [number, number, number, number];

const C1 = 0x239b961b;
const C2 = 0xab0e9789;
const C3 = 0x38b34ae5;
const C4 = 0xa1e38b93;
const N1 = 0x561ccd1b;
const N2 = 0x0bcaa747;
const N3 = 0x96cd1c35 | 0;
const N4 = 0x32ac3b17;
const TILE_BYTES = 48;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function avalanche(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** The four words that MurmurHash3_x86_128 carries from block to block. It begins as zeros. */
export type HashState = Int32Array;

/** Mixes in one block of four words. */
export function mix(state: HashState, w0: number, w1: number, w2: number, w3: number): void {
  const a = (Math.imul(rotate(state[0] ^ Math.imul(rotate(Math.imul(w0, C1), 15), C2), 19) + state[1], 5) + N1) | 0;
  state[1] = Math.imul(rotate(state[1] ^ Math.imul(rotate(Math.imul(w1, C2), 16), C3), 17) + state[2], 5) + N2;
  state[2] = Math.imul(rotate(state[2] ^ Math.imul(rotate(Math.imul(w2, C3), 17), C4), 15) + state[3], 5) + N3;
  state[3] = Math.imul(rotate(state[3] ^ Math.imul(rotate(Math.imul(w3, C4), 18), C1), 13) + a, 5) + N4;
  state[0] = a;
}

/** Turns the state into the digest of so many blocks. */
export function finish(state: HashState, blocks: number): void {
  const bytes = 16 * blocks;
  const sum = ((state[0] ^ bytes) + (state[1] ^ bytes) + (state[2] ^ bytes) + (state[3] ^ bytes)) | 0;
  const b = avalanche(((state[1] ^ bytes) + sum) | 0);
  const c = avalanche(((state[2] ^ bytes) + sum) | 0);
  const d = avalanche(((state[3] ^ bytes) + sum) | 0);
  const a = (avalanche(sum) + b + c + d) | 0;
  state[0] = a;
  state[1] = b + a;
  state[2] = c + a;
  state[3] = d + a;
}

const scratch: HashState = /* @__PURE__ */ new Int32Array(4);

/** MurmurHash3_x86_128 with seed 0, over the words as little-endian bytes, padded with zeros to 16 bytes. */
export function hash(words: readonly number[]): Digest {
  const { length } = words;
  const wordAt = (i: number): number => (i < length ? words[i] : 0);
  scratch.fill(0);
  for (let i = 0; i < length; i += 4) mix(scratch, words[i], wordAt(i + 1), wordAt(i + 2), wordAt(i + 3));
  finish(scratch, Math.ceil(length / 4));
  return [scratch[0], scratch[1], scratch[2], scratch[3]];
}

/** The first word of each hashed part. With the lengths that follow, it makes the encoding unambiguous. */
export const Tag = { integer: 1, text: 2, scalarSeed: 3, arraySeed: 4, coordinates: 5, stablePick: 6 } as const;

export function pushInteger(words: number[], integer: number): void {
  words.push(Tag.integer, integer | 0, Math.floor(integer / 2 ** 32) | 0);
}

export function pushText(words: number[], text: string): void {
  words.push(Tag.text, text.length);
  for (let i = 0; i < text.length; i++) words.push(text.charCodeAt(i));
}

export function hashText(text: string): Digest {
  const words: number[] = [];
  pushText(words, text);
  return hash(words);
}

const doubleBits: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** All 64 bits, except that engines disagree on the bits of a NaN, so every NaN counts as one. */
export function pushDouble(words: number[], value: number): void {
  doubleBits.setFloat64(0, value);
  if (Number.isNaN(value)) words.push(0x7ff80000, 0);
  else words.push(doubleBits.getInt32(0), doubleBits.getInt32(4));
}

/**
 * The top 53 bits, as a fraction, of the hash of a digest and two 32-bit coordinates. `start` has the digest mixed in.
 * It is `mix` twice and `finish`, written out: with its words in variables, the compiler folds the constant ones.
 */
export function hashTile(start: HashState, x: number, y: number): number {
  const { imul } = Math;
  let a = (imul(rotate(start[0] ^ imul(rotate(imul(Tag.coordinates, C1), 15), C2), 19) + start[1], 5) + N1) | 0;
  let b = (imul(rotate(start[1] ^ imul(rotate(imul(Tag.integer, C2), 16), C3), 17) + start[2], 5) + N2) | 0;
  let c = (imul(rotate(start[2] ^ imul(rotate(imul(x, C3), 17), C4), 15) + start[3], 5) + N3) | 0;
  let d = (imul(rotate(start[3] ^ imul(rotate(imul(x >> 31, C4), 18), C1), 13) + a, 5) + N4) | 0;
  a = (imul(rotate(a ^ imul(rotate(imul(Tag.integer, C1), 15), C2), 19) + b, 5) + N1) | 0;
  b = (imul(rotate(b ^ imul(rotate(imul(y, C2), 16), C3), 17) + c, 5) + N2) ^ TILE_BYTES;
  c = (imul(rotate(c ^ imul(rotate(imul(y >> 31, C3), 17), C4), 15) + d, 5) + N3) ^ TILE_BYTES;
  d = (imul(rotate(d, 13) + a, 5) + N4) ^ TILE_BYTES;
  const sum = ((a ^ TILE_BYTES) + b + c + d) | 0;
  b = avalanche((b + sum) | 0);
  a = (avalanche(sum) + b + avalanche((c + sum) | 0) + avalanche((d + sum) | 0)) | 0;
  return ((a >>> 5) * 2 ** 26 + ((a + b) >>> 6)) * 2 ** -53;
}
