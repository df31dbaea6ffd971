import { Dice, LootError, LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { lootFile, meansOf, problemsOf, tableOf } from '../support/loot.ts';

it('caps a weight with min', () => {
  const loot = LootTables.parse(lootFile('sheets/capped-weight.csv'));
  expect([50, 200, 900].map((wave) => meansOf(loot, { wave }).shop.band)).toEqual([0.5, 0.8, 0.8]);
});

it.each([
  ['item,weight,count\na,1,"max(1d4, 3)"', 3.25],
  ['item,weight,count\na,1,"MIN(x/2,5)"', 5],
  ['item;weight;count\na;1;"min(x * 0,25; 9)"', 5],
  ['item;weight;count\na;0,5;min(x * 0,25, 9)', 5],
  ['item,chance\na,"max(5%, min(x * 1%, 15%))"', 0.15],
  ['item,weight,rolls\na,1,"min(x, 2)"', 2],
  ['item,weight,budget\na,1,"min(x, 3)"', 3],
])('works out %j', (text, mean) => {
  expect(meansOf(LootTables.parse(text), { x: 20 })).toEqual({ loot: { a: mean } });
});

it('still takes min and max as names and as text in data, and refuses one value or mixed separators', () => {
  const loot = tableOf([{ item: 'a', count: 'max - min', data: { note: 'max(1d4, 2)' } }]);
  expect(loot.roll('t', new Rng(1), { min: 1, max: 2 })).toEqual([
    { item: 'a', count: 1, data: { note: 'max(1d4, 2)' } },
  ]);
  for (const weight of ['min(x)', 'max(1, 2; 3)'])
    expect(problemsOf({ tables: { t: { entries: [{ weight }] } } })[0]).toMatch(/second value|closing bracket/);
  expect(() => new Dice('max(1d4, 2)')).toThrow('for loot formulas');
});

const SHOP = 'table,item,weight,when\nt,@below,1,\nbelow,arrows,1,owned = bow|axe\n,bow,1,owned != bow|axe';

it('reads a list at every roll, also when it is changed in place', () => {
  const [loot, context] = [LootTables.parse(SHOP), { owned: [] }];
  const items = [() => {}, (list) => list.push('hat'), (list) => list.push(7, 'axe'), (list) => list.fill('hat')].map(
    (change) => {
      change(context.owned);
      return loot.roll('t', new Rng(1), context)[0].item;
    },
  );
  expect(items).toEqual(['bow', 'bow', 'arrows', 'bow']);
  expect(meansOf(tableOf([{ item: 'a', when: { owned: [2, 3] } }]), { owned: [1, 3] })).toEqual({ t: { a: 1 } });
});

it.each([
  [SHOP, ['bow', null], '"owned[1]" as a string, but it is null'],
  [SHOP, [1], '"owned[0]" as a string'],
  [SHOP, new Set(['bow']), 'it is an object'],
  ['table,item,weight,when\nt,a,1,owned > 2', [3], 'as a number'],
  ['table,item,weight\nt,a,owned * 2', [3], 'as a finite number'],
])('refuses a list that a rule cannot use, and draws nothing (case %#)', (text, owned, message) => {
  const rng = new Rng(1);
  const roll = () => LootTables.parse(text).roll('t', rng, { owned });
  expect(roll).toThrow(LootError);
  expect(roll).toThrow(message);
  expect(rng.position).toBe(0);
});
