import { Mt19937, Rng, tidySeed } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { dependence, times } from '../support/statistics.ts';

const opening = (generator) => times(4, () => generator.uint32()).join();

it.each([
  ['42', 42],
  [' 42\n', 42n],
  [['42'], 42],
  ['-1', 2 ** 32 - 1],
  ['1700000000000', 1_700_000_000_000],
  [String(2n ** 80n), 2n ** 80n],
  [['amber-fox'], ' amber-fox '],
  ['caf\u00e9', 'cafe\u0301'],
  [Uint32Array.of(1, 2 ** 32 - 1), [1, -1]],
])('treats %o and %o as one seed', (a, b) => {
  expect(opening(new Rng(a))).toBe(opening(new Rng(b)));
  expect(opening(new Rng(a).stream('child'))).toBe(opening(new Rng(b).stream('child')));
});

it('tells apart seeds that weak hashes confuse', () => {
  const seeds = [
    'ab',
    'abab',
    'ba',
    'Ab',
    'listen',
    'silent',
    'a',
    'a\0',
    ['a', 'b'],
    ['b', 'a'],
    ['ab', 'c'],
    ['a', 'bc'],
    5,
    [5],
    [5, 0],
    '5.0',
  ];
  expect(new Set(seeds.map((seed) => opening(new Rng(seed)))).size).toBe(seeds.length);
});

it('splits a large integer into words, lowest first', () => {
  expect(opening(new Rng(2 ** 32 + 7))).toBe(opening(new Mt19937([7, 1])));
});

it('makes up a short seed that reproduces the stream', () => {
  const rng = new Rng();
  expect(rng.seed).toMatch(/^[a-z2-9]{4}-[a-z2-9]{4}$/);
  expect(opening(new Rng(rng.seed))).toBe(opening(rng));
  expect(new Rng().seed).not.toBe(rng.seed);
});

it.each([[7], ['fox'], [2n ** 70n], [[1, 2]], [['a', 7]]])('reads %o back in a form that survives JSON', (seed) => {
  expect(new Rng(JSON.parse(JSON.stringify(new Rng(seed).seed))).equals(new Rng(seed))).toBe(true);
});

it('is not changed by editing the seed array afterwards', () => {
  const seed = [1, 2, 3];
  const rng = new Rng(seed);
  seed[0] = 9;
  expect(opening(rng)).toBe(opening(new Mt19937([1, 2, 3])));
});

it.each([
  [Number.NaN],
  [0.5],
  [Infinity],
  [''],
  ['  '],
  [[]],
  [null],
  [{}],
  [true],
  [[1.5]],
  [[2 ** 32]],
  ['x'.repeat(10_001)],
])('refuses bad seed %#', (seed) => {
  expect(() => new Rng(seed)).toThrow(/^new Rng: .*seed.*, but got/);
});

it.each([
  ['integers', (i) => i],
  ['timestamps', (i) => 1_700_000_000_000 + i],
  ['texts', (i) => `level-${i}`],
])('leaves neighbouring %s uncorrelated from the first draw', (_, seedFor) => {
  const first = (i) => new Rng(seedFor(i)).float();
  expect(dependence(times(10_000, (i) => [first(2 * i), first(2 * i + 1)]))).toBeLessThan(1);
});

it.each([
  [' K7MQ x2vd', 'k7mq-x2vd'],
  ['k7mqx2vd', 'k7mq-x2vd'],
  ['Ｋ７ＭＱ－ｘ２ｖｄ', 'k7mq-x2vd'],
  ['Amber — Fox', 'amberfox'],
  ['− 42', '-42'],
  [' ', ''],
])('tidies the typed seed %j to %j', (typed, tidy) => {
  expect([tidySeed(typed), tidySeed(tidy)]).toEqual([tidy, tidy]);
});

it('leaves our own short seeds as they are', () => {
  const seeds = Array.from({ length: 500 }, () => String(new Rng().seed));
  expect(seeds.map((seed) => tidySeed(seed.toUpperCase()))).toEqual(seeds);
});
