import fc from 'fast-check';
import { BandTable, Rng } from 'phaser-twister/core';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { chiSquare, times } from '../support/statistics.ts';

it('draws bands 1 and 2 as 1:2 over 100,000 picks, as seedrandom does, by a test that notices 1:2.1', () => {
  const [rng, baseline] = [new Rng(0), seedrandom('0')];
  const misfit = (draw) => chiSquare(times(100_000, draw), [1, 2]);
  const [fair, skewed] = [BandTable.fromWeights([1, 2]), BandTable.fromWeights([1, 2.1])];
  expect(misfit(() => fair.pick(rng))).toBeLessThan(1);
  expect(misfit(() => Number(baseline() >= 1 / 3))).toBeLessThan(1);
  expect(misfit(() => skewed.pick(rng))).toBeGreaterThan(1);
});

it.each([
  ['whole', fc.oneof(fc.nat(3), fc.nat(1000), fc.nat(2 ** 40)), (rng, total) => rng.below(total)],
  [
    'fractional',
    fc.oneof(fc.constant(0), fc.double({ min: 1e-9, max: 50, noNaN: true })),
    (rng, total) => rng.float() * total,
  ],
])('gives the band that a plain count of %s weights gives', (kind, weight, drawPoint) => {
  fc.assert(
    fc.property(fc.array(weight, { maxLength: 300, size: 'max' }), fc.nat(), (some, seed) => {
      const weights = [...some, kind === 'whole' ? 1 : 0.5, 0];
      let total = 0;
      const ends = weights.map((each) => (total += each));
      const [table, rng, twin] = [BandTable.fromWeights(weights), new Rng(seed), new Rng(seed)];
      const counted = () => {
        const point = drawPoint(twin, total);
        return ends.findIndex((end) => point < end);
      };
      expect(times(200, () => table.index(rng))).toEqual(times(200, counted));
    }),
    { seed: 4 },
  );
});

it.each([[[0, 5e-324, 0]], [[0, 1e308, 0]]])('never draws a weight of 0 beside %o', (weights) => {
  const [table, rng] = [BandTable.fromWeights(weights), new Rng(1)];
  expect(new Set(times(200, () => table.pick(rng)))).toEqual(new Set([1]));
});

it('takes an object, a Map or pairs, and knows each chance', () => {
  const pairs = [
    ['a', 1],
    ['__proto__', 3],
  ];
  for (const bands of [pairs, new Map(pairs), Object.fromEntries(pairs)]) {
    expect(['a', '__proto__', 'constructor'].map((value) => new BandTable(bands).chance(value))).toEqual([
      0.25, 0.75, 0,
    ]);
  }
  expect(
    new BandTable([
      ['a', 1],
      ['b', 2],
      ['a', 1],
    ]).chance('a'),
  ).toBe(0.5);
});

it('picks by tile in proportion, drawing nothing', () => {
  const [table, rng] = [BandTable.fromWeights([5, 0, 1, 2.5]), new Rng(1)];
  expect(
    chiSquare(
      times(40_000, (i) => table.at(rng, (i % 200) - 100, Math.floor(i / 200))),
      [5, 0, 1, 2.5],
    ),
  ).toBeLessThan(1);
  expect(rng.position).toBe(0);
});

it.each([
  [{ a: -1, b: 2 }, /weight of "a".*-1/],
  [{ a: Number.NaN }, /weight of "a".*NaN/],
  [{ a: '1' }, /weight of "a"/],
  [{ a: 0, b: 0 }, /sum above 0/],
  [{}, /sum above 0/],
  [{ a: 1e308, b: 1e308 }, /finite sum/],
  [[1, 2], /pairs/],
  [null, /pairs/],
])('refuses %o', (bands, cause) => {
  expect(() => new BandTable(bands)).toThrow(cause);
});

it('asks for a stream when given none', () => {
  expect(() => BandTable.fromWeights([1]).pick()).toThrow(/pass an Rng/);
});
