import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Rng, RoomSet } from 'phaser-twister/core';
import { openGame, verifyGame } from 'phaser-twister/node';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { exploreUntil } from '../support/crypt.js';
import { buildExample } from '../support/examples.js';

const built = mkdtempSync(join(tmpdir(), 'crypt-'));
beforeAll(() => buildExample('crypt', built));
afterAll(() => rmSync(built, { recursive: true }));

async function start(options) {
  const game = await openGame(built, options);
  onTestFinished(() => game.close());
  await game.until(({ scene }) => scene.isActive('Hud'));
  return game;
}

it('lets a bot finish three floors, in a run that verifies', async () => {
  const game = await start({ seed: 'amber-fox' });
  const progress = await exploreUntil(game, ({ floor }) => floor === 4);
  expect(progress.gold).toBeGreaterThan(0);
  expect(await verifyGame(built, await game.replay())).toMatchObject({
    ok: true,
    state: progress,
  });
});

it('goes on from a save in mid-floor under another seed, with the same floor and the same next chest', async () => {
  const sight = ({ scene }) => {
    const { level, progress, hero, rats } = scene.getScene('Crypt');
    return [String(level), progress, hero.x >> 4, hero.y >> 4, rats.filter(({ active }) => active).length];
  };
  const first = await start({ seed: 'amber-fox' });
  await exploreUntil(first, ({ used }) => used.length === 1);
  await first.step(2);
  await first.keyboard.press('s');
  const [crypt, saved] = [await first.read(() => localStorage.crypt), await first.read(sight)];

  const second = await start({ seed: 'another', storage: { crypt } });
  expect((await second.read(sight))[0]).not.toBe(saved[0]);
  await second.keyboard.press('l');
  await second.step(2);
  expect(await second.read(sight)).toEqual(saved);
  const afterNextChests = (game) => exploreUntil(game, ({ used }) => used.length === 3);
  expect(await afterNextChests(second)).toEqual(await afterNextChests(first));
});

const message = ({ scene }) => scene.getScene('Hud').message.text;

it('tells of a save from release 1.4, and keeps it even under a new save', async () => {
  const crypt = JSON.stringify({
    rules: 2,
    progress: { floor: 2, gold: 9, heart: 5, gem: 0, used: [] },
    hero: { x: 5, y: 5 },
    rats: [],
    snapshot: new Rng('old').snapshot(),
  });
  const game = await start({ seed: 'amber-fox', storage: { crypt } });
  await game.keyboard.press('l');
  await game.step(2);
  expect(await game.read(message)).toMatch(/another version.*kept/);
  expect(await game.read(({ scene }) => [scene.getScene('Crypt').progress.floor, localStorage.crypt])).toEqual([
    1,
    crypt,
  ]);
  await game.keyboard.press('s');
  await game.keyboard.press('s');
  expect(await game.read(() => localStorage.getItem('crypt (unreadable)'))).toBe(crypt);
});

it('lists every map in its world, and has nothing to warn of', () => {
  const folder = 'example-game/crypt/public/rooms';
  const set = RoomSet.parse(`${folder}/crypt.world`, { read: (path) => readFileSync(path, 'utf8') });
  expect(set.rooms.map(({ name }) => `${name}.tmx`).sort()).toEqual(
    readdirSync(folder).filter((name) => name.endsWith('.tmx')),
  );
  expect(set.warnings).toEqual([]);
});
