import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { launchChromium } from './chromium.js';
import { serveFolder } from './serve.js';

/** Builds the arcade example for production, against the built package. `edit` changes its source on the way. */
export async function buildArcade(outDir, edit = (source) => source) {
  await build({
    root: 'example-game/arcade',
    configFile: false,
    logLevel: 'error',
    plugins: [
      { name: 'edit', enforce: 'pre', transform: (source, id) => (id.includes('/arcade/') ? edit(source) : undefined) },
    ],
    build: { outDir, emptyOutDir: true, chunkSizeWarningLimit: 5000 },
  });
  return outDir;
}

/** Runs in the page: the key that leads to the next pickup or enemy, or that starts a game. */
function nextKey() {
  if (!window.game.scene.isActive('Play')) return 'Space';
  const { ship, enemies, pickups } = window.game.scene.getScene('Play');
  const lowest = (group) =>
    group
      .getChildren()
      .filter(({ y }) => y < ship.y)
      .sort((a, b) => b.y - a.y)[0];
  const gap = ((lowest(pickups) ?? lowest(enemies))?.x ?? 270) - ship.x;
  return Math.abs(gap) < 25 ? undefined : gap < 0 ? 'ArrowLeft' : 'ArrowRight';
}

/** Plays with real key presses. */
export async function flyUntil(page, isDone) {
  let held;
  while (!(await isDone())) {
    const key = await page.evaluate(nextKey);
    if (held && (held !== key || key === 'Space')) await page.keyboard.up(held);
    if (key && (held !== key || key === 'Space')) await page.keyboard.down(key);
    held = key;
    await page.waitForTimeout(20);
  }
  if (held) await page.keyboard.up(held);
}

/** Runs in the page: plays as fast as the ticks go. */
async function stepTo(length) {
  const keyCodes = { Space: 32, ArrowLeft: 37, ArrowRight: 39 };
  const send = (type, code) => code && dispatchEvent(new KeyboardEvent(type, { code, keyCode: keyCodes[code] }));
  while (run.position < length) {
    const key = run.position % 6 === 0 ? window.nextKey() : window.held;
    if (key !== window.held || (key === 'Space' && run.position % 30 === 0)) {
      send('keyup', window.held);
      send('keydown', key);
    }
    window.held = key;
    await run.step();
  }
  return JSON.stringify({ replay: run.replay(), registry: game.registry.getAll() });
}

/** One run, as it stood after each of these numbers of ticks. */
export async function recordArcade(lengths) {
  const folder = mkdtempSync(join(tmpdir(), 'arcade-'));
  const paused = (source) =>
    source
      .replace('replayBar(run);', 'window.run = run; run.pause();')
      .replace('{ seed, game', "{ seed: 'amber-fox', game");
  const [server, browser] = await Promise.all([buildArcade(folder, paused).then(serveFolder), launchChromium()]);
  try {
    const page = await browser.newPage();
    await page.addInitScript(`window.nextKey = ${nextKey}`);
    await page.goto(server.url);
    const runs = [];
    for (const length of lengths) runs.push(JSON.parse(await page.evaluate(stepTo, length)));
    return runs;
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}
