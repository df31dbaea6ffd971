import {
  badArgument,
  checkBoolean,
  checkFinite,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkProbability,
} from '../common/arguments.js';
import type { Point } from '../common/math/point.js';
import { type ByteArray, fillBytes } from './bytes.js';
import { applyCheckpoint, reseedKeepingCounters, type TopCheckpoint, takeCheckpoint } from './checkpoint.js';
import { type MutableList, pick, refuseWeights, sample, shuffle } from './collections.js';
import { binomial, poisson, round } from './counts.js';
import { exponential } from './exponential.js';
import { fill, type TypedArray } from './fill.js';
import { type JitterBounds, jitter, jitterPoint, standardNormal } from './gaussian.js';
import { below, between, bigWords } from './integers.js';
import { formatPath, Origin, type StreamKey } from './origin.js';
import { checkSamePlace, readSnapshot } from './read-snapshot.js';
import { float32, float64, floatBetween, type Interval, triangular, unit } from './reals.js';
import { type CanonicalSeed, canonicalSeed, fromPhaserSeed, type Seed, shortSeed } from './seed.js';
import { type Snapshot, stateWords, writeSnapshot } from './snapshot.js';
import { Stream } from './stream.js';

function originOf(call: string, seed: unknown): Origin {
  return Origin.of(seed === undefined ? shortSeed() : canonicalSeed(call, seed));
}

/** For an argument that would be ignored. `names.map(rng.stream, rng)` passes an index and the list too, which is no mistake. */
function refuseExtra(call: string, third: unknown, cure: string): void {
  if (typeof third !== 'object') throw new TypeError(`${call}: it got an argument too many. ${cure}`);
}

/** Such a draw may be a callback, and be passed anything but a bound. */
function refuseBounds(call: string, first: unknown, third: unknown): void {
  if (typeof first === 'number' || typeof first === 'bigint')
    refuseExtra(call, third, 'For a range, call between(min, max)');
}

function faceOf(stream: Stream): Rng {
  return (stream.face as Rng | undefined) ?? new Rng(stream);
}

function fromCheckpoint(checkpoint: TopCheckpoint): Rng {
  const stream = new Stream(checkpoint.origin, checkpoint.name);
  applyCheckpoint(stream, checkpoint);
  return new Rng(stream);
}

/**
 * A seeded stream of random values, with named streams below it. A call that throws has drawn nothing.
 * MT19937 is predictable from its output: do not use it for secrets, or for prizes of real value.
 */
export class Rng {
  readonly #stream: Stream;

  /**
   * With no seed, it picks a short one that a player can type; read it from `seed`.
   *
   * @example new Rng('amber-fox')
   * @throws for NaN, a fraction, blank text, an empty array, null or an object.
   */
  constructor(seed?: Seed);
  /** @internal */
  constructor(stream: Stream);
  constructor(seed?: Seed | Stream) {
    this.#stream = seed instanceof Stream ? seed : new Stream(originOf('new Rng', seed));
    this.#stream.face = this;
  }

  /**
   * A new generator in the state of the snapshot, which may be JSON text.
   *
   * @throws SnapshotError if it is damaged or of a newer version.
   */
  static fromSnapshot(snapshot: Snapshot | string): Rng {
    return fromCheckpoint(readSnapshot(snapshot));
  }

  /** @internal For the rest of the package: checks an `rng` argument, and gives the state behind it. */
  static streamOf(call: string, rng: Rng): Stream {
    if (!(rng instanceof Rng)) throw badArgument(call, 'pass an Rng, such as this.rng', rng, false);
    return rng.#stream;
  }

  /** The seed, tidied so that it survives JSON: `' 42 '` reads back as `42`, and a huge integer as decimal text. */
  get seed(): CanonicalSeed {
    return this.#stream.origin.seed;
  }

  /** The keys that lead here from the seed, such as `'Dungeon/loot'`. Empty for a root. */
  get path(): string {
    return formatPath(this.#stream.origin.path);
  }

  /** The top of this tree of streams. A clone or a derived generator is its own root. */
  get root(): Rng {
    return faceOf(this.#stream.root);
  }

  /** How many 32-bit words this stream has drawn or skipped. */
  get position(): number {
    return this.#stream.position;
  }

  /**
   * Makes this stream and its children what `new Rng(seed)` gives. Stream objects that you hold stay valid.
   * With `keepCounters`, their pity, limits and bags stay as they are: fresh luck after a load.
   *
   * @example rng.reseed(undefined, { keepCounters: true })
   */
  reseed(seed?: Seed, options?: { keepCounters?: boolean }): void {
    if (typeof options === 'object') checkOptions('reseed', options, ['keepCounters']);
    if (typeof options === 'boolean') throw badArgument('reseed', `pass { keepCounters: ${options} }`, options, false);
    const keepCounters = options?.keepCounters ?? false;
    checkBoolean('reseed', 'keepCounters', keepCounters);
    const origin = originOf('reseed', fromPhaserSeed(seed));
    if (keepCounters) reseedKeepingCounters(this.#stream, origin);
    else this.#stream.reseed(origin);
  }

  /** Puts this stream and its children back at their beginning, and clears their pity, limits and bags. */
  reset(): void {
    this.#stream.walk((stream) => stream.rewind());
  }

  /** -128 to 127. One word. */
  int8(): number;
  int8(first?: unknown, _second?: unknown, third?: unknown): number {
    if (first !== undefined) refuseBounds('int8', first, third);
    return this.#stream.int32() >> 24;
  }

  /** 0 to 255. One word. */
  uint8(): number;
  uint8(first?: unknown, _second?: unknown, third?: unknown): number {
    if (first !== undefined) refuseBounds('uint8', first, third);
    return this.#stream.int32() >>> 24;
  }

  /** -32,768 to 32,767. One word. */
  int16(): number;
  int16(first?: unknown, _second?: unknown, third?: unknown): number {
    if (first !== undefined) refuseBounds('int16', first, third);
    return this.#stream.int32() >> 16;
  }

  /** 0 to 65,535. One word. */
  uint16(): number;
  uint16(first?: unknown, _second?: unknown, third?: unknown): number {
    if (first !== undefined) refuseBounds('uint16', first, third);
    return this.#stream.int32() >>> 16;
  }

  /** -2^31 to 2^31 - 1. One word. */
  int32(): number;
  int32(first?: unknown, _second?: unknown, third?: unknown): number {
    if (first !== undefined) refuseBounds('int32', first, third);
    return this.#stream.int32();
  }

  /** 0 to 2^32 - 1: the raw MT19937 word. */
  uint32(): number;
  uint32(first?: unknown, _second?: unknown, third?: unknown): number {
    if (first !== undefined) refuseBounds('uint32', first, third);
    return this.#stream.int32() >>> 0;
  }

  /** -2^63 to 2^63 - 1. Two words, the first highest. */
  int64(): bigint;
  int64(first?: unknown, _second?: unknown, third?: unknown): bigint {
    if (first !== undefined) refuseBounds('int64', first, third);
    return BigInt.asIntN(64, bigWords(this.#stream, 2));
  }

  /** 0 to 2^64 - 1. Two words, the first highest. */
  uint64(): bigint;
  uint64(first?: unknown, _second?: unknown, third?: unknown): bigint {
    if (first !== undefined) refuseBounds('uint64', first, third);
    return bigWords(this.#stream, 2);
  }

  /**
   * The highest `n` bits of one word: 0 to 2^n - 1.
   *
   * @throws RangeError unless `n` is from 1 to 32.
   */
  bits(n: number): number {
    checkInteger('bits', 'n', n, 1, 32);
    return this.#stream.int32() >>> (32 - n);
  }

  /**
   * A whole number from `min` to `max`, both included, each equally likely.
   * Usually consumes one word; two when the range is wider than 2^32.
   *
   * @example rng.between(1, 6)
   * @throws RangeError if `min > max`, or a number is not a safe integer.
   */
  between(min: number, max: number): number;
  between(min: bigint, max: bigint): bigint;
  between(min: number | bigint, max: number | bigint, step?: unknown): number | bigint {
    if (typeof step === 'number') refuseExtra('between', undefined, 'For steps, call min + step * below(count)');
    return between(this.#stream, min, max);
  }

  /**
   * What `between(0, n - 1)` gives.
   *
   * @throws RangeError if `n` is below 1, or is a number but not a safe integer.
   */
  below(n: number): number;
  below(n: bigint): bigint;
  below(n: number | bigint, extra?: unknown, third?: unknown): number | bigint {
    if (extra !== undefined) refuseExtra('below', third, 'For a range, call between(min, max)');
    return below(this.#stream, n);
  }

  /**
   * A fraction with 53 random bits, in [0, 1) unless you name another interval. Two words.
   *
   * @example rng.float('(0,1]')
   */
  float(interval?: Interval): number {
    return interval === undefined ? unit(this.#stream) : float64(this.#stream, interval);
  }

  /** Like `float`, with 24 random bits, so that storing it in a Float32Array cannot round it to 1. One word. */
  float32(interval: Interval = '[0,1)'): number {
    return float32(this.#stream, interval);
  }

  /**
   * From `min` up to but never `max`; `min` if the two are equal. Usually two words.
   *
   * @throws RangeError if `min > max`, or either is not finite.
   */
  floatBetween(min: number, max: number): number {
    return floatBetween(this.#stream, min, max);
  }

  /**
   * True with probability `p`. Two words even for 0 or 1, so that tuning `p` shifts no later draw.
   *
   * @throws RangeError unless `p` is from 0 to 1.
   */
  bool(p?: number): boolean;
  bool(p: number = 0.5, extra?: unknown, third?: unknown): boolean {
    if (typeof extra === 'number') refuseExtra('bool', third, 'For 1 in 4, call bool(1 / 4)');
    checkProbability('bool', p);
    return unit(this.#stream) < p;
  }

  /** -1 or 1. One word. */
  sign(): -1 | 1;
  sign(first?: unknown, _second?: unknown, third?: unknown): -1 | 1 {
    if (first !== undefined) refuseBounds('sign', first, third);
    return this.#stream.int32() < 0 ? -1 : 1;
  }

  /**
   * A normally distributed value. They are made in pairs, from four or more words, so every second call draws nothing.
   *
   * @example rng.gaussian(100, 15)
   * @throws RangeError if `sd` is negative, or either argument is not finite.
   */
  gaussian(mean?: number, sd?: number): number;
  gaussian(mean: number = 0, sd: number = 1, bounds?: unknown): number {
    if (bounds !== undefined) refuseExtra('gaussian', undefined, 'For bounds, call jitter(mean, sd, { min, max })');
    checkFinite('gaussian', 'mean', mean);
    checkNonNegative('gaussian', 'sd', sd);
    return mean + sd * standardNormal(this.#stream);
  }

  /**
   * `value` plus Gaussian noise, kept within the bounds by truncating rather than clamping, so nothing piles up
   * at a bound. Takes a few tries on average, however far out the bounds lie.
   *
   * @example rng.jitter(400, 25, { min: 0, max: 800 })
   * @throws RangeError if `sd` is negative or `min > max`.
   */
  jitter(value: number, sd: number, bounds?: JitterBounds): number {
    return jitter(this.#stream, value, sd, bounds);
  }

  /**
   * A new point near `point`, with the same Gaussian spread in every direction, truncated at `radius`.
   *
   * @example rng.jitterPoint(camp, 20, { radius: 50 })
   * @throws RangeError if `sd` or `radius` is negative.
   */
  jitterPoint(point: Point, sd: number, options: { radius?: number } = {}): Point {
    return jitterPoint(this.#stream, point, sd, options);
  }

  /**
   * The wait until the next event, when they come at random and `mean` apart on average. Usually two words.
   *
   * @example this.time.delayedCall(rng.exponential(2000), spawn)
   * @throws RangeError if `mean` is negative or not finite.
   */
  exponential(mean: number = 1): number {
    return exponential(this.#stream, mean);
  }

  /**
   * How many such events fell in a span that holds `mean` on average, whatever the frame rate.
   * Two words up to a mean of 30; above that, words and time grow with its logarithm.
   *
   * @example rng.poisson(spawnsPerSecond * (delta / 1000))
   * @throws RangeError unless `mean` is from 0 to 10^15.
   */
  poisson(mean: number): number {
    return poisson(this.#stream, mean);
  }

  /**
   * The successes in `n` tries, each with probability `p`.
   * Two words up to 64 tries; above that, words and time grow with the logarithm of `n`.
   *
   * @throws RangeError unless `n` is a safe integer from 0 up, and `p` is from 0 to 1.
   */
  binomial(n: number, p: number): number {
    return binomial(this.#stream, n, p);
  }

  /**
   * From `min` to `max`, likeliest at `peak`, which is the middle by default. Two words.
   *
   * @throws RangeError unless all are finite, with `min <= peak <= max`.
   */
  triangular(min: number, max: number, peak?: number): number {
    return triangular(this.#stream, min, max, peak);
  }

  /**
   * The whole number below or above `x`, so that the mean is `x`. Two words, even for a whole `x`.
   *
   * @example rng.round(1.34) // a 134% chance: one drop, and a second 34% of the time
   * @throws RangeError if `x` is not finite.
   */
  round(x: number): number;
  round(x: number, extra?: unknown, third?: unknown): number {
    if (extra !== undefined) refuseExtra('round', third, 'For tenths, call round(10 * x) / 10');
    return round(this.#stream, x);
  }

  /**
   * One item, each equally likely. Usually one word.
   *
   * @throws RangeError if there are no items.
   */
  pick<T>(items: ArrayLike<T>): T;
  pick<T>(items: ArrayLike<T>, extra?: unknown): T {
    refuseWeights('pick', extra);
    return pick(this.#stream, items);
  }

  /** Shuffles in place, every order equally likely, and returns `items`. About one word an item. */
  shuffle<List extends MutableList>(items: List): List {
    shuffle(this.#stream, items);
    return items;
  }

  /**
   * `k` items from different places, in random order, leaving `items` as it is. About `k` words.
   *
   * @throws RangeError if `k` is more than there are.
   */
  sample<T>(items: ArrayLike<T>, k: number): T[];
  sample<T>(items: ArrayLike<T>, k: number, extra?: unknown): T[] {
    refuseWeights('sample', extra);
    return sample(this.#stream, items, k);
  }

  /**
   * Fills a typed array with what the single draws of its element type would give, and returns it.
   * 32-bit integers are copied a block at a time.
   *
   * @example rng.fill(new Uint32Array(1000))
   */
  fill<Target extends TypedArray>(target: Target): Target {
    fill(this.#stream, target);
    return target;
  }

  /**
   * Writes random bytes, four from each word, lowest first, and returns `target`.
   *
   * @throws RangeError if the range does not fit in `target`.
   */
  bytes<Target extends ByteArray>(target: Target, start?: number, length?: number): Target {
    fillBytes('bytes', () => this.#stream.int32(), 4, target, start, length);
    return target;
  }

  /**
   * The child stream of that name: the same object each time, covered by this stream's snapshot.
   * What it gives depends only on the seed and its path.
   *
   * @example rng.stream('loot').between(1, 100)
   */
  stream(name: StreamKey): Rng;
  stream(name: StreamKey, extra?: unknown, third?: unknown): Rng {
    if (extra !== undefined) refuseExtra('stream', third, 'Call derive(a, b), or stream(a).stream(b)');
    return faceOf(this.#stream.child(name));
  }

  /**
   * A new generator at the beginning of that path, which nothing remembers: for floors, chunks and chests.
   * `derive('a', 'b')` starts with the same values as `stream('a').stream('b')`.
   *
   * @example rng.derive('floor', 3)
   * @throws unless there is a key, and each is text or a safe integer.
   */
  derive(...keys: StreamKey[]): Rng {
    if (keys.length === 0) throw new TypeError("derive: pass one or more keys, such as derive('floor', 3)");
    let { origin } = this.#stream;
    for (const key of keys) origin = origin.child('derive', key);
    const stream = new Stream(origin);
    stream.forgets = true;
    return new Rng(stream);
  }

  /**
   * A fraction in [0, 1) fixed by the seed, the path and the coordinates. Draws nothing.
   *
   * @example rng.at(tileX, tileY) < 0.1
   * @throws RangeError if a coordinate is not a safe integer.
   */
  at(...integers: number[]): number {
    const { origin } = this.#stream;
    return integers.length === 2 ? origin.atTile(integers[0], integers[1]) : origin.at(integers);
  }

  /** `float` as a plain function, for libraries that take one in place of `Math.random`. */
  asFunction(): () => number {
    return () => this.float();
  }

  /** The state of this stream and all below it, as small immutable data that survives JSON. */
  snapshot(): Snapshot {
    return writeSnapshot(takeCheckpoint(this.#stream));
  }

  /** The snapshot, so that `JSON.stringify({ rng })` saves it. */
  toJSON(): Snapshot {
    return this.snapshot();
  }

  /**
   * Returns this stream and all below it to a snapshot, or its JSON text, and adopts its seed.
   * A stream first used after the snapshot goes back to its beginning.
   *
   * @throws SnapshotError if it is damaged, of a newer version, or of another stream of the tree; nothing has changed.
   */
  restore(snapshot: Snapshot | string): void {
    const checkpoint = readSnapshot(snapshot);
    checkSamePlace(this.#stream, checkpoint);
    applyCheckpoint(this.#stream, checkpoint);
  }

  /** An independent copy of this stream and all below it. */
  clone(): Rng {
    return fromCheckpoint(takeCheckpoint(this.#stream));
  }

  /** Whether the two, and all streams below them, will give the same values from here on. */
  equals(other: Rng): boolean {
    const theirs = stateWords(takeCheckpoint(Rng.streamOf('equals', other)));
    return stateWords(takeCheckpoint(this.#stream)).join() === theirs.join();
  }

  /**
   * Passes over `words` words, in milliseconds however many. A cached Gaussian is kept.
   *
   * @throws RangeError if `words` is negative, or the position would pass 2^53 - 1.
   */
  skip(words: number | bigint): void {
    const count = typeof words === 'bigint' ? Number(words) : words;
    checkInteger('skip', 'words', count, 0, Number.MAX_SAFE_INTEGER - this.position);
    this.#stream.skip(count);
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'Rng';
  }
}
