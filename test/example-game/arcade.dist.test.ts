// Star Twister, tested as its developer would: with keys, time and a look at the game, and no browser.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openGame } from 'phaser-twister/node';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { buildArcade, flyUntil } from '../support/arcade.js';

const built = mkdtempSync(join(tmpdir(), 'arcade-'));
beforeAll(() => buildArcade(built));
afterAll(() => rmSync(built, { recursive: true }));

async function startPlaying(options) {
  const game = await openGame(built, { seed: 'amber-fox', ...options });
  onTestFinished(() => game.close());
  await game.keyboard.press('Space');
  await game.until(({ scene }) => scene.isActive('Play'));
  return game;
}

const standing = ({ scene }) => scene.getScene('Play').standing();

it('flies at 420 pixels a second, and stays on the screen', async () => {
  const game = await startPlaying();
  await game.keyboard.down('ArrowLeft');
  await game.step(31);
  expect((await game.read(standing)).x).toBeCloseTo(270 - 210);
  await game.step(60);
  expect((await game.read(standing)).x).toBeGreaterThan(0);
});

it('flies to just above a held pointer', async () => {
  const game = await startPlaying();
  await game.mouse.move(400, 500);
  await game.mouse.down();
  await game.step(90);
  expect(await game.read(standing)).toMatchObject({ x: expect.closeTo(400), y: expect.closeTo(450) });
});

it.each([
  ['0', true],
  ['999999', false],
])('ends after the last life, and with a best of %s, keeps the new score: %s', async (best, isKept) => {
  const game = await startPlaying({ storage: { 'star-twister-best': best } });
  await game.mouse.move(270, 120);
  await game.mouse.down();
  await game.until(({ scene }) => scene.isActive('GameOver'), { maxTicks: 20_000 });
  const [score, stored] = await game.read(({ registry }) => [registry.get('score'), localStorage['star-twister-best']]);
  expect([score > 0, stored]).toEqual([true, isKept ? String(score) : best]);
});

it.each(['a', 'b', 'c'])('lets the bot score in the first wave of seed %s', async (seed) => {
  const game = await startPlaying({ seed });
  await flyUntil(game, () => game.read(({ registry }) => registry.get('wave') === 2));
  expect(await game.read(({ registry }) => registry.get('score'))).toBeGreaterThan(50);
});
