import { badArgument, checkWords, isList, isWord } from '../common/arguments.js';
import type { Seeding } from './engine/seeding.js';
import { hash, pushText } from './hash.js';

/** An integer of any size, text, an array of 32-bit integers, or an array of texts (Phaser's form). */
export type Seed = number | bigint | string | readonly (number | string)[] | Uint32Array | Int32Array;

/** A seed in its one JSON-safe spelling. An integer too large for a number is decimal text. */
export type CanonicalSeed = number | string | readonly number[] | readonly string[];

const MAX_SEED_LENGTH = 10_000;
const DECIMAL_INTEGER = /^-?\d+$/;
const EXPECTED = 'the seed must be an integer, some text, or an array of either';

function checkLength(call: string, length: number): void {
  if (length > MAX_SEED_LENGTH) {
    throw badArgument(call, `a seed has at most ${MAX_SEED_LENGTH} characters or elements`, length);
  }
}

function canonicalScalar(call: string, seed: unknown): number | string {
  const isInteger = typeof seed === 'bigint' || Number.isInteger(seed);
  const given = isInteger ? String(BigInt(seed as number)) : seed;
  if (typeof given !== 'string') throw badArgument(call, EXPECTED, seed);
  const text = given.trim().normalize('NFC');
  checkLength(call, text.length);
  if (text === '') throw badArgument(call, 'the seed must not be blank (leave it out for a random one)', seed, true);
  if (!DECIMAL_INTEGER.test(text)) return text;
  const integer = BigInt(text);
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
}

export function canonicalSeed(call: string, seed: unknown): CanonicalSeed {
  if (!isList(seed)) return canonicalScalar(call, seed);
  if (seed.length === 0) throw badArgument(call, EXPECTED, seed, true);
  checkLength(call, seed.length);
  const elements = Array.from(seed);
  if (!elements.some((element) => typeof element === 'string')) {
    checkWords(call, 'seed', elements as number[]);
    return Object.freeze((elements as number[]).map((word) => word >>> 0));
  }
  if (elements.length === 1) return canonicalScalar(call, elements[0]);
  const texts = elements.map((element) => String(canonicalScalar(call, element)));
  checkLength(call, texts.join('').length);
  return Object.freeze(texts);
}

/**
 * Also takes the lists that only Phaser does, which reads every element as text: `[Date.now()]`, `[0.5]`, `[]`, `['']`.
 * Each stands for a fixed seed, as in Phaser.
 */
export function fromPhaserSeed(seed: unknown): unknown {
  if (!Array.isArray(seed) || seed.length > MAX_SEED_LENGTH || (seed.length > 0 && seed.every(isWord))) return seed;
  const asText = (element: unknown): string => String(element).trim() || '""';
  return seed.length === 0
    ? '[]'
    : Array.from(seed, (element) => (Number.isInteger(element) ? String(BigInt(element)) : asText(element)));
}

/** The 32-bit digits of the absolute value, lowest first, as CPython splits a seed. */
function digitsOf(integer: bigint): number[] {
  const digits: number[] = [];
  for (let rest = integer < 0n ? -integer : integer; rest > 0n; rest >>= 32n) digits.push(Number(rest & 0xffffffffn));
  return digits;
}

export function seedingOf(seed: CanonicalSeed): Seeding {
  if (isWord(seed)) return seed >>> 0;
  if (typeof seed !== 'object' && DECIMAL_INTEGER.test(String(seed))) return digitsOf(BigInt(seed));
  const elements: readonly (number | string)[] = typeof seed === 'object' ? seed : [seed];
  if (typeof elements[0] === 'number') return elements as readonly number[];
  const words: number[] = [];
  for (const text of elements) pushText(words, text as string);
  return hash(words);
}

/** Lets a recording tell a new seed, which it must keep, from a secret, which it must not. */
export class SeedWords extends Uint32Array {}

/** Words that differ from call to call. `Math.random` is the last resort, as a game may have replaced it. */
export function entropy(count: number): number[] {
  const words = new SeedWords(count);
  if (globalThis.crypto?.getRandomValues) return Array.from(globalThis.crypto.getRandomValues(words));
  return Array.from(words, () => Math.floor(Math.random() * 2 ** 32));
}

/** No vowels, so no words, and no characters that look alike. */
export const TYPEABLE = '23456789bcdfghjkmnpqrstvwxz';

/** A seed that a player can read out and type, such as `k7mq-x2vd`. */
export function shortSeed(source: readonly number[] = entropy(4)): string {
  const characters = (word: number): string =>
    Array.from(
      (word >>> 0).toString(TYPEABLE.length).padStart(4, '0').slice(-4),
      (digit) => TYPEABLE[Number.parseInt(digit, 36)],
    ).join('');
  return `${characters(source[0])}-${characters(source[1])}`;
}
