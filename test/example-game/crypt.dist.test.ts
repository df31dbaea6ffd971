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

it('mirrors its rooms, keeps the tombs for later, and lays its key on a spot', async () => {
  const game = await start({ seed: 'amber-fox' });
  const floors = [];
  for (let floor = 1; floor <= 12; floor++) {
    await game.read(({ scene }, progress) => void scene.getScene('Crypt').scene.restart({ progress }), { floor });
    await game.step(2);
    floors.push(await game.read(({ scene }) => JSON.parse(JSON.stringify(scene.getScene('Crypt').level))));
  }
  const rooms = floors.flatMap((level) => level.rooms);
  expect(new Set(rooms.map(({ flipX }) => flipX)).size).toBe(2);
  expect(Math.min(...rooms.filter(({ name }) => name === 'tombs').map(({ depth }) => depth))).toBe(3);
  for (const { marks, locks } of floors)
    expect(marks).toContainEqual(expect.objectContaining({ type: 'key', ...locks[0].key }));
});

const die = ({ scene }) => {
  const crypt = scene.getScene('Crypt');
  crypt.progress.heart = 1;
  crypt.getBitten(crypt.rats[0]);
};

it('gives a new game the loot of the first, and tells of the gate and of each chest', async () => {
  const game = await start({ seed: 'amber-fox' });
  const touch = (name) => game.read(({ scene }, given) => scene.getScene('Crypt').use({ name: given }), name);
  const openThree = async () => {
    const lines = [];
    for (const name of ['chest 0', 'chest 1', 'chest 2']) lines.push(await touch(name).then(() => game.read(message)));
    return lines;
  };
  const first = await openThree();
  await game.read(die);
  await game.step(2);
  expect([first[0], await openThree()]).toEqual([expect.stringMatching(/^The chest holds \d+/), first]);
  await touch('door');
  expect(await game.read(message)).toMatch(/locked/);
});

it('asks before a save or a game is lost, and an old question does not count', async () => {
  const game = await start({ seed: 'amber-fox' });
  const press = (key) => game.keyboard.press(key).then(() => game.read(message));
  expect(await press('s')).toBe('Saved.');
  await game.read(die);
  await game.step(2);
  expect(await press('s')).toMatch(/save again/);
  await game.step(600);
  expect(await press('s')).toMatch(/save again/);
  await game.read(({ scene }) => scene.getScene('Crypt').use({ name: 'key' }));
  expect([await press('l'), await press('l')]).toEqual([expect.stringMatching(/not saved/), 'Loaded.']);
});

it('lists every map in its world, and has nothing to warn of', () => {
  const folder = 'example-game/crypt/public/rooms';
  const set = RoomSet.parse(`${folder}/crypt.world`, { read: (path) => readFileSync(path, 'utf8') });
  expect(set.rooms.map(({ name }) => `${name}.tmx`).sort()).toEqual(
    readdirSync(folder).filter((name) => name.endsWith('.tmx')),
  );
  expect(set.warnings).toEqual([]);
});
