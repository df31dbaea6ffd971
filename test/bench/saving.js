// What saves cost late in a run, and what sittings cost the verifier.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openGame, verifyGame } from 'phaser-twister/node';
import { buildExample } from '../support/examples.js';
import { fidgetUntil, withGames } from './recording.js';

const MINUTE = 3600;

/** Runs in the page: the milliseconds for a call and the rest of its turn, as the mean of many, since the clock is coarse. */
async function timeCall(call) {
  const data = { items: Array.from({ length: 200 }, (_, id) => ({ id, count: id % 7 })) };
  const send = run.input(call, () => run[call]('slot', data));
  const { port1, port2 } = new MessageChannel();
  let total = 0;
  for (let i = 0; i < 100; i++) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    const start = performance.now();
    send();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    total += performance.now() - start;
  }
  return total / 100;
}

async function timeSaves(page) {
  await page.evaluate(() => run.pause());
  const times = [];
  for (const minute of [1, 30]) {
    await page.evaluate(fidgetUntil, minute * MINUTE);
    times.push({ save: await page.evaluate(timeCall, 'save'), load: await page.evaluate(timeCall, 'load') });
  }
  return times;
}

/** The hero of the crypt paces about, and saves at the end of each sitting. */
async function secondsToVerify(page, sittings, minutes) {
  const game = await openGame(page, { seed: 'amber-fox', onConsole() {} });
  for (let sitting = 0; sitting < sittings; sitting++) {
    if (sitting > 0) await game.reload();
    await game.until(({ scene }) => scene.isActive('Hud'));
    await game.keyboard.press('l');
    for (let second = 0; second < 60 * minutes; second++) {
      const key = second % 2 === 0 ? 'ArrowLeft' : 'ArrowRight';
      await game.keyboard.down(key);
      await game.step(60);
      await game.keyboard.up(key);
    }
    for (const key of ['s', 's']) await game.keyboard.press(key);
  }
  const replay = await game.replay();
  await game.close();
  const times = [];
  for (let i = 0; i < 3; i++) {
    const start = performance.now();
    const verdict = await verifyGame(page, replay);
    if (verdict.sittings !== sittings) throw new Error(verdict.message ?? 'A sitting is missing');
    times.push((performance.now() - start) / 1000);
  }
  return Math.min(...times);
}

/** Each row is what was measured, the figure, the kind of target and the target. */
export async function savingRows() {
  const [early, late] = await withGames((inGame) => inGame({ isRecorded: true, sprites: 0 }, timeSaves));
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  await buildExample('crypt', folder);
  const [ten, one] = [await secondsToVerify(folder, 10, 1), await secondsToVerify(folder, 1, 10)];
  rmSync(folder, { recursive: true });
  return [
    ...['save', 'load'].map((call) => [
      `a ${call} in minute 30, over one in minute 1 (${early[call].toFixed(2)} ms)`,
      late[call] / early[call],
      'at most',
      2,
    ]),
    [`verifying ten sittings of a minute, over one of ten minutes (${one.toFixed(1)} s)`, ten / one, 'at most', 1.3],
  ];
}
