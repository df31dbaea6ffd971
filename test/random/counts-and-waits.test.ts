import * as d3 from 'd3-random';
import { Rng } from 'phaser-twister/core';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { chiSquare, kolmogorov, normalCdf, times } from '../support/statistics.ts';

const DRAWS = 40_000;

/** Another library's draws, over a plain `random()`. */
function baseline(random) {
  const from =
    (kind) =>
    (...args) =>
      kind.source(random)(...args)();
  return {
    exponential: (mean) => from(d3.randomExponential)(1 / mean),
    poisson: from(d3.randomPoisson),
    binomial: from(d3.randomBinomial),
    round: (x) => Math.floor(x + random()),
    triangular(min, max, peak = (min + max) / 2) {
      const [low, high] = [random(), random()].sort((a, b) => a - b);
      return min + (max - peak) * low + (peak - min) * high;
    },
  };
}

/** Tests whole numbers against chances that go from `k - 1` to `k` by `ratioAt(k)`. Each thin tail is one bin. */
function fitOfCounts(values, most, ratioAt) {
  const logs = [0];
  for (let k = 1; k <= most; k++) logs.push(logs[k - 1] + Math.log(ratioAt(k)));
  const peak = Math.max(...logs);
  const chances = logs.map((log) => Math.exp(log - peak));
  const [first, last] = [
    chances.findIndex((chance) => chance > 0.01),
    chances.findLastIndex((chance) => chance > 0.01),
  ];
  const binOf = (k) => Math.min(last, Math.max(first, k)) - first;
  const shares = Array(last - first + 1).fill(0);
  for (const [k, chance] of chances.entries()) shares[binOf(k)] += chance;
  return chiSquare(values.map(binOf), shares);
}

const CHECKS = {
  'exponential(2.5)': (rng) =>
    kolmogorov(
      times(DRAWS, () => rng.exponential(2.5)),
      (x) => 1 - Math.exp(-x / 2.5),
    ),
  'triangular(1, 11, 3)': (rng) =>
    kolmogorov(
      times(DRAWS, () => rng.triangular(1, 11, 3)),
      (x) => (x < 3 ? (x - 1) ** 2 / 20 : 1 - (11 - x) ** 2 / 80),
    ),
  'triangular(-1, 1)': (rng) =>
    kolmogorov(
      times(DRAWS, () => rng.triangular(-1, 1)),
      (x) => (x < 0 ? (x + 1) ** 2 / 2 : 1 - (1 - x) ** 2 / 2),
    ),
  'round(-1.34)': (rng) =>
    chiSquare(
      times(DRAWS, () => rng.round(-1.34) + 2),
      [0.34, 0.66],
    ),
  ...Object.fromEntries(
    [0.3, 4, 31, 700].map((mean) => [
      `poisson(${mean})`,
      (rng) =>
        fitOfCounts(
          times(DRAWS, () => rng.poisson(mean)),
          2000,
          (k) => mean / k,
        ),
    ]),
  ),
  ...Object.fromEntries(
    [
      [30, 0.1],
      [64, 0.9],
      [65, 0.5],
      [5000, 0.002],
    ].map(([n, p]) => [
      `binomial(${n}, ${p})`,
      (rng) =>
        fitOfCounts(
          times(DRAWS, () => rng.binomial(n, p)),
          n,
          (k) => ((n - k + 1) * p) / (k * (1 - p)),
        ),
    ]),
  ),
};

describe.each(Object.entries(CHECKS))('%s', (_name, check) => {
  it('has its exact distribution, as it does over seedrandom', () => {
    expect(check(new Rng('counts'))).toBeLessThan(1);
    expect(check(baseline(seedrandom('counts')))).toBeLessThan(1);
  });

  it('would fail with a biased source', () => {
    const random = seedrandom('biased');
    expect(check(baseline(() => random() ** 1.25))).toBeGreaterThan(1);
  });
});

it.each([
  ['poisson', [1e9], 1e9, 1e9],
  ['poisson', [1e15], 1e15, 1e15],
  ['binomial', [2 ** 53 - 1, 0.25], 2 ** 51, 0.75 * 2 ** 51],
])('draws %s(%j) in a few hundred words, from the normal curve that it has become', (name, args, mean, variance) => {
  const rng = new Rng('large');
  expect(
    kolmogorov(
      times(5000, () => rng[name](...args)),
      (x) => normalCdf((x - mean) / Math.sqrt(variance)),
    ),
  ).toBeLessThan(1);
  expect(rng.position / 5000).toBeLessThan(1000);
});

it('gives the sure result at each edge', () => {
  const rng = new Rng(1);
  const draws = [
    rng.poisson(0),
    rng.binomial(0, 0.5),
    rng.binomial(1e6, 0),
    rng.binomial(1e6, 1),
    rng.exponential(0),
    rng.triangular(2, 2),
    rng.round(3),
  ];
  expect(draws).toEqual([0, 0, 0, 1e6, 0, 2, 3]);
});

it.each([
  ['exponential', [-1]],
  ['poisson', [Number.NaN]],
  ['poisson', [1e16]],
  ['binomial', [1.5, 0.5]],
  ['binomial', [3, 1.1]],
  ['triangular', [0, 1, 2]],
  ['triangular', [1, 0]],
  ['round', ['1']],
])('refuses %s(%j) without drawing', (name, args) => {
  const rng = new Rng(1);
  expect(() => rng[name](...args)).toThrow(new RegExp(`^${name}: `));
  expect(rng.position).toBe(0);
});

it('goes on alike from a snapshot', () => {
  const mixed = (rng) => [
    rng.poisson(90),
    rng.binomial(900, 0.3),
    rng.exponential(),
    rng.gaussian(),
    rng.triangular(0, 1),
    rng.round(0.5),
  ];
  const rng = new Rng(1);
  mixed(rng);
  expect(mixed(Rng.fromSnapshot(JSON.stringify(rng)))).toEqual(mixed(rng));
});
