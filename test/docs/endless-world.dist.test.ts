// The trees of the recipe in docs/open-worlds.md.

import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import { pointIn, Rng, scatter } from 'phaser-twister/core';
import { transformWithOxc } from 'vite';
import { expect, it } from 'vitest';
import { blocksOf } from '../support/manual.ts';

const { code } = blocksOf('docs/open-worlds.md', 'ts').find(({ file }) => file === 'world.ts');
const recipe = (await transformWithOxc(code.slice(code.indexOf('const SIZE'), code.indexOf('const hills')), 'a.ts'))
  .code;
const treesIn = new Function('pointIn', `${recipe.replace('export ', '')}; return treesIn`)(pointIn);

const chunks = Array.from({ length: 900 }, (_, i) => [(i % 30) - 15, Math.floor(i / 30) - 15]);
const forest = (route, world = new Rng('world')) => route.flatMap(([column, row]) => treesIn(world, column, row));
const trees = forest(chunks);

/** Over the 64 parts of a chunk, with a false alarm once in 1,000. */
function isEven(points) {
  const part = (place) => Math.floor((((place % 16) + 16) % 16) / 2);
  const counts = Array(64).fill(0);
  for (const { x, y } of points) counts[8 * part(y) + part(x)]++;
  const mean = points.length / 64;
  return counts.reduce((sum, count) => sum + (count - mean) ** 2 / mean, 0) < chiSquareQuantile(0.999, 63);
}

it('are as dense at the borders of a chunk as within it, which chunks scattered one by one are not', () => {
  expect(isEven(trees)).toBe(true);
  // What Matérn's second process leaves of one point to a square.
  expect(trees.length / (900 * 16)).toBeCloseTo((1 - Math.exp(-Math.PI)) / Math.PI, 1.8);
  const rng = new Rng(1);
  expect(isEven(chunks.flatMap(() => scatter(rng, { x: 0, y: 0, width: 16, height: 16 }, { spacing: 4 })))).toBe(false);
});

it('keep their spacing across borders', () => {
  const sorted = trees.toSorted((a, b) => a.x - b.x);
  // Trees that are further apart in this order are more than the spacing apart in x alone.
  const gaps = sorted.flatMap((tree, i) =>
    sorted.slice(i + 1, i + 100).map(({ x, y }) => Math.hypot(x - tree.x, y - tree.y)),
  );
  expect(sorted.every(({ x }, i) => (sorted[i + 100]?.x ?? Infinity) - x > 4)).toBe(true);
  expect(gaps.filter((gap) => gap < 4)).toEqual([]);
});

it('do not depend on the order of visits', () => {
  const sorted = (points) => points.toSorted((a, b) => a.x - b.x);
  expect(sorted(forest(new Rng(1).shuffle([...chunks])))).toEqual(sorted(trees));
});
