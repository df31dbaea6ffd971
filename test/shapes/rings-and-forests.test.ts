import { pointIn, pointOn, Rng, scatter } from 'phaser-twister/core';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { chiSquare, kolmogorov, times } from '../support/statistics.ts';

const RING = { x: 0, y: 0, radius: 5, innerRadius: 3 };
const FIELD = { x: 0, y: 0, width: 60, height: 30 };
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

it('fills a ring evenly by area, and its two edges by length', () => {
  const [rng, random] = [new Rng('ring'), seedrandom('ring')];
  const points = times(20_000, () => pointIn(rng, RING));
  const fitOf = (radii) => kolmogorov(radii, (radius) => (radius ** 2 - 9) / 16);
  expect(fitOf(points.map((point) => apart(point, RING)))).toBeLessThan(1);
  expect(fitOf(times(20_000, () => Math.sqrt(9 + 16 * random())))).toBeLessThan(1);
  expect(fitOf(times(20_000, () => 3 + 2 * random()))).toBeGreaterThan(1);
  expect(kolmogorov(points.map(({ x, y }) => 0.5 + Math.atan2(y, x) / (2 * Math.PI)))).toBeLessThan(1);
  expect(
    chiSquare(
      times(5000, () => Math.round(apart(pointOn(rng, RING), RING))),
      [0, 0, 0, 3, 0, 5],
    ),
  ).toBeLessThan(1);
  expect(() => pointIn(rng, { ...RING, innerRadius: 6 })).toThrow(/innerRadius/);
});

it('thins a forest out, and keeps the wider of two spacings', () => {
  const spacingAt = ({ x }) => x / 10;
  const trees = scatter(new Rng('forest'), FIELD, { spacing: 1, spacingAt });
  const tooNear = trees.filter((a, i) =>
    trees.slice(0, i).some((b) => apart(a, b) < Math.max(1, spacingAt(a), spacingAt(b))),
  );
  expect(tooNear).toEqual([]);
  expect(trees.filter(({ x }) => x < 10).length).toBeGreaterThan(10 * trees.filter(({ x }) => x > 50).length);
});

it('keeps its distance from points that are there already, and does not return them', () => {
  const rng = new Rng('rocks');
  const rocks = scatter(rng, FIELD, { spacing: 6 });
  const trees = scatter(rng, FIELD, { spacing: 2, avoid: rocks });
  expect([trees.length > 100, trees.filter((tree) => rocks.some((rock) => apart(tree, rock) < 2))]).toEqual([true, []]);
});
