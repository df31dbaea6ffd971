// Files written by the release that introduced each format. Every later release must open them unchanged.

import { readFileSync } from 'node:fs';
import * as compat from 'phaser-twister/compat';
import * as twister from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { lootFile, optionsOf } from '../support/loot.ts';
import { play } from '../support/mixed-calls.js';
import { walker } from '../support/walker.ts';

const stored = (name) => JSON.parse(readFileSync(`test/fixtures/version-1/${name}.json`, 'utf8'));

it('goes on from a version 1 snapshot, with its bags, pity and limits', () => {
  const { snapshot, steps, values, context, pity, drops } = stored('snapshot');
  const rng = twister.Rng.fromSnapshot(snapshot);
  const loot = twister.LootTables.parse(lootFile('every-field.json'));
  expect(play(twister, rng, steps)).toEqual(values);
  expect(loot.pity('hoard', rng.stream('loot'))).toEqual(pity);
  expect(drops.map(() => loot.roll('wave', rng.stream('loot'), context))).toEqual(drops);
});

it.each(stored('replays'))('verifies version 1 replay %#', ({ replay, state }) => {
  expect(twister.verifyReplay(walker(), replay, { allow: ['storage'] })).toEqual({ ok: true, state });
});

it.each(stored('compat'))('goes on from a version 1 snapshot of $name', ({ name, snapshot, next }) => {
  const generator = new compat[name]();
  generator.restore(snapshot);
  expect([generator.nextGaussian?.() ?? null, generator.nextDouble(), generator.nextIndex?.() ?? null]).toEqual(next);
});

it.each(Object.entries(stored('loot')))(
  'gives the drops of release 1.0.0 from %s, and goes on from its save',
  (name, { before, save, after }) => {
    const loot = twister.LootTables.parse(lootFile(name), optionsOf(name));
    const contextAt = (i) => ({ depth: i % 7, luck: i % 3, biome: 'cave', threat: i % 9, night: i % 2 === 0 });
    const run = (rng) =>
      twister.checksum(
        Array.from({ length: 200 }, (_, i) => loot.names.map((table) => loot.roll(table, rng, contextAt(i)))),
      );
    expect([run(new twister.Rng('released')), run(twister.Rng.fromSnapshot(save))]).toEqual([before, after]);
  },
);

it("gives the level of a version 1 level's snapshot, as release 2.0 stored it", () => {
  const { sources, snapshot, text, ...fields } = JSON.parse(readFileSync('test/fixtures/version-3/level.json', 'utf8'));
  const level = twister.stitchRooms(new twister.Rng(1), twister.RoomSet.parse(sources), { rooms: 2, snapshot });
  expect([String(level), level]).toMatchObject([text, fields]);
});
