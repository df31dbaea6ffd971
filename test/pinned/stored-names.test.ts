// Names that look free to change, but that saves and replays hold.

import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { ARRIVAL_NAMES, READ_NAMES } from '../../plugin/replay/recorder/format/stored-names.ts';

const SHEET = `table,item,weight,chance,count,when,scale,cost,pity,limit,data.level,data.runes,data.tag
boss,axe,2,,2d6,depth > 1 and biome = cave|crypt,luck * 2,,8..9,,1..5,@runes,rusty
,axe,1 + luck,50%,1..2,not (depth = 3..7),,,9,4,2d4,,
,@runes,,100%,depth * 1,,,,,2,,,
,dust,1000000,,,,,,,,,,
runes,fire,1,,,,,,,,,,`;

it('names counters by the same hashes of their entries', () => {
  const rng = new Rng(1);
  LootTables.parse(SHEET).roll('boss', rng, { depth: 2, biome: 'cave', luck: 1 });
  expect(rng.snapshot().stream[3].tables).toEqual([
    [
      'hints for loot boss',
      [
        ['misses "axe" #1arrzav', 18800119],
        ['misses "axe" #1vuih5k', 48161559],
      ],
    ],
    [
      'loot boss',
      [
        ['drops @runes #rdssup', 1],
        ['misses "axe" #1arrzav', 1],
        ['misses "axe" #1vuih5k', 1],
      ],
    ],
  ]);
});

it('names reads and arrivals by the same phrases', () => {
  const spelt = (names) => Object.values(names).map((name) => (typeof name === 'string' ? name : name('A', 'B', 'C')));
  expect(spelt(READ_NAMES)).toEqual([
    'time within a tick',
    'a new seed',
    'seed of ids',
    ', changed from outside',
    'keys of A',
    'writing to A',
    'A of B',
    'choice in A',
    'asked for A',
    "preload of 'A'",
    'wait for A',
  ]);
  expect(spelt(ARRIVAL_NAMES)).toEqual([
    "A 'B' of scene 'C'",
    'image A (B)',
    'font A (B)',
    "the sound 'A'",
    "'A' B",
    'snapshot A',
    'the promise of waitFor call A',
  ]);
  expect([READ_NAMES.load('A', false), ARRIVAL_NAMES.font(1)]).toEqual(["load of 'A'", 'font 1']);
});
