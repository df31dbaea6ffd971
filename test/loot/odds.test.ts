import fc from 'fast-check';
import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { lootFile, tableOf } from '../support/loot.ts';
import { times } from '../support/statistics.ts';

const byItem = (odds) =>
  Object.fromEntries(odds.map(({ item, chance, expected, exact }) => [item, [chance, expected, exact]]));
const exactly = (figures) =>
  Object.fromEntries(
    Object.entries(figures).map(([item, [chance, expected]]) => [
      item,
      [expect.closeTo(chance, 9), expect.closeTo(expected, 7), true],
    ]),
  );

it.each([
  [
    { depth: 1, luck: 0 },
    {
      gold: [0.859375, 10.9],
      potion: [0.399375, 0.9],
      ruby: [0.144375, 0.15],
      opal: [0.049375, 0.05],
      torch: [1, 1],
      'épée, gilded': [0, 0],
    },
  ],
  [
    { depth: 3, luck: 1 },
    {
      gold: [0.8539668367, 10.18571429],
      potion: [0.399375, 0.9],
      ruby: [0.1042729592, 0.1071428571],
      opal: [0.1042729592, 0.1071428571],
      torch: [1, 1],
      'épée, gilded': [0.025, 0.025],
    },
  ],
])('gives the odds worked out in fractions for the sample chest at %o', (context, figures) => {
  expect(byItem(LootTables.parse(lootFile('dungeon.json')).odds('chest', context))).toEqual(exactly(figures));
});

it('is exact for unique picks, budgets, and limits and pity that bite within one roll', () => {
  const weighted = [
    { item: 'a', weight: 2 },
    { item: 'b', weight: 1 },
    { item: 'c', weight: 1 },
  ];
  expect(byItem(tableOf(weighted, { rolls: 2, unique: true }).odds('t'))).toEqual(
    exactly({ a: [5 / 6, 5 / 6], b: [7 / 12, 7 / 12], c: [7 / 12, 7 / 12] }),
  );
  expect(byItem(tableOf([{ item: 'rat' }, { item: 'orc', cost: 2 }], { budget: 2 }).odds('t'))).toEqual(
    exactly({ rat: [0.5, 1], orc: [0.5, 0.5] }),
  );

  const thrice = (entry) =>
    LootTables.parse({ tables: { t: { rolls: 3, entries: [{ table: 'u' }] }, u: { entries: [entry] } } }).odds('t');
  expect(byItem(thrice({ item: 'key', chance: 0.5, limit: 1 }))).toEqual(exactly({ key: [7 / 8, 7 / 8] }));
  expect(byItem(thrice({ item: 'key', chance: 0.5, pity: 3 }))).toEqual(exactly({ key: [1, 1.5 + 1 / 8] }));
});

it('keeps the digits of a tiny chance', () => {
  expect(
    tableOf([{ item: 'a', weight: 1 }, { weight: 1e17 }], { rolls: 1000 }).odds('t')[0].chance / 1e-14,
  ).toBeCloseTo(1, 9);
});

it('stays exact for 100,000 entries', () => {
  const odds = tableOf(
    times(100_000, (i) => ({ item: `item${i}`, ...(i % 2 ? { weight: 1 } : { chance: 0.5 }) })),
  ).odds('t');
  expect(byItem(odds.slice(-2))).toEqual(exactly({ item99998: [0.5, 0.5], item99999: [0.00002, 0.00002] }));
});

it('simulates from a fixed seed, and says so, where exact is infeasible', () => {
  const make = () =>
    tableOf(
      times(40, (i) => ({ item: `item${i}` })),
      { rolls: 10, unique: true },
    );
  const odds = make().odds('t');
  expect(odds.map(({ exact }) => exact)).not.toContain(true);
  for (const { chance } of odds) expect(Math.abs(chance - 0.25)).toBeLessThan(0.008);
  expect(make().odds('t')).toEqual(odds);
});

it('gives an estimate its rolls and margin, and never 0 for what can drop', () => {
  const mythic = LootTables.parse(lootFile('sheets/simulated-never.csv')).odds('shop').at(-1);
  expect(mythic).toMatchObject({ item: 'mythic', exact: false, rolls: 100_000 });
  expect(mythic.chance).toBeGreaterThan(0);
  expect(Math.abs(mythic.chance - 3e-6)).toBeLessThan(mythic.margin);
  expect(mythic.margin).toBeLessThan(5 / mythic.rolls);
});

it('is exact for a range of a million rolls', () => {
  const [a] = LootTables.parse(lootFile('sheets/simulated-20-rolls.csv')).odds('t');
  expect(a).toMatchObject({ chance: expect.closeTo(1 / Math.E, 4), exact: true });
});

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

function tableArbitrary(nested) {
  const drop = fc.constantFrom(
    {},
    { item: 'a' },
    { item: 'b' },
    { item: 'c' },
    ...nested.flatMap((table) => [{ table }, { table }]),
  );
  const rules = fc.record({
    count: optional(fc.constantFrom(2, '0..2', '2d2-1')),
    when: optional(fc.constantFrom({ depth: { min: 2 } }, { depth: 3 }, { depth: { max: 2 } })),
    pity: optional(fc.constantFrom(1, 2, { from: 1, by: 3 }, { from: 2, by: 4 })),
    limit: optional(fc.nat(3)),
  });
  const share = fc.oneof(
    fc.record({ chance: fc.constantFrom(0, 0.3, '1/2', 1) }),
    fc.record({
      weight: fc.constantFrom(0, 1, 2.5, 4),
      scale: optional(fc.constantFrom({ luck: 1 }, { luck: -1 })),
      cost: fc.constantFrom(1, 1.5, 3),
    }),
  );
  return fc
    .tuple(
      fc.array(fc.tuple(drop, rules, share), { minLength: 1, maxLength: 4 }),
      fc.constantFrom('rolls', 'budget'),
      fc.constantFrom(1, 2, '0..3'),
      fc.boolean(),
    )
    .map(([parts, allowance, amount, unique]) => ({
      [allowance]: amount,
      unique,
      entries: parts.map((each) => Object.assign({}, ...each, allowance === 'rolls' ? { cost: undefined } : {})),
    }));
}

it('agrees with the frequencies of real rolls, on random tables', () => {
  const ROLLS = 3000;
  // Bernstein's inequality, with a false-alarm rate of 2e-8 for each of about 1,000 comparisons.
  const LOG_ODDS = Math.log(1e8);
  const isNear = (values, mean, variance) => {
    const range = Math.max(1, ...values);
    const bound = Math.sqrt((2 * variance * LOG_ODDS) / ROLLS) + (range * LOG_ODDS) / ROLLS;
    return Math.abs(values.reduce((sum, value) => sum + value) / ROLLS - mean) <= bound;
  };
  const tables = fc.record({
    top: tableArbitrary(['middle', 'bottom']),
    middle: tableArbitrary(['bottom']),
    bottom: tableArbitrary([]),
  });
  const context = { depth: 3, luck: 2 };
  let exactCases = 0;
  fc.assert(
    fc.property(tables, (definition) => {
      const loot = LootTables.parse({ tables: definition });
      const rng = new Rng('frequencies');
      const rolls = times(ROLLS, () => {
        Rng.streamOf('test', rng).counterTables = undefined;
        return loot.roll('top', rng, context);
      });
      const odds = loot.odds('top', context);
      exactCases += Number(odds.every(({ exact }) => exact));
      for (const { item, chance, expected } of odds) {
        const counts = rolls.map((drops) => drops.find((drop) => drop.item === item)?.count ?? 0);
        const variance = counts.reduce((sum, count) => sum + (count - expected) ** 2, 0) / ROLLS;
        expect(isNear(counts.map(Math.sign), chance, chance * (1 - chance)), `the chance of ${item}`).toBe(true);
        expect(isNear(counts, expected, variance), `the expected count of ${item}`).toBe(true);
      }
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(exactCases).toBeGreaterThan(190);
});
