/** 128 bits as four signed words. */
export type Digest = readonly [number, number, number, number];

const C1 = 0x239b961b;
const C2 = 0xab0e9789;
const C3 = 0x38b34ae5;
const C4 = 0xa1e38b93;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function avalanche(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** MurmurHash3_x86_128 with seed 0, over the words as little-endian bytes, padded with zeros to 16 bytes. */
export function hash(words: readonly number[]): Digest {
  const { length } = words;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i < length; i += 4) {
    a ^= Math.imul(rotate(Math.imul(words[i], C1), 15), C2);
    a = (Math.imul(rotate(a, 19) + b, 5) + 0x561ccd1b) | 0;
    b ^= Math.imul(rotate(Math.imul(i + 1 < length ? words[i + 1] : 0, C2), 16), C3);
    b = (Math.imul(rotate(b, 17) + c, 5) + 0x0bcaa747) | 0;
    c ^= Math.imul(rotate(Math.imul(i + 2 < length ? words[i + 2] : 0, C3), 17), C4);
    c = (Math.imul(rotate(c, 15) + d, 5) + 0x96cd1c35) | 0;
    d ^= Math.imul(rotate(Math.imul(i + 3 < length ? words[i + 3] : 0, C4), 18), C1);
    d = (Math.imul(rotate(d, 13) + a, 5) + 0x32ac3b17) | 0;
  }

  const bytes = 4 * i;
  const sum = ((a ^ bytes) + (b ^ bytes) + (c ^ bytes) + (d ^ bytes)) | 0;
  b = avalanche(((b ^ bytes) + sum) | 0);
  c = avalanche(((c ^ bytes) + sum) | 0);
  d = avalanche(((d ^ bytes) + sum) | 0);
  a = (avalanche(sum) + b + c + d) | 0;
  return [a, (b + a) | 0, (c + a) | 0, (d + a) | 0];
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
