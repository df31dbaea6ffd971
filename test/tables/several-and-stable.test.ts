import { BandTable, LootTables, Rng, ShuffleBag } from 'phaser-twister/core';
import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { chiSquare, times } from '../support/statistics.ts';

it.each([[[5, 3, 0, 2]], [[0.5, 0.3, 0, 0.2]]])('samples each band of %j by weight from those left', (weights) => {
  const total = weights.reduce((sum, weight) => sum + weight);
  const shares = weights.flatMap((first, i) =>
    weights.map((second, j) => (i === j ? 0 : (first * second) / (total - first))),
  );
  const fitOf = (sample) =>
    chiSquare(
      times(20_000, sample).map(([first, second]) => 4 * first + second),
      shares,
    );
  const [table, rng, random] = [BandTable.fromWeights(weights), new Rng('sample'), seedrandom('sample')];
  const byRace = (keyOf) => () =>
    [0, 1, 3]
      .map((i) => [keyOf(weights[i]), i])
      .sort(([a], [b]) => a - b)
      .map(([, i]) => i);
  expect(fitOf(() => table.sample(rng, 2))).toBeLessThan(1);
  expect(fitOf(byRace((weight) => -Math.log(random()) / weight))).toBeLessThan(1);
  expect(fitOf(byRace((weight) => random() / weight))).toBeGreaterThan(1);

  const { position } = rng;
  expect(() => table.sample(rng, 4)).toThrow(RangeError);
  expect(rng.position).toBe(position);
});

const stablePicks = (bands) => {
  const [table, rng] = [new BandTable(bands), new Rng('stable')];
  const picks = times(10_000, (i) => table.pickStable(rng, 'island', i));
  expect(rng.position).toBe(0);
  return picks;
};
const TWENTY = times(20, (i) => [i, 1]);

it('picks stably by weight, whatever the order of the bands', () => {
  const bands = [
    [0, 7],
    [1, 0],
    [2, 2.5],
    [3, 0.5],
  ];
  expect(chiSquare(stablePicks(bands), [7, 0, 2.5, 0.5])).toBeLessThan(1);
  expect(stablePicks([...bands].reverse())).toEqual(stablePicks(bands));
});

it.each([
  ['adding a 21st band', [...TWENTY, [20, 1]], 20, 1 / 21],
  ['removing a band', TWENTY.slice(1), 0, 1 / 20],
  ['tripling a band', [[0, 3], ...TWENTY.slice(1)], 0, 3 / 22 - 1 / 20],
])('moves the fewest stable picks possible on %s, all to or from it', (_, bands, changed, share) => {
  const [before, after] = [stablePicks(TWENTY), stablePicks(bands)];
  expect(before.filter((value, i) => value !== after[i] && value !== changed && after[i] !== changed)).toEqual([]);
  expect(
    chiSquare(
      before.map((value, i) => Number(value === after[i])),
      [share, 1 - share],
    ),
  ).toBeLessThan(1);
});

it('refuses a stable pick among values that have no name', () => {
  expect(() => new BandTable([[{}, 1]]).pickStable(new Rng(1), 1)).toThrow(/text or numbers/);
});

it('keeps pity and bags through a reseed with keepCounters, and only then', () => {
  const loot = LootTables.parse('item,chance,pity\nkey,0,9');
  const bag = new ShuffleBag(
    'bag',
    times(20, (i) => i),
  );
  const rng = new Rng('before');
  const stream = rng.stream('loot');
  times(5, () => loot.roll('loot', stream));
  const dealt = times(10, () => bag.pick(stream));
  rng.reseed('after', { keepCounters: true });
  expect(stream.float()).toBe(new Rng('after').stream('loot').float());
  expect([loot.pity('loot', stream)[0].misses, new Set([...dealt, ...times(10, () => bag.pick(stream))]).size]).toEqual(
    [5, 20],
  );
  rng.reseed('after');
  expect(loot.pity('loot', stream)[0].misses).toBe(0);
});
