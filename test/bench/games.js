// What recording costs a game in Chromium, and how fast Node verifies it.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { verifyGame } from 'phaser-twister/node';
import { buildArcade, recordArcade } from '../support/arcade.js';
import { launchChromium } from '../support/chromium.js';
import { serve } from '../support/serve.js';

const MINUTE = 3600;
const ROUNDS = 3;

/** Runs in the page. */
async function startGame({ isRecorded, sprites }) {
  window.frameCallbacks = [];
  window.requestAnimationFrame = (callback) => frameCallbacks.push(callback);
  window.run = isRecorded && PhaserTwister.recordGame({ seed: 1 });
  run?.pause?.();
  function create() {
    for (let i = 0; i < sprites; i++) {
      const sprite = this.physics.add.sprite((i * 7) % 800, (i * 13) % 600, '__WHITE');
      sprite
        .setVelocity(50 + (i % 90), 140 - (i % 70))
        .setBounce(1)
        .setCollideWorldBounds(true);
    }
    this.input.keyboard.createCursorKeys();
  }
  await new Promise((postBoot) => {
    window.game = new Phaser.Game({
      type: Phaser.CANVAS,
      banner: false,
      physics: { default: 'arcade' },
      scene: { create },
      callbacks: { postBoot },
    });
  });
  while (game.scene.getScenes().length === 0) await (run ? run.step() : game.step(0, 0));
}

/** Runs in the page: the best milliseconds for a frame of one tick, over spans that each hold two checksums. */
async function timeFrames(isDrawn) {
  game.scene.getScenes()[0].sys.setVisible(isDrawn);
  run?.resume?.();
  const { port1, port2 } = new MessageChannel();
  const spans = [];
  for (let span = 0, time = performance.now(); span < 15; span++) {
    const start = performance.now();
    for (let frame = 0; frame < 120; frame++) {
      time += 1000 / 60;
      for (const callback of frameCallbacks.splice(0)) callback(time);
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(0);
      });
    }
    spans.push((performance.now() - start) / 120);
  }
  if (run && run.position < 1790) throw new Error(`Only ${run.position} ticks ran`);
  return Math.min(...spans);
}

/** Runs in the page: the mouse wanders on every tick, and a key changes six times a second. */
async function fidgetUntil(length) {
  window.hand ??= { rng: new PhaserTwister.Rng(1), x: 400, y: 300, dx: 0, dy: 0 };
  const { rng } = hand;
  while (run.position < length) {
    hand.dx += rng.gaussian(0, 2) - hand.dx / 10 + (400 - hand.x) / 200;
    hand.dy += rng.gaussian(0, 2) - hand.dy / 10 + (300 - hand.y) / 200;
    hand.x += hand.dx;
    hand.y += hand.dy;
    game.canvas.dispatchEvent(new MouseEvent('mousemove', { clientX: hand.x, clientY: hand.y, bubbles: true }));
    if (run.position % 10 === 0) {
      const side = run.position % 20 === 0 ? rng.below(4) : hand.side;
      const code = ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown'][side];
      dispatchEvent(
        new KeyboardEvent(run.position % 20 === 0 ? 'keydown' : 'keyup', { code, key: code, keyCode: 37 + side }),
      );
      hand.side = side;
    }
    await run.step();
  }
}

async function recordingRows() {
  const server = await serve({
    '/': '<body><script src="phaser.js"></script><script src="twister.js"></script>',
    '/phaser.js': readFileSync('node_modules/phaser/dist/phaser.min.js'),
    '/twister.js': readFileSync('dist/phaser-twister.min.js'),
  });
  const browser = await launchChromium();
  const inGame = async (setup, work) => {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.evaluate(startGame, setup);
    return work(page).finally(() => page.close());
  };
  try {
    const overheadRow = async (isDrawn) => {
      const [plain, recorded] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        for (const times of [plain, recorded])
          times.push(
            await inGame({ isRecorded: times === recorded, sprites: 1000 }, (page) =>
              page.evaluate(timeFrames, isDrawn),
            ),
          );
      }
      const [before, after] = [Math.min(...plain), Math.min(...recorded)];
      return [
        `% added to a tick of 1,000 sprites, ${isDrawn ? 'drawn' : 'hidden'} (${before.toFixed(2)} ms)`,
        100 * (after / before - 1),
        'at most',
        10,
      ];
    };
    const [gzipped, memoryRatio] = await inGame({ isRecorded: true, sprites: 1 }, async (page) => {
      const session = await page.context().newCDPSession(page);
      const heapAt = async (length) => {
        await page.evaluate(fidgetUntil, length);
        await session.send('HeapProfiler.collectGarbage');
        return (await session.send('Runtime.getHeapUsage')).usedSize;
      };
      const [start, oneMinute] = [await heapAt(1), await heapAt(MINUTE)];
      const { length } = gzipSync(await page.evaluate(() => JSON.stringify(run.replay())));
      return [length, ((await heapAt(10 * MINUTE)) - start) / (oneMinute - start)];
    });
    return [
      await overheadRow(true),
      await overheadRow(false),
      ['KB for a minute of constant input, gzipped', gzipped / 1000, 'at most', 25],
      ['times the memory, for ten times the length', memoryRatio, 'at most', 10],
    ];
  } finally {
    await browser.close();
    server.close();
  }
}

async function verifyingRows() {
  const folder = await buildArcade(mkdtempSync(join(tmpdir(), 'bench-')));
  const seconds = [];
  for (const { replay } of await recordArcade([MINUTE, 10 * MINUTE])) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      const verdict = await verifyGame(folder, replay);
      if (!verdict.ok) throw new Error(verdict.message);
      times.push((performance.now() - start) / 1000);
    }
    seconds.push(Math.min(...times));
  }
  rmSync(folder, { recursive: true });
  return [
    ['times real time, to verify a minute of the arcade game; so, runs a minute', 60 / seconds[0], 'at least', 20],
    ['times as long, to verify ten minutes', seconds[1] / seconds[0], 'at most', 10],
  ];
}

/** Each row is what was measured, the figure, the kind of target and the target. */
export async function gameRows() {
  return [...(await recordingRows()), ...(await verifyingRows())];
}
