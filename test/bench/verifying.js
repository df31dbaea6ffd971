// How fast Node verifies and plays the arcade example.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { openGame, verifyGame } from 'phaser-twister/node';
import { buildArcade, flyUntil, recordArcade } from '../support/arcade.js';
import { launchChromium } from '../support/chromium.js';
import { serveFolder } from '../support/serve.js';

const MINUTE = 3600;
const RUNS = 300;
const BURST = 200;

async function secondsFor(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function verify(page, replay, times = 1) {
  for (let i = 0; i < times; i++) {
    const verdict = await verifyGame(page, replay, { seed: 'amber-fox' });
    if (!verdict.ok) throw new Error(verdict.message);
  }
}

/** The processes that run our games now. */
function processes() {
  return execFileSync('ps', ['-Aww', '-o', 'ppid=,pid=,rss=,args='], { encoding: 'utf8' })
    .split('\n')
    .filter((row) => row.includes('child.js'))
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([parent]) => parent === process.pid)
    .map(([, pid, kilobytes]) => ({ pid, megabytes: kilobytes / 1000 }));
}

/** One test, played both ways: the bot flies until the second wave. */
async function secondsForTest(page) {
  const isOver = (game = window.game) => game.registry.get('wave') === 2;
  const scripted = await secondsFor(async () => {
    const game = await openGame(page, { seed: 'amber-fox' });
    await flyUntil(game, () => game.read(isOver));
    await game.close();
  });
  const [server, browser] = [await serveFolder(page), await launchChromium()];
  const played = await secondsFor(async () => {
    const tab = await browser.newPage();
    await tab.goto(`${server.url}/?seed=amber-fox`);
    await tab.waitForFunction(() => window.game?.scene.isActive('Menu'));
    await flyUntil(tab, () => tab.evaluate(isOver));
  });
  await browser.close();
  server.close();
  return { scripted, played };
}

/** Runs that all come at once, beside runs that wait their turn. */
async function burstRows(page, replay, cores) {
  const submit = async (lanes) => {
    const [verdicts, counts] = [[], []];
    const lane = async () => {
      for (let i = 0; i < BURST / lanes; i++) {
        verdicts.push(await verifyGame(page, replay, { seed: 'amber-fox' }));
        counts.push(processes().length);
      }
    };
    const seconds = await secondsFor(() => Promise.all(Array.from({ length: lanes }, lane)));
    return {
      rate: verdicts.length / seconds,
      passed: verdicts.filter(({ ok }) => ok).length,
      most: Math.max(...counts),
    };
  };
  const [inTurn, atOnce] = [await submit(cores), await submit(BURST)];
  return [
    [`of ${BURST} five-second runs submitted at once, those that pass`, atOnce.passed, 'at least', BURST],
    ['the most processes meanwhile', atOnce.most, 'at most', cores],
    ['their rate, over that of runs that wait their turn', atOnce.rate / inTurn.rate, 'at least', 0.9],
  ];
}

/** Each row is what was measured, the figure, the kind of target and the target. */
export async function verifyingRows() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const page = await buildArcade(join(folder, 'built'));
  const [short, minute] = [await recordArcade(page, MINUTE / 12), await recordArcade(page, MINUTE)];
  const test = await secondsForTest(page);

  // A process serves one folder, so that a copy starts cold.
  cpSync(page, join(folder, 'copy'), { recursive: true });
  const first = await secondsFor(() => verify(join(folder, 'copy'), short));
  const tenMore = await secondsFor(() => verify(join(folder, 'copy'), short, 10));

  const cores = availableParallelism();
  const burst = await burstRows(page, short, cores);
  const samples = [];
  const all = await secondsFor(() =>
    Promise.all(
      Array.from({ length: cores }, async () => {
        while (samples.length < RUNS) await verify(page, minute).then(() => samples.push(processes()));
      }),
    ),
  );
  rmSync(folder, { recursive: true });
  const halves = [samples.slice(0, RUNS / 2).flat(), samples.slice(RUNS / 2).flat()];
  const [early, late] = halves.map((half) => Math.max(...half.map(({ megabytes }) => megabytes)));
  return [
    [`times the first five-second run (${first.toFixed(2)} s), for ten more`, tenMore / first, 'at most', 4],
    ...burst,
    ['one-minute runs a core a minute, with every core busy', (60 * samples.length) / all / cores, 'at least', 50],
    [
      `peak memory in the second half of ${RUNS} runs, over the first's (${early.toFixed(0)} MB)`,
      late / early,
      'at most',
      1.1,
    ],
    // A leak would hide in the row above, as a process that has grown is replaced.
    ['processes replaced in that half', new Set(halves[1].map(({ pid }) => pid)).size - cores, 'at most', 0],
    [
      `times as fast as Playwright (${test.played.toFixed(1)} s), for a scripted test`,
      test.played / test.scripted,
      'at least',
      10,
    ],
  ];
}
