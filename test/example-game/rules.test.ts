import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { DeterminismGuard, LootTables, Player, Recorder, Rng, verifyReplay } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { dungeon } from '../../example-game/dungeon/rules/dungeon.ts';
import { floorOf } from '../../example-game/dungeon/rules/floor.ts';
import { HEIGHT, WIDTH } from '../../example-game/dungeon/rules/grid.ts';
import { ITEMS } from '../../example-game/dungeon/rules/items.ts';
import { MONSTERS, spawn } from '../../example-game/dungeon/rules/monsters.ts';
import { readSave, writeSave } from '../../example-game/dungeon/rules/save.ts';
import { playUntil } from '../support/bot.js';
import { times } from '../support/statistics.ts';

const loot = LootTables.parse(readFileSync('example-game/dungeon/loot.csv'));
const start = (options = {}) =>
  new Recorder(dungeon(loot), options.snapshot ? options : { seed: 'amber-fox', ...options });
const atDepth = (depth) => (state) => state.depth === depth;

it('connects the start to the stairs and to every chest, in rooms and in caves, for 1,000 seeds', () => {
  fc.assert(
    fc.property(fc.integer(), fc.nat(10), (seed, pair) => {
      for (const depth of [2 * pair + 1, 2 * pair + 2]) {
        const { ground, start: from, stairs, chests, monsters } = floorOf(new Rng(seed), depth, loot);
        const index = ({ x, y }) => y * WIDTH + x;
        const blocked = new Set(chests.map(index));
        const reached = new Set([index(from)]);
        for (const at of reached) {
          for (const next of [at - 1, at + 1, at - WIDTH, at + WIDTH])
            if (ground[next] && !blocked.has(next)) reached.add(next);
        }
        const things = [from, stairs, ...chests, ...monsters].map(index);
        const isOnBorder = (at) => at < WIDTH || at >= WIDTH * (HEIGHT - 1) || (at + 1) % WIDTH < 2;
        expect([stairs, ...monsters].every((thing) => reached.has(index(thing)))).toBe(true);
        expect(chests.length > 0 && chests.every((chest) => reached.has(index(chest) + 1))).toBe(true);
        expect(new Set(things).size).toBe(things.length);
        expect([...reached].some(isOnBorder)).toBe(false);
      }
    }),
    { seed: 10, numRuns: 1000 },
  );
}, 180_000);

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
    const goalOf = (state, { stairs }) => choose(state.chests.filter((chest) => !chest.isOpen)) ?? stairs;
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
  const named = (table) => loot.odds(table, { depth: 1, threat: 1 }).map(({ item }) => item);
  expect(new Set([...named('chest'), ...named('remains')])).toEqual(new Set(Object.keys(ITEMS)));
  expect(named('wave')).toEqual(Object.keys(MONSTERS));
});

it('keeps its rules free of Phaser and of drawing', () => {
  const imports = readdirSync('example-game/dungeon/rules').flatMap((file) =>
    readFileSync(`example-game/dungeon/rules/${file}`, 'utf8').match(/(?<=from ')[^']+/g),
  );
  expect(new Set(imports.filter((name) => !name.startsWith('./')))).toEqual(new Set(['phaser-twister/core']));
});
