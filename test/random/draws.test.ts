import fc from 'fast-check';
import { Mt19937, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { uniformBelow } from '../../plugin/random/integers.ts';
import { float32, float64, floatBetween } from '../../plugin/random/reals.ts';
import { times } from '../support/statistics.ts';
import { scripted } from '../support/words.ts';

const ONES = 2 ** 32 - 1;

it('cuts whole types from the highest bits of a word', () => {
  const [rng, words] = [new Rng(5), new Mt19937(5)];
  const word = () => BigInt(words.uint32());
  for (let i = 0; i < 50; i++) {
    for (const bits of [8, 16, 32]) {
      expect(rng[`uint${bits}`]()).toBe(Number(word() >> BigInt(32 - bits)));
      expect(rng[`int${bits}`]()).toBe(Number(BigInt.asIntN(bits, word() >> BigInt(32 - bits))));
    }
    expect(rng.uint64()).toBe((word() << 32n) + word());
    expect(rng.int64()).toBe(BigInt.asIntN(64, (word() << 32n) + word()));
  }
});

it('gives for numbers exactly what bigint arithmetic gives', () => {
  const bound = fc.oneof(
    fc.integer({ min: 1, max: 5000 }),
    fc.integer({ min: 1, max: 2 ** 32 + 2 }),
    fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }),
    fc.constantFrom(1, 2 ** 32, 2 ** 32 + 1, 3 * 2 ** 30, 3 * 2 ** 51, Number.MAX_SAFE_INTEGER),
  );
  fc.assert(
    fc.property(fc.nat(), bound, fc.maxSafeInteger(), fc.maxSafeInteger(), (seed, n, a, b) => {
      const [numbers, bigints] = [new Rng(seed), new Rng(seed)];
      const [min, max] = a < b ? [a, b] : [b, a];
      expect(times(200, () => BigInt(numbers.below(n)))).toEqual(times(200, () => bigints.below(BigInt(n))));
      expect(BigInt(numbers.between(min, max))).toBe(bigints.between(BigInt(min), BigInt(max)));
    }),
    { seed: 2, numRuns: 300 },
  );
});

it('rejects exactly the words that would cause bias', () => {
  // 2^32 mod 3 and 2^64 mod (3 * 2^32) leave only the all-zero fraction to reject.
  expect(uniformBelow(scripted(0, ONES), 3)).toBe(2);
  expect(uniformBelow(scripted(1), 3)).toBe(0);
  expect(uniformBelow(scripted(0, 0, ONES, ONES), 3 * 2 ** 32)).toBe(3 * 2 ** 32 - 1);
  expect(uniformBelow(scripted(0, 1), 3 * 2 ** 32)).toBe(0);
});

it('scales the words on either side of each boundary as exact arithmetic does', () => {
  for (const bound of [3, 100, 4095, 4096, 70_000]) {
    const words = times(Math.min(bound - 1, 200), (i) => Math.floor(((i + 1) * 2 ** 32) / bound)).flatMap((edge) =>
      [-70_000, -1, 0, 1, 2, 70_000].map((offset) => edge + offset).filter((word) => word >= 0),
    );
    const exactly = (word) =>
      (word * bound) % 2 ** 32 < 2 ** 32 % bound ? bound - 1 : Math.floor((word * bound) / 2 ** 32);
    expect(words.map((word) => uniformBelow(scripted(word, ONES), bound))).toEqual(words.map(exactly));
  }
});

describe.each([
  ['float', float64, 2],
  ['float32', float32, 1],
])('%s', (_, draw, words) => {
  const extreme = (word, interval) => draw(scripted(...Array(words).fill(word), 2 ** 31, 0), interval);

  it.each(['[0,1)', '(0,1)', '(0,1]', '[0,1]'])('reaches just the ends that %s includes', (interval) => {
    expect(extreme(0, interval) === 0).toBe(interval.startsWith('['));
    expect(extreme(ONES, interval) === 1).toBe(interval.endsWith(']'));
    expect(extreme(ONES, interval)).toBeLessThanOrEqual(1);
  });
});

it('never rounds floatBetween up to max, or overflows', () => {
  expect(floatBetween(scripted(ONES, ONES, 0, 0), 1, 2)).toBe(1);
  const rng = new Rng(1);
  expect(new Set(times(100, () => rng.floatBetween(1, 1 + 2 ** -52)))).toEqual(new Set([1]));
  expect(times(100, () => rng.floatBetween(-Number.MAX_VALUE, Number.MAX_VALUE)).every(Number.isFinite)).toBe(true);
  expect(rng.floatBetween(3, 3)).toBe(3);
});

it('returns from jitter in a few words, however far out the window lies', () => {
  const rng = new Rng(1);
  for (const [sd, min, max] of [
    [1, 50, 51],
    [1, -1e9 - 1, -1e9],
    [1e-300, 1e9, Infinity],
    [1e300, -1, 1],
    [0, 2, 3],
    [1, 4, 4],
  ]) {
    const before = rng.position;
    const values = times(1000, () => rng.jitter(0, sd, { min, max }));
    expect(values.every((value) => value >= min && value <= max)).toBe(true);
    expect(rng.position - before).toBeLessThan(12_000);
  }
});

it('leaves a point alone with no deviation or no radius', () => {
  const point = { x: 3, y: 4 };
  expect(new Rng(1).jitterPoint(point, 0, { radius: 0 })).toEqual(point);
  expect(new Rng(1).jitterPoint(point, 5, { radius: 0 })).toEqual(point);
});

it.each(
  [
    [Int8Array, 'int8'],
    [Uint8Array, 'uint8'],
    [Uint8ClampedArray, 'uint8'],
    [Int16Array, 'int16'],
    [Uint16Array, 'uint16'],
    [Int32Array, 'int32'],
    [Uint32Array, 'uint32'],
    [BigInt64Array, 'int64'],
    [BigUint64Array, 'uint64'],
    [Float32Array, 'float32'],
    [Float64Array, 'float'],
  ].map(([Type, method]) => [Type.name, method, Type]),
)('fills a %s as %s would', (_, method, Type) => {
  const [bulk, single] = [new Rng(9), new Rng(9)];
  for (const size of [0, 5, 619, 624, 7000]) {
    expect([...bulk.fill(new Type(size + 2).subarray(1, -1))]).toEqual(times(size, () => single[method]()));
    expect(bulk.position).toBe(single.position);
  }
});

it('writes four bytes a word, lowest first, only inside the range', () => {
  // The first two words of seed 5489 are 0xd091bb5c and 0x22ae9ef6.
  expect([...new Rng(5489).bytes(new Uint8Array(7), 1, 5)]).toEqual([0, 0x5c, 0xbb, 0x91, 0xd0, 0xf6, 0]);
});

it('shuffles in place, and samples without touching the items', () => {
  const items = times(20, (i) => i);
  const rng = new Rng(1);
  expect(rng.sample(Object.freeze([...items]), 20).sort((a, b) => a - b)).toEqual(items);
  expect(rng.shuffle(items)).toBe(items);
  expect(new Set(items).size).toBe(20);
});

it('lends float to other libraries', () => {
  expect(new Rng(1).asFunction()()).toBe(new Rng(1).float());
});

it.each([
  ['between', [Number.NaN, 1], RangeError],
  ['between', [0.5, 2], RangeError],
  ['between', [2, 1], RangeError],
  ['between', [2n, 1n], RangeError],
  ['between', [1, 2n], TypeError],
  ['between', ['1', 2], TypeError],
  ['between', [0, 2 ** 53], RangeError],
  ['below', [0], RangeError],
  ['below', [0n], RangeError],
  ['below', [1.5], RangeError],
  ['bits', [33], RangeError],
  ['float', ['[0,2]'], RangeError],
  ['float32', [1], TypeError],
  ['floatBetween', [2, 1], RangeError],
  ['floatBetween', [0, Infinity], RangeError],
  ['bool', [1.1], RangeError],
  ['bool', [-0.1], RangeError],
  ['bool', [Number.NaN], RangeError],
  ['bool', [null], TypeError],
  ['gaussian', [0, -1], RangeError],
  ['gaussian', [Number.NaN], RangeError],
  ['jitter', [0, -1], RangeError],
  ['jitter', [0, 1, { min: 2, max: 1 }], RangeError],
  ['jitter', [0, 1, { min: Number.NaN }], RangeError],
  ['jitter', [0, 1, { mn: 1 }], TypeError],
  ['jitterPoint', [{ x: 0 }, 1], TypeError],
  ['jitterPoint', [{ x: 0, y: 0 }, 1, { radius: -1 }], RangeError],
  ['pick', [[]], RangeError],
  ['pick', [new Set([1])], TypeError],
  ['shuffle', [Object.freeze([1, 2])], TypeError],
  ['sample', [[1], 2], RangeError],
  ['fill', [[0]], TypeError],
  ['bytes', [new Uint8Array(2), 1, 2], RangeError],
  ['bytes', [new Uint32Array(2)], TypeError],
  ['stream', [undefined], TypeError],
  ['derive', [], TypeError],
  ['derive', [0.5], RangeError],
  ['at', [0.5], RangeError],
  ['at', [], TypeError],
  ['skip', [-1], RangeError],
  ['skip', [2 ** 53], RangeError],
  ['reseed', [''], RangeError],
  ['equals', [{}], TypeError],
])('refuses bad input to %s (case %#) and does not move', (method, args, errorType) => {
  const rng = new Rng(1);
  rng.gaussian();
  const before = rng.clone();
  expect(() => rng[method](...args)).toThrow(errorType);
  expect(() => rng[method](...args)).toThrow(new RegExp(`^${method}: `));
  expect(rng.equals(before)).toBe(true);
});
