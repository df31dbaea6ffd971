import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openGame } from 'phaser-twister/node';
import { afterAll, onTestFinished } from 'vitest';
import { BUILDS, writeSite } from './site.js';

export const climbSite = (gameVersion = '1', more = {}) => ({
  game: 'climb',
  build: BUILDS[2],
  state: 'globalThis.hero',
  options: { gameVersion, seed: 'amber-fox' },
  ...more,
});

/** Gives a function that writes a build of the game, beside the others. */
export function useBuilds() {
  const folder = mkdtempSync(join(tmpdir(), 'builds-'));
  let count = 0;
  afterAll(() => rmSync(folder, { recursive: true }));
  return (site) => writeSite(join(folder, String(count++)), site);
}

/** Each action is a name and perhaps a slot, as in `save:a`. `reload` ends a sitting. */
export async function act(game, ...actions) {
  for (const action of actions) {
    if (action === 'reload') await game.reload();
    else await game.input('act', action.split(':'));
    await game.step(3);
  }
  return game;
}

export async function climb(page, actions, options) {
  const game = await openGame(page, options);
  onTestFinished(() => game.close());
  return act(game, ...actions);
}

export const heroOf = (game) => game.read(() => JSON.parse(JSON.stringify(hero)));
