// npm run screenshot: plays the example game to a lively moment, and writes docs/screenshot.png.

import { readFileSync } from 'node:fs';
import { createServer } from 'vite';
import { launchChromium } from '../test/support/chromium.js';

const SEED = 'amber-fox';

const vite = await createServer({ root: 'example-game/dungeon', configFile: 'vite.config.ts', logLevel: 'error' });
await vite.listen();
const { LootTables, Recorder } = await vite.ssrLoadModule('phaser-twister/core');
const { dungeon } = await vite.ssrLoadModule('/rules/dungeon.ts');
const { levelOf } = await vite.ssrLoadModule('/rules/floor.ts');
const { writeSave } = await vite.ssrLoadModule('/rules/save.ts');
const { nextMove, playUntil } = await vite.ssrLoadModule('../../test/support/bot.js');

const stepsApart = (a, b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

function isLively({ depth, hero, monsters, chests }) {
  const near = monsters.filter((monster) => stepsApart(monster, hero) <= 6);
  const isFighting = near.some((monster) => stepsApart(monster, hero) === 1);
  const hasChest = chests.some((chest) => !chest.isOpen && chest.rarity !== 'common' && stepsApart(chest, hero) <= 5);
  return depth >= 3 && isFighting && hasChest && new Set(near.map(({ kind }) => kind)).size >= 3;
}

const run = playUntil(
  new Recorder(dungeon(LootTables.parse(readFileSync('example-game/dungeon/loot.csv'))), { seed: SEED }),
  isLively,
);
if (!isLively(run.state())) throw new Error(`The seed ${SEED} has no lively moment; choose another`);

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(vite.resolvedUrls.local[0]);
await page.locator('#depth:not(:empty)').waitFor();
await page.evaluate((save) => window.game.scene.getScene('Play').resume(save), writeSave(run.state(), run.rng));
const move = nextMove(run.state(), levelOf(run.rng, run.state().depth), run.state().hero);
await page.keyboard.down(`Arrow${move[0].toUpperCase()}${move.slice(1)}`);
await page.waitForFunction(() => {
  const pickups = window.game.scene.getScene('Play').children.list.filter(({ text }) => /\+\d+ (?!gold)/.test(text));
  if (pickups.length > 0) window.game.events.once('postrender', () => window.game.pause());
  return window.game.isPaused;
});
await page.screenshot({ path: 'docs/screenshot.png' });
await browser.close();
await vite.close();
