import { Dice, Rng } from 'phaser-twister/core';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { chiSquare, times } from '../support/statistics.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const rising = (faces) => [...faces].sort((a, b) => a - b);
const exploded = (faces, top) => sum(faces.slice(0, faces.findIndex((face) => face < top) + 1 || faces.length));

/** The notation, the sides of every die that it could roll, and its total from their faces. */
const CASES = [
  ['4d6kh3', [6, 6, 6, 6], (faces) => sum(rising(faces).slice(1))],
  ['2d20kl1', [20, 20], (faces) => Math.min(...faces)],
  ['d%', [100], sum],
  ['1d8 + 1d6', [8, 6], sum],
  ['2d4 * 10 - 1d3 + 5', [4, 4, 3], ([a, b, c]) => 10 * (a + b) - c + 5],
  ['1d4!2', [4, 4, 4], (faces) => exploded(faces, 4)],
  ['2d3!1kh1', [3, 3, 3, 3], (faces) => Math.max(exploded(faces.slice(0, 2), 3), exploded(faces.slice(2), 3))],
];

it.each(CASES)('%s has the odds of counting every case, and rolls by them', (notation, sides, totalOf) => {
  const throws = sides
    .reduce((all, count) => all.flatMap((faces) => times(count, (i) => [...faces, i + 1])), [[]])
    .map(totalOf);
  const dice = new Dice(notation);
  const shares = times(
    dice.max - dice.min + 1,
    (i) => throws.filter((total) => total === dice.min + i).length / throws.length,
  );
  expect([dice.min, dice.max, dice.mean]).toEqual([
    Math.min(...throws),
    Math.max(...throws),
    expect.closeTo(sum(throws) / throws.length, 10),
  ]);
  expect(shares.map((_, i) => dice.chance(dice.min + i))).toEqual(shares.map((share) => expect.closeTo(share, 12)));

  const [rng, random] = [new Rng('dice'), seedrandom('dice')];
  const fitOf = (roll) =>
    chiSquare(
      times(30_000, () => roll() - dice.min),
      shares,
    );
  const over = (fraction) => () => totalOf(sides.map((count) => 1 + Math.floor(fraction() * count)));
  expect(fitOf(() => dice.roll(rng))).toBeLessThan(1);
  expect(fitOf(over(random))).toBeLessThan(1);
  expect(fitOf(over(() => random() ** 1.2))).toBeGreaterThan(1);
});

it('rolls again at most 20 times for a bare !', () => {
  const dice = new Dice('1d6!');
  expect([dice.max, dice.chance(6), dice.chance(7), dice.mean]).toEqual([
    126,
    0,
    expect.closeTo(1 / 36, 12),
    expect.closeTo(4.2, 12),
  ]);
});

it.each(['', '2d', '0d6', '3d6kh4', '1d1!', '1d6 / 2', '1d6 * 1d6', '1d6 + luck', '1.5', '1001d6'])(
  'refuses %j',
  (notation) => {
    expect(() => new Dice(notation)).toThrow(/^new Dice: /);
  },
);

it('gives the mean of the largest dice, whose higher and lower halves add up to the whole', () => {
  const [high, low, all] = ['1000d10000!kh500', '1000d10000!kl500', '1000d10000!'].map((text) => new Dice(text).mean);
  expect(high + low).toBeCloseTo(all, 3);
});
