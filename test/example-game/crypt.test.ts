import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
  await game.until(({ scene }) => scene.isActive('Crypt'));
  return game;
}

it('lets a bot finish three floors, in a run that verifies', async () => {
  const game = await start({ seed: 'amber-fox' });
  const progress = await exploreUntil(game, ({ floor }) => floor === 4);
  expect(progress.gold).toBeGreaterThan(0);
  expect(await verifyGame(built, await game.replay())).toMatchObject({ ok: true, state: progress });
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
