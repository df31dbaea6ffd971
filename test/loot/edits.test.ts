// Rules that meet each other, and files that are edited under a saved game.

import { readFileSync } from 'node:fs';
import { LootTables, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { lootFile, tableOf } from '../support/loot.ts';

const text = (name) => lootFile(`sheets/${name}`).toString();

describe('data that rolls the table it is dropping from', () => {
  const many = Array.from({ length: 20 }, (_, i) => `,,,gem${i},1,`).join('\n');
  it.each([
    ['a few entries', text('data-reenters-unique.csv'), 2],
    ['many entries', text('data-reenters-unique.csv').replace(',2,yes', ',12,yes') + many, 12],
  ])('keeps `unique` in both rolls, with %s', (_, file, picks) => {
    const [loot, rng] = [LootTables.parse(file), new Rng(1)];
    for (let i = 0; i < 200; i++) {
      const drops = loot.roll('chest', rng);
      expect(new Set(drops.map(({ item }) => item)).size).toBe(picks);
      for (const { data } of drops) expect(new Set(data.socket).size).toBe(picks);
    }
  });
});

describe('a budget that begins with a name', () => {
  const loot = LootTables.parse(text('budget-formula.csv'));
  const rats = (context) => loot.roll('wave', new Rng(1), context)[0].count;

  it('is a formula, unless the context has a value of that very name', () => {
    expect([{ threat: 2 }, { threat: 3 }, { threat: 3, 'threat * 2': 1 }, { threat: 3 }].map(rats)).toEqual([
      4, 6, 1, 6,
    ]);
  });

  it('names the value that is missing', () => {
    expect(() => rats({})).toThrow(/needs the context value "threat"/);
    expect(() => tableOf([{ item: 'a' }], { budget: 'max-threat' }).roll('t', new Rng(1))).toThrow(/"max-threat"/);
  });
});

describe('entries with pity that drop the same item', () => {
  const file = text('pity-twins.csv');
  const [header, dust, rare, epic] = file.trim().split('\n');
  const misses = (source, rng) =>
    LootTables.parse(source)
      .pity('box', rng)
      .map((progress) => progress.misses);
  function rolled(seed, times) {
    const [loot, rng] = [LootTables.parse(file), new Rng(seed)];
    for (let i = 0; i < times; i++) loot.roll('box', rng);
    return rng;
  }
  function restored(snapshot) {
    const rng = new Rng(0);
    rng.restore(JSON.parse(JSON.stringify(snapshot)));
    return rng;
  }

  it.each([
    ['weights', file.replaceAll('0.5', '1.5'), false],
    ['weights and order', [header, dust, epic, rare].join('\n').replaceAll('0.5', '2'), true],
    ['pities and order', [header, dust, epic, rare].join('\n').replace(',20,', ',99,').replace(',60,', ',70,'), true],
    ['data and order', [header, dust, epic, rare].join('\n').replace('rare', 'blue').replace('epic', 'pink'), true],
    ['every rule', file.replace('0.5,20,rare', '3,90,x').replace('0.5,60,epic', '4,80,y'), false],
  ])('keep their own counters through an edit of their %s', (_, edited, isSwapped) => {
    for (let seed = 0; seed < 30; seed++) {
      const rng = rolled(seed, 75);
      const before = misses(file, rng);
      expect(misses(edited, restored(rng.snapshot()))).toEqual(isSwapped ? before.reverse() : before);
    }
  });

  it('keep them in a save from release 1.1.0, whose check value is still what a replay expects', () => {
    const saved = JSON.parse(readFileSync('test/fixtures/version-1/pity-twins.json', 'utf8'));
    expect(misses(file.replaceAll('0.5', '1.5'), restored(saved))).toEqual([15, 35]);
    expect(rolled(3, 35).snapshot().check).toBe(saved.check);
  });
});
