import { Rng, scatter } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { chiSquare, evenShares, times } from '../support/statistics.ts';

const square = (size) => ({ x: -size / 2, y: -size / 2, width: size, height: size });
const nearest = (points, from) =>
  Math.min(...points.filter((point) => point !== from).map(({ x, y }) => Math.hypot(x - from.x, y - from.y)));

it.each([
  ['square', square(300)],
  ['circle', { x: 1e9, y: -1e9, radius: 120 }],
  ['thin triangle', { x1: 0, y1: 0, x2: 5000, y2: 5000, x3: 5000, y3: 5001 }],
  ['line', { x1: 0, y1: 0, x2: -900, y2: 400 }],
])('keeps the spacing in a %s', (_, shape) => {
  const points = scatter(new Rng(1), shape, { spacing: 10 });
  expect(points.length).toBeGreaterThan(60);
  expect(Math.min(...points.map((point) => nearest(points, point)))).toBeGreaterThanOrEqual(10);
});

it('leaves no hole of one and a half spacings', () => {
  const points = scatter(new Rng(1), square(300), { spacing: 10 });
  const probes = times(57 * 57, (i) => ({ x: 5 * (i % 57) - 140, y: 5 * Math.floor(i / 57) - 140 }));
  expect(Math.max(...probes.map((probe) => nearest(points, probe)))).toBeLessThan(15);
});

it('reaches every one of 100 islands', () => {
  const accept = ({ x, y }) => (x + 500) % 100 < 10 && (y + 500) % 100 < 10;
  const points = scatter(new Rng(1), square(1000), { spacing: 10, accept });
  expect(points.every(accept)).toBe(true);
  expect(new Set(points.map(({ x, y }) => `${Math.floor(x / 100)},${Math.floor(y / 100)}`)).size).toBe(100);
});

it('spreads a max over the whole shape, however vast', () => {
  const points = scatter(new Rng(1), square(1e6), { spacing: 1, max: 800 });
  expect(points).toHaveLength(800);
  expect(
    chiSquare(
      points.map(({ x, y }) => 4 * Math.floor(y / 250_000 + 2) + Math.floor(x / 250_000 + 2)),
      evenShares(16),
    ),
  ).toBeLessThan(1);
  expect(scatter(new Rng(1), square(1e6), { spacing: 1, max: 5, accept: () => false })).toEqual([]);
  expect(scatter(new Rng(1), square(9), { spacing: 1, max: 0 })).toEqual([]);
});

it('draws in proportion to the points', () => {
  const [small, large] = [100, 300].map((size) => {
    const rng = new Rng(1);
    const { length } = scatter(rng, square(size), { spacing: 1 });
    return rng.position / length;
  });
  expect(large / small).toBeLessThan(1.1);
});

it.each([
  [{ spacing: 1e-6 }, /limit is 1000000/],
  [{ spacing: 1e-150 }, /limit is 1000000/],
  [{ spacing: 0 }, /spacing/],
  [{}, /spacing/],
  [{ spacing: 1, max: -1 }, /max/],
  [{ spacing: 1, accept: true }, /accept/],
])('refuses %o at once', (options, cause) => {
  const rng = new Rng(1);
  expect(() => scatter(rng, square(100), options)).toThrow(cause);
  expect(rng.position).toBe(0);
});

it('has drawn nothing if a function of the game fails half way', () => {
  const rng = new Rng(1);
  const spacingAt = ({ x }) => (x < 95 ? 5 : undefined);
  expect(() => scatter(rng, { x: 0, y: 0, width: 100, height: 100 }, { spacing: 3, spacingAt })).toThrow('spacingAt');
  expect([rng.position, rng.uint32()]).toEqual([0, new Rng(1).uint32()]);
});
