import { readdirSync, readFileSync } from 'node:fs';
import { DeterminismGuard, LootTables, Player, Recorder, Rng, verifyReplay } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { dungeon } from '../../example-game/dungeon/rules/dungeon.ts';
import { floorOf } from '../../example-game/dungeon/rules/floor.ts';
import { ITEMS } from '../../example-game/dungeon/rules/items.ts';
import { MONSTERS, spawn } from '../../example-game/dungeon/rules/monsters.ts';
import { readSave, writeSave } from '../../example-game/dungeon/rules/save.ts';
import { checkPlaced } from '../levels/promises.js';
import { playUntil } from '../support/bot.js';
import { times } from '../support/statistics.ts';

const loot = LootTables.parse(readFileSync('example-game/dungeon/loot.csv'));
const start = (options = {}) =>
  new Recorder(dungeon(loot), options.snapshot ? options : { seed: 'amber-fox', ...options });
const atDepth = (depth) => (state) => state.depth === depth;

it('blocks no way with its chests, in rooms and in caves', () => {
  for (let seed = 0; seed < 100; seed++) {
    const { level, chests, monsters } = floorOf(new Rng(seed), 1 + (seed % 8), loot);
    expect(() => checkPlaced(level, {})).not.toThrow();
    expect([chests.length, monsters.length > 4]).toEqual([5, true]);
  }
});

it('keeps a door locked until the hero has its key', () => {
  const recorder = start();
  const [{ key, cells }] = floorOf(recorder.rng, 1, loot).level.locks;
  const hasEvent = (wanted) => (state) => state.events.some(({ type }) => type === wanted);
  playUntil(recorder, hasEvent('locked'), () => cells[0]);
  expect(recorder.state()).toMatchObject({
    keysFound: 0,
    doorsOpened: 0,
    events: expect.arrayContaining([{ type: 'locked', ...cells[0] }]),
  });
  expect(playUntil(recorder, hasEvent('key'), () => key).state()).toMatchObject({ keysFound: 1, doorsOpened: 0 });
  expect(playUntil(recorder, hasEvent('unlock'), () => cells[0]).state().doorsOpened).toBe(1);
});

it('gets harder with depth', () => {
  const monsterHealth = (depth) =>
    times(20, (seed) => floorOf(new Rng(seed), depth, loot).monsters)
      .flat()
      .reduce((sum, monster) => sum + spawn(monster, 0, depth).hp, 0);
  const [first, third, sixth] = [1, 3, 6].map(monsterHealth);
  expect(third).toBeGreaterThan(1.5 * first);
  expect(sixth).toBeGreaterThan(1.5 * third);
});

it('builds the same next floor whichever order the chests were opened in, if at all', () => {
  const orders = [(closed) => closed[0], (closed) => closed.at(-1), () => undefined];
  const [forward, backward, none] = orders.map((choose) => {
    const goalOf = (state, { exit }) => choose(state.chests.filter((chest) => !chest.isOpen)) ?? exit;
    const { depth, monsters, chests, hero } = playUntil(start(), atDepth(2), goalOf).state();
    return { depth, monsters, chests, at: [hero.x, hero.y] };
  });
  expect(forward.depth).toBe(2);
  expect([backward, none]).toEqual([forward, forward]);
});

it('plays to a death that verifies and seeks, with no call that the guard minds', () => {
  const guard = new DeterminismGuard();
  const recorder = playUntil(start({ guard }), () => false);
  const replay = recorder.replay();
  expect(recorder.state()).toMatchObject({ hero: { hp: 0 }, depth: expect.toSatisfy((depth) => depth > 2) });
  expect(verifyReplay(dungeon(loot), JSON.stringify(replay))).toEqual({ ok: true, state: recorder.state() });
  const player = new Player(dungeon(loot), replay).seek(replay.ticks).seek(700);
  expect(player.state()).toEqual(playUntil(start(), ({ tick }) => tick === 700).state());
  expect([player.seek(replay.ticks).desync, guard.reports]).toEqual([undefined, []]);
});

it('goes on from a save just as it would have, and refuses a damaged one', () => {
  const original = playUntil(start(), ({ depth, chests }) => depth === 2 && chests[0].isOpen);
  const text = writeSave(original.state(), original.rng);
  expect(playUntil(start(readSave(text)), atDepth(3)).state()).toEqual(playUntil(original, atDepth(3)).state());
  for (const damaged of [text.slice(0, -9), text.replace('"gold":', '"gold":9'), 'null'])
    expect(() => readSave(damaged)).toThrow();
});

it('takes a forged input as no input', () => {
  const recorder = start();
  const before = structuredClone(recorder.state().hero);
  for (const move of ['constructor', { x: 9, y: 9 }, ['up'], 5]) recorder.tick({ move, drink: 'yes' });
  expect(recorder.state().hero).toEqual(before);
});

it('knows every item and monster that its loot file names', () => {
  const named = (table) => loot.odds(table, { depth: 1, threat: 1, luck: 0 }).map(({ item }) => item);
  expect(new Set([...named('chest'), ...named('remains')])).toEqual(new Set(Object.keys(ITEMS)));
  expect(named('wave')).toEqual(Object.keys(MONSTERS));
});

it('keeps its rules free of Phaser and of drawing', () => {
  const imports = readdirSync('example-game/dungeon/rules').flatMap((file) =>
    readFileSync(`example-game/dungeon/rules/${file}`, 'utf8').match(/(?<=from ')[^']+/g),
  );
  expect(new Set(imports.filter((name) => !name.startsWith('./')))).toEqual(new Set(['phaser-twister/core']));
});
