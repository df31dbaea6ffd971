import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { times } from '../support/statistics.ts';

const SHEET = `table,rolls,unique,item,weight,chance,pity,limit,data.rune,when
shop,2,,@blades,5,,,,,
,,,@bows,3,,,,,
,,,gold,2,,,,,
,,,map,,30%,4,,,
,,,@bad luck,1,,,,,
blades,,,sword,2,,,,@runes,
,,,axe,1,,,1,,
bows,,,bow,1,,,,,
runes,,,bow,1,,,,,
bad luck,,,nothing,1,,,,,`;

const loot = LootTables.parse(SHEET);
const rollsOf = (tables, options) => {
  const rng = new Rng(1);
  return [
    times(300, () => tables.roll('shop', rng, { never: false }, options)),
    rng.position,
    tables.pity('shop', rng),
  ];
};
const withFailing = (...rows) =>
  LootTables.parse(
    SHEET.split('\n')
      .map((line, i) => (rows.includes(i) ? `${line}never = true` : line))
      .join('\n'),
  );

it.each([
  [[], []],
  [['not in the sheet'], []],
  [
    ['gold', 'map'],
    [3, 4],
  ],
  [['axe'], [7]],
  // A table with nothing left is passed over, but a rune is no drop.
  [['bow'], [2]],
])('excludes %j as if the conditions of the rows %j had failed', (exclude, rows) => {
  expect(rollsOf(loot, { exclude })).toEqual(rollsOf(withFailing(...rows)));
});

it('passes over a table whose other items are used up', () => {
  const rng = new Rng(1);
  const drops = times(200, () => loot.roll('shop', rng, {}, { exclude: ['sword', 'map'] })).flat();
  // Of 400 picks, only those of "bad luck" are empty: one in six.
  expect(drops.filter(({ item }) => item === 'axe')).toHaveLength(1);
  expect(drops.reduce((sum, { count }) => sum + count, 0)).toBeGreaterThan(310);
});

it('reads the list at every roll, and leaves other rolls as they were', () => {
  const [rng, exclude] = [new Rng(1), ['sword']];
  const itemsOf = () =>
    new Set(
      times(50, () => loot.roll('blades', rng.derive(rng.uint32()), {}, { exclude, counters: rng }))
        .flat()
        .map(({ item }) => item),
    );
  expect(itemsOf()).toEqual(new Set(['axe']));
  exclude[0] = 'axe';
  expect(itemsOf()).toEqual(new Set(['sword']));
  expect(rollsOf(loot)).toEqual(rollsOf(LootTables.parse(SHEET)));
});

it.each([['bow'], [new Set(['bow'])], [[{ item: 'bow' }]], [null]])('refuses %j, and draws nothing', (exclude) => {
  const rng = new Rng(1);
  expect(() => loot.roll('shop', rng, {}, { exclude })).toThrow(/^roll: exclude/);
  expect(rng.position).toBe(0);
});
