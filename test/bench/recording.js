// What recording costs a game in Chromium.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../support/chromium.js';
import { serve } from '../support/serve.js';

const MINUTE = 3600;
const ROUNDS = 3;

/** Runs in the page. */
async function startGame({ isRecorded, sprites, smooth, hasState, autosaves, busyMs }) {
  const realNow = performance.now.bind(performance);
  window.frameCallbacks = [];
  if (!busyMs) window.requestAnimationFrame = (callback) => frameCallbacks.push(callback);
  // Twenty fields, each of which changes all the time.
  const state = ({ scene }) => ({ ...scene.scenes[0]?.children?.list.slice(0, 20).map(({ x }) => x) });
  window.run = isRecorded && PhaserTwister.recordGame({ seed: 1, smooth, state: hasState ? state : undefined });
  function update() {
    if (busyMs) for (const end = realNow() + busyMs; realNow() < end; );
  }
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
    const save = () => {
      const saved = JSON.parse(localStorage.getItem('save') ?? '{"count":0}');
      localStorage.setItem(
        'save',
        JSON.stringify({ count: saved.count + 1, map: String(saved.count).padEnd(20_000, 'x') }),
      );
    };
    if (autosaves) this.time.addEvent({ delay: 1000, loop: true, callback: save });
  }
  await new Promise((postBoot) => {
    window.game = new Phaser.Game({
      type: Phaser.CANVAS,
      banner: false,
      physics: { default: 'arcade' },
      scene: { create, update },
      callbacks: { postBoot },
    });
  });
  while (game.scene.getScenes().length === 0) await (run ? run.step() : game.step(0, 0));
  if (busyMs) run?.resume?.();
}

/** Runs in the page: the best milliseconds for a frame, over spans of two seconds, which each hold two checksums. */
async function timeFrames({ isDrawn, hertz }) {
  game.scene.getScenes()[0].sys.setVisible(isDrawn);
  run?.resume?.();
  const { port1, port2 } = new MessageChannel();
  const spans = [];
  for (let span = 0, time = performance.now(); span < 10; span++) {
    const start = performance.now();
    for (let frame = 0; frame < 2 * hertz; frame++) {
      time += 1000 / hertz;
      for (const callback of frameCallbacks.splice(0)) callback(time);
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(0);
      });
    }
    spans.push((performance.now() - start) / (2 * hertz));
  }
  if (run && run.position < 1190) throw new Error(`Only ${run.position} ticks ran`);
  return Math.min(...spans);
}

/** Runs in the page, on its real display. */
async function countFrames() {
  let frames = 0;
  await new Promise((next) => setTimeout(next, 1000));
  game.events.on('postrender', () => frames++);
  await new Promise((next) => setTimeout(next, 3000));
  return frames;
}

/** Runs in the page: the mouse wanders on every tick, and a key changes six times a second. */
export async function fidgetUntil(length) {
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

/** Opens Chromium, and gives `use` a function that runs a game there with the script-tag build of a checkout. */
export async function withGames(use) {
  const server = await serve({
    '/': '<body><script src="phaser.js"></script>',
    '/phaser.js': readFileSync('node_modules/phaser/dist/phaser.min.js'),
  });
  const browser = await launchChromium();
  const inGame = async (setup, work, checkout = '.') => {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.addScriptTag({ path: `${checkout}/dist/phaser-twister.min.js` });
    await page.evaluate(startGame, setup);
    return work(page).finally(() => page.close());
  };
  try {
    return await use(inGame);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The milliseconds for a recorded tick of 1,000 sprites. They are hidden, as rendering would mask the recorder's part. */
export function timeRecordedTick(checkout) {
  const time = (page) => page.evaluate(timeFrames, { isDrawn: false, hertz: 60 });
  return withGames((inGame) => inGame({ isRecorded: true, sprites: 1000 }, time, checkout));
}

/** Each row is what was measured, the figure, the kind of target and the target. */
export function recordingRows() {
  return withGames(async (inGame) => {
    /** The best figure for each of two setups, taken in turns. */
    const compare = async (setups, best, ...work) => {
      const figures = [[], []];
      for (let round = 0; round < ROUNDS; round++)
        for (const [i, setup] of setups.entries())
          figures[i].push(await inGame(setup, (page) => page.evaluate(...work)));
      return figures.map((each) => best(...each));
    };
    const addedRow = async (what, [without, withIt], frames, target) => {
      const setups = [without, withIt].map((setup) => ({ sprites: 1000, ...setup }));
      const [before, after] = await compare(setups, Math.min, timeFrames, frames);
      return [
        `% added to a frame of 1,000 sprites by ${what} (${before.toFixed(2)} ms)`,
        100 * (after / before - 1),
        'at most',
        target,
      ];
    };
    const recording = [{ isRecorded: false }, { isRecorded: true }];
    const smoothing = [false, true].map((smooth) => ({ isRecorded: true, smooth }));
    const [plainFrames, recordedFrames] = await compare(
      recording.map((setup) => ({ ...setup, sprites: 1, busyMs: 25 })),
      Math.max,
      countFrames,
    );

    const growth = (setup, advance, lengths) =>
      inGame({ isRecorded: true, sprites: 1, ...setup }, async (page) => {
        const session = await page.context().newCDPSession(page);
        const sizes = [];
        for (const length of [1, ...lengths]) {
          await page.evaluate(advance, length);
          await session.send('HeapProfiler.collectGarbage');
          const { usedSize } = await session.send('Runtime.getHeapUsage');
          sizes.push({
            heap: usedSize,
            gzipped: gzipSync(await page.evaluate(() => JSON.stringify(run.replay()))).length,
          });
        }
        return sizes.slice(1).map((size) => ({ ...size, heap: size.heap - sizes[0].heap }));
      });
    const idleUntil = async (length) => {
      while (run.position < length) await run.step();
    };
    const [minute, tenMinutes] = await growth({}, fidgetUntil, [MINUTE, 10 * MINUTE]);
    const [withState] = await growth({ sprites: 20, hasState: true }, fidgetUntil, [MINUTE]);
    const [hour] = await growth({ autosaves: true }, idleUntil, [60 * MINUTE]);
    return [
      await addedRow('recording, drawn', recording, { isDrawn: true, hertz: 60 }, 10),
      await addedRow('recording, hidden', recording, { isDrawn: false, hertz: 60 }, 25),
      await addedRow('smoothing at 144 Hz', smoothing, { isDrawn: true, hertz: 144 }, 15),
      await addedRow('smoothing at 60 Hz, within the noise', smoothing, { isDrawn: true, hertz: 60 }, 3),
      [
        `share of plain Phaser's ${plainFrames} frames, when an update takes 25 ms`,
        recordedFrames / plainFrames,
        'at least',
        0.8,
      ],
      ['KB for a minute of constant input, gzipped', minute.gzipped / 1000, 'at most', 25],
      ['the same, with a state of twenty fields', withState.gzipped / 1000, 'at most', 25],
      ['times the memory, for ten times the length', tenMinutes.heap / minute.heap, 'at most', 10],
      ['MB for an hour, with a save of 20 KB each second', hour.heap / 1e6, 'at most', 10],
    ];
  });
}
