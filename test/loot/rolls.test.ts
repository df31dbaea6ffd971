import fc from 'fast-check';
import { LootError, LootTables, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { tableOf, totals } from '../support/loot.ts';
import { chiSquare, evenShares, times } from '../support/statistics.ts';

const reloaded = (rng) => Rng.fromSnapshot(JSON.stringify(rng.snapshot()));
const rolls = (loot, count, rng = new Rng(1), context = {}) => times(count, () => totals(loot.roll('t', rng, context)));
const JUNK = { item: 'junk', weight: 1 };

it.each([
  ['1-4', 1, evenShares(4)],
  ['0..2', 0, evenShares(3)],
  ['d6', 1, evenShares(6)],
  ['2d3+1', 3, [1, 2, 3, 2, 1]],
  ['2D2 - 2', 0, [1, 2, 1]],
])('draws the amount %s', (count, least, shares) => {
  const counts = rolls(tableOf([{ item: 'gold', count }]), 10_000).map(({ gold = 0 }) => gold - least);
  expect(chiSquare(counts, shares)).toBeLessThan(1);
});

it('rolls a nested table count times, and lists each item once', () => {
  const loot = LootTables.parse({
    tables: {
      t: {
        rolls: 2,
        entries: [
          { table: 'purse', count: 3 },
          { item: 'gold', chance: 1 },
        ],
      },
      purse: { entries: [{ item: 'gold', count: 10 }] },
    },
  });
  expect(loot.roll('t', new Rng(1))).toEqual([{ item: 'gold', count: 61 }]);
});

it('takes no entry twice from a unique table, and stops when all are taken', () => {
  const loot = tableOf(
    [
      { item: 'a', weight: 1000 },
      { item: 'b', weight: 1 },
    ],
    { rolls: 5, unique: true },
  );
  for (const roll of rolls(loot, 50)) expect(roll).toEqual({ a: 1, b: 1 });
});

it('spends a budget until nothing is affordable', () => {
  const loot = tableOf(
    [
      { item: 'rat', cost: 2 },
      { item: 'orc', cost: 5 },
    ],
    { budget: 'threat' },
  );
  for (const threat of [0, 1, 2, 7.5, 30]) {
    for (const { rat = 0, orc = 0 } of rolls(loot, 200, new Rng(1), { threat })) {
      expect(threat - 2 * rat - 5 * orc).toSatisfy((left) => left >= 0 && left < 2);
    }
  }
  expect(rolls(tableOf([{ item: 'gnat', cost: 0.1 }], { budget: 3 }), 1)).toEqual([{ gnat: 30 }]);
});

it('follows conditions and scaling', () => {
  const loot = tableOf([
    { item: 'bat', chance: 1, when: { depth: { min: 3, below: 7 }, biome: ['cave', 'crypt'], night: true } },
    { item: 'coin', weight: 1, scale: { luck: -1 } },
    { item: 'gem', weight: 0, scale: { luck: 1 } },
  ]);
  const items = (context) =>
    Object.keys(rolls(loot, 1, new Rng(1), { depth: 3, biome: 'cave', night: true, luck: 0, ...context })[0]);
  expect(items({})).toEqual(['coin', 'bat']);
  expect(items({ luck: 5 })).toEqual(['gem', 'bat']);
  for (const context of [{ depth: 2 }, { depth: 7 }, { biome: 'sky' }, { night: false }])
    expect(items(context)).toEqual(['coin']);
});

it('refuses a context that lacks a name in scale', () => {
  const loot = tableOf([{ item: 'gem', weight: 1, scale: { luck: 1 } }]);
  expect(() => rolls(loot, 1, new Rng(1), { lukc: 5 })).toThrow(/needs the context value "luck"/);
});

it('refuses options in the place of the context, unless a rule reads them', () => {
  const [loot, rng] = [tableOf([{ item: 'gem' }]), new Rng(1)];
  for (const options of [{ exclude: ['gem'] }, { counters: rng }])
    expect(() => rolls(loot, 1, rng, options)).toThrow('go after the context');
  const reading = tableOf([{ item: 'gem', when: { exclude: 'axe' } }]);
  expect(rolls(reading, 1, rng, { exclude: ['axe'], counters: 3 })).toEqual([{ gem: 1 }]);
});

it('refuses a missing or mistyped context value before drawing, however rarely its entry is reached', () => {
  const loot = LootTables.parse({
    tables: {
      t: {
        entries: [
          { item: 'junk', weight: 1e9, pity: 5 },
          { table: 'rare', weight: 1 },
        ],
      },
      rare: { entries: [{ item: 'crown', when: { constructor: { min: 3 } } }] },
    },
  });
  const rng = new Rng(1);
  expect(() => loot.roll('t', rng)).toThrow(/table "rare", entry 1 \("crown"\).*"constructor".*missing/);
  expect(() => loot.roll('t', rng, { constructor: '3' })).toThrow(LootError);
  expect(() => loot.roll('rar', rng)).toThrow(/nearest is "rare"/);
  expect(() => tableOf([JUNK], { budget: 'threat' }).roll('t', rng, { threat: 1e9 })).toThrow(/steps/);
  expect(rng.equals(new Rng(1))).toBe(true);
});

describe('pity', () => {
  it('never exceeds its bound, whatever competes with it, through saves', () => {
    const entry = fc.record({ by: fc.integer({ min: 1, max: 9 }), ramp: fc.nat(8), isChance: fc.boolean() });
    fc.assert(
      fc.property(fc.array(entry, { minLength: 1, maxLength: 4 }), fc.nat(2), fc.boolean(), (rare, picks, unique) => {
        const entries = rare.map(({ by, ramp, isChance }, i) => ({
          item: `rare${i}`,
          ...(isChance ? { chance: 0.02 } : { weight: 0.02 }),
          pity: { from: Math.max(1, by - ramp), by },
        }));
        const loot = tableOf([JUNK, ...entries], { rolls: picks, unique });
        let rng = new Rng(1);
        const misses = rare.map(() => 0);
        for (let roll = 0; roll < 40; roll++) {
          const [dropped] = rolls(loot, 1, rng);
          rng = reloaded(rng);
          for (const [i, { by }] of rare.entries()) {
            misses[i] = dropped[`rare${i}`] ? 0 : misses[i] + 1;
            expect(misses[i]).toBeLessThan(by);
          }
          expect(loot.pity('t', rng).map((progress) => progress.misses)).toEqual(misses);
        }
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it.each([
    ['hard', 4, [0.2, 0.16, 0.128, 0.512]],
    // The forced shares are 0, 1/3, 2/3 and 1.
    ['soft', { from: 2, by: 4 }, [0.2, 0.8 * (7 / 15), 0.8 * (8 / 15) * (11 / 15), 0.8 * (8 / 15) * (4 / 15)]],
  ])('gives the waits of %s pity, starting over after an early drop', (_, pity, shares) => {
    const history = rolls(
      tableOf([
        { item: 'junk', weight: 4 },
        { item: 'crown', weight: 1, pity },
      ]),
      40_000,
    );
    const waits = history
      .map(({ crown }) => (crown ? '!' : '.'))
      .join('')
      .split('!')
      .slice(0, -1);
    expect(
      chiSquare(
        waits.map((wait) => wait.length),
        shares,
      ),
    ).toBeLessThan(1);
  });

  it('waits while its condition fails, and never overspends a budget', () => {
    const loot = tableOf([JUNK, { item: 'boss', weight: 0, cost: 5, pity: 2, when: { depth: { min: 3 } } }], {
      budget: 'threat',
    });
    const rng = new Rng(1);
    const contexts = [
      [1, 9],
      [1, 9],
      [3, 9],
      [3, 4],
      [3, 6],
    ];
    expect(contexts.map(([depth, threat]) => rolls(loot, 1, rng, { depth, threat })[0])).toEqual([
      { junk: 9 },
      { junk: 9 },
      { junk: 9 },
      { junk: 4 },
      { boss: 1, junk: 1 },
    ]);
  });
});

it('holds a limit within a roll, across rolls and saves, and apart for each stream', () => {
  const loot = tableOf([JUNK, { item: 'key', weight: 1e9, limit: 3, pity: 1 }], { rolls: 2 });
  const rng = new Rng(1);
  expect(rolls(loot, 1, rng)).toEqual([{ key: 2 }]);
  expect(rolls(loot, 2, reloaded(rng))).toEqual([{ key: 1, junk: 1 }, { junk: 2 }]);
  expect(rolls(loot, 1, rng.stream('other'))).toEqual([{ key: 2 }]);
});

describe('after the designer edits the table', () => {
  const crown = { item: 'crown', weight: 0, pity: 10 };
  const ring = { item: 'ring', weight: 0, pity: 3 };

  it('keeps counters with their items', () => {
    const rng = new Rng(1);
    rolls(
      tableOf([JUNK, crown, ring, { item: 'map', chance: 1, limit: 1 }, { item: 'gone', weight: 0, pity: 99 }]),
      4,
      rng,
    );
    const edited = tableOf([
      { item: 'map', chance: 0.9, limit: 1 },
      { item: 'new', weight: 0, pity: 50 },
      ring,
      { ...crown, pity: 6 },
      JUNK,
    ]);
    const loaded = reloaded(rng);
    expect(edited.pity('t', loaded).map(({ item, misses }) => [item, misses])).toEqual([
      ['new', 0],
      ['ring', 1],
      ['crown', 4],
    ]);
    expect(loaded.equals(rng)).toBe(true);
    expect(rolls(edited, 2, loaded)).toEqual([{ junk: 1 }, { ring: 1, crown: 1 }]);
  });

  it('keeps apart two entries of one item, when they swap places or one goes', () => {
    const [small, large] = [
      { item: 'gold', chance: 0, pity: 3 },
      { item: 'gold', chance: 0, pity: 9, count: 100 },
    ];
    const rng = new Rng(1);
    rolls(tableOf([small, large]), 3, rng);
    const misses = (...entries) =>
      tableOf(entries)
        .pity('t', reloaded(rng))
        .map((progress) => progress.misses);
    expect([misses(large, small), misses(small), misses(large)]).toEqual([[3, 0], [0], [3]]);
  });
});

it('is not changed by editing its source afterwards', () => {
  const entry = { item: 'bat', when: { biome: ['cave'] } };
  const loot = tableOf([entry]);
  entry.item = 'rat';
  entry.when.biome[0] = 'sky';
  expect(rolls(loot, 1, new Rng(1), { biome: 'cave' })).toEqual([{ bat: 1 }]);
});
