import { badArgument, checkInteger } from '../common/arguments.js';
import type { Seeding } from './engine/seeding.js';
import { type Digest, type HashState, hash, hashTile, mix, pushInteger, pushText, Tag } from './hash.js';
import { type CanonicalSeed, seedingOf } from './seed.js';

/** One step of a path. The number 1 and the text '1' are different keys. */
export type StreamKey = string | number;

export const MAX_PATH_LENGTH = 256;

export function isStreamKey(key: unknown): key is StreamKey {
  return typeof key === 'string' || Number.isSafeInteger(key);
}

export function pushKey(words: number[], key: StreamKey): void {
  if (typeof key === 'string') pushText(words, key);
  else pushInteger(words, key);
}

/** Joins keys with `/`. A key that could be misread, such as 'a/b' or the text '1', is quoted. */
export function formatPath(keys: readonly StreamKey[]): string {
  return keys.map((key) => (typeof key === 'string' && /["/]|^-?\d*$/.test(key) ? JSON.stringify(key) : key)).join('/');
}

/** A seed and a path from it: all that decides which words a stream gives. Immutable. */
export class Origin {
  /** The hash of every tile begins with the digest. */
  #tileStart: HashState | undefined = undefined;

  private constructor(
    readonly seed: CanonicalSeed,
    readonly path: readonly StreamKey[],
    readonly seeding: Seeding,
    readonly digest: Digest,
  ) {
    Object.freeze(path);
  }

  static of(seed: CanonicalSeed, path: readonly StreamKey[] = []): Origin {
    const seeding = seedingOf(seed);
    const words =
      typeof seeding === 'number' ? [Tag.scalarSeed, seeding] : [Tag.arraySeed, seeding.length, ...Array.from(seeding)];
    return path.reduce((origin, key) => origin.child('restore', key), new Origin(seed, [], seeding, hash(words)));
  }

  child(call: string, key: StreamKey): Origin {
    if (!isStreamKey(key)) throw badArgument(call, 'a key must be text or a safe integer', key);
    if (this.path.length === MAX_PATH_LENGTH)
      throw new RangeError(`${call}: a path has at most ${MAX_PATH_LENGTH} keys`);
    const words = [...this.digest];
    pushKey(words, key);
    const digest = hash(words);
    return new Origin(this.seed, [...this.path, key === 0 ? 0 : key], digest, digest);
  }

  /** A float in [0, 1) that depends only on this origin and the coordinates. */
  at(coordinates: readonly number[]): number {
    if (coordinates.length === 0) throw new TypeError('at: pass one or more whole numbers, such as at(x, y)');
    const { digest } = this;
    const words = [digest[0], digest[1], digest[2], digest[3], Tag.coordinates];
    for (const coordinate of coordinates) {
      checkInteger('at', 'each coordinate', coordinate);
      pushInteger(words, coordinate);
    }
    const result = hash(words);
    return ((result[0] >>> 5) * 2 ** 26 + (result[1] >>> 6)) / 2 ** 53;
  }

  /** What `at([x, y])` gives, with no arrays. */
  atTile(x: number, y: number): number {
    if (typeof x !== 'number' || typeof y !== 'number' || (x | 0) !== x || (y | 0) !== y) return this.at([x, y]);
    return hashTile(this.#tileStart ?? this.#beginTiles(), x, y);
  }

  #beginTiles(): HashState {
    this.#tileStart = new Int32Array(4);
    mix(this.#tileStart, ...this.digest);
    return this.#tileStart;
  }

  equals(other: Origin): boolean {
    return this.digest.every((word, i) => word === other.digest[i]);
  }
}
