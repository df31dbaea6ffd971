import { BandTable, createNoise, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { dependence, kolmogorov, times } from '../support/statistics.ts';
import { cellsIn } from './promises.js';

const ground = new BandTable({ water: 30, sand: 10, grass: 45, rock: 15 });
const SIZE = { width: 50, height: 40 };

it.each([1, 2, 4, 9])('spreads %i octaves evenly, at the origin and at 10^9', (octaves) => {
  const rng = new Rng(octaves);
  const noise = createNoise(rng, { octaves });
  const far = times(20_000, () => noise(1e9 - 1e6 * rng.float(), 1e6 * rng.float() - 1e9));
  expect(kolmogorov(far)).toBeLessThan(1);
  expect(kolmogorov(times(2000, () => createNoise(rng, { octaves })(0, 0)))).toBeLessThan(1);
  expect(kolmogorov(far.map((value) => 0.05 + 0.9 * value))).toBeGreaterThan(1);
});

it.each([0, 1e9])('is smooth near %i, with no steps or flats', (from) => {
  const noise = createNoise(new Rng(1));
  const values = times(20_000, (i) => noise(from + i / 50, from - i / 70));
  const slopes = values.slice(1).map((value, i) => value - values[i]);
  expect(slopes.filter((slope, i) => slope === 0 || Math.abs(slope - (slopes[i - 1] ?? slope)) > 1e-4)).toEqual([]);
});

it('has hills of about its size, and does not repeat', () => {
  const noise = createNoise(new Rng(1), { size: 20, octaves: 1 });
  const coasts = times(100_000, (x) => noise(x, 0) < 0.5 !== noise(x + 1, 0) < 0.5).filter(Boolean).length;
  expect(100_000 / coasts).toSatisfy((width) => width > 15 && width < 30);
  const pairsApart = (step) => times(5000, (i) => [noise(97 * i, 0), noise(97 * i + step, step)]);
  for (const step of [256, 5120, 2 ** 16, 2 ** 24]) expect(dependence(pairsApart(step))).toBeLessThan(1);
  expect(dependence(pairsApart(2))).toBeGreaterThan(1);
});

it('takes four words, and gives another field at each call', () => {
  const rng = new Rng(1);
  const [first, second] = [createNoise(rng), createNoise(rng, SIZE)];
  expect([rng.position, first(3, 4) === second(3, 4), first(3, 4)]).toEqual([8, false, createNoise(new Rng(1))(3, 4)]);
});

it.each([false, true])('gives each band its exact share of a map, with island %s', (island) => {
  const noise = createNoise(new Rng(1), { ...SIZE, island });
  const bands = cellsIn(SIZE).map(({ x, y }) => ground.bandAt(noise(x, y)));
  expect(['water', 'sand', 'grass', 'rock'].map((name) => bands.filter((band) => band === name).length)).toEqual([
    600, 200, 900, 300,
  ]);
  expect([noise(-1, 5), noise(50, 5), noise(5, 40)]).toEqual([0, 0, 0]);
  expect(() => noise(0.5, 1)).toThrow('whole number');
});

it.each([SIZE, { width: 3, height: 3 }, { width: 1, height: 5 }])(
  "gives an island's border the lowest values, on %o",
  (size) => {
    const noise = createNoise(new Rng(1), { ...size, island: true, size: 5 });
    const border = cellsIn(size).filter(
      ({ x, y }) => x === 0 || y === 0 || x === size.width - 1 || y === size.height - 1,
    );
    expect(Math.max(...border.map(({ x, y }) => noise(x, y)))).toBeLessThan(border.length / (size.width * size.height));
  },
);

it.each([
  [{ island: true }, 'for an island: width'],
  [{ width: 9 }, 'height'],
  [{ size: 0 }, 'size'],
  [{ octaves: 17 }, 'to 16'],
  [{ scale: 2 }, 'the options are'],
  [{ width: 4096, height: 4096 }, 'at most 4194304'],
])('refuses %j and draws nothing', (options, message) => {
  const rng = new Rng(1);
  expect(() => createNoise(rng, options)).toThrow(message);
  expect(rng.position).toBe(0);
});

it('refuses a place or a fraction that is no number', () => {
  expect(() => createNoise(new Rng(1))(1, undefined)).toThrow('y must be a finite number');
  for (const fraction of [-0.1, 1.1, Number.NaN, '0.5']) expect(() => ground.bandAt(fraction)).toThrow('from 0 to 1');
  expect([0, 0.299, 0.3, 0.85, 1].map((fraction) => ground.bandAt(fraction))).toEqual([
    'water',
    'water',
    'sand',
    'rock',
    'rock',
  ]);
});
