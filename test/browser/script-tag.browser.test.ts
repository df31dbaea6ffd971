import { readFileSync } from 'node:fs';
import { Rng } from 'phaser-twister/core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { lootFile } from '../support/loot.ts';
import { serve } from '../support/serve.js';
import { watchedPage } from './game-page.ts';

const first = (seed, key) => new Rng(seed).stream(key).float();

describe.skipIf(!chromiumPath)('the script-tag build in Chromium', () => {
  let browser = null;

  beforeAll(async () => {
    browser = await launchChromium();
  });

  afterAll(() => browser?.close());

  async function open(phaserPackage, scripts, headers = {}) {
    const files = {
      '/': `<meta charset="utf-8"><body>${scripts.map((name) => `<script src="${name}.js"></script>`).join('')}`,
      '/phaser.js': readFileSync(`node_modules/${phaserPackage}/dist/phaser.min.js`),
      '/twister.js': readFileSync('dist/phaser-twister.min.js'),
      '/boxes.js': readFileSync('test/support/boxes.js'),
      '/loot.csv': lootFile('excel-european.csv'),
      '/book.xlsx': lootFile('sheets/workbook.xlsx'),
      '/phaser-twister-xlsx.min.js': readFileSync('dist/phaser-twister-xlsx.min.js'),
      '/book.js': `new Phaser.Game({ type: Phaser.HEADLESS, plugins: { scene: [{ key: 'L', plugin: LootPlugin }] }, scene: {
        preload() { this.load.loot('book', 'book.xlsx'); }, create() { window.names = this.cache.loot.get('book').names; } } });`,
      '/words.js': `
        try { new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)); window.hasWasm = true; } catch { window.hasWasm = false; }
        window.words = [...new PhaserTwister.Rng('policy').fill(new Uint32Array(6000))];`,
    };
    const server = await serve(files, headers);
    onTestFinished(server.close);
    const watched = await watchedPage(browser);
    await watched.page.goto(server.url);
    return watched;
  }

  it("shows what fillLayer puts on Phaser 4's GPU layer", async () => {
    const { page } = await open('phaser', ['phaser', 'twister']);
    const pixel = await page.evaluate(
      () =>
        new Promise((resolve) => {
          function create() {
            const tiles = this.textures.createCanvas('tiles', 32, 16);
            for (const [i, colour] of ['#f00', '#0f0'].entries())
              Object.assign(tiles.context, { fillStyle: colour }).fillRect(16 * i, 0, 16, 16);
            tiles.refresh();
            const map = this.make.tilemap({
              data: [
                [0, 0],
                [0, 0],
              ],
              tileWidth: 16,
              tileHeight: 16,
            });
            const layer = map.createLayer(0, map.addTilesetImage('tiles'), 0, 0, true);
            PhaserTwister.fillLayer(new PhaserTwister.Rng(1), layer, new PhaserTwister.BandTable([[1, 1]]));
            this.renderer.snapshotPixel(8, 8, ({ red, green }) => resolve([layer.type, red, green]));
          }
          new Phaser.Game({ type: Phaser.WEBGL, width: 32, height: 32, scene: { create } });
        }),
    );
    expect(pixel).toEqual(['TilemapGPULayer', 0, 255]);
  });

  it('is plain ASCII, with no lookbehind, and fetches the workbook reader when it meets a workbook', async () => {
    expect(readFileSync('dist/phaser-twister.min.js', 'utf8')).not.toMatch(/\P{ASCII}|\(\?<[=!]|_rels\//u);
    const { page } = await open('phaser3', ['phaser', 'twister', 'book']);
    expect(await (await page.waitForFunction(() => window.names)).jsonValue()).toEqual(['chest', 'gems']);
  });

  it.each([
    ["script-src 'self'", false],
    ["script-src 'self' 'wasm-unsafe-eval'", true],
  ])('gives the same words under the policy %s', async (policy, hasWasm) => {
    const { page } = await open('phaser', ['phaser', 'twister', 'words'], { 'content-security-policy': policy });
    expect(await page.evaluate(() => [window.hasWasm, window.words])).toEqual([
      hasWasm,
      [...new Rng('policy').fill(new Uint32Array(6000))],
    ]);
  });

  describe.each(['phaser', 'phaser3'])('with %s', (phaserPackage) => {
    it('works from the game config, loads loot, and captures objects that name textures', async () => {
      const { page } = await open(phaserPackage, ['phaser', 'twister']);
      const result = await page.evaluate(
        () =>
          new Promise((resolve) => {
            const entries = [
              { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data: { seed: 'tag' } },
              { key: 'LootPlugin', plugin: LootPlugin },
            ];
            function create() {
              const make = () => [
                this.add.text(0, 0, 'a'),
                this.add.tileSprite(0, 0, 8, 8, '__WHITE'),
                this.add.renderTexture(0, 0, 8, 8),
              ];
              const made = [1, 2].flatMap(() => PhaserTwister.capture(this.rng.derive('same'), make));
              const item = this.cache.loot.get('loot').odds('chest', { depth: 3, luck: 0 })[3].item;
              this.game.events.once('postrender', () =>
                resolve([this.rng.float(), item, made.every(({ texture }) => texture)]),
              );
            }
            function preload() {
              this.load.loot({ key: 'loot', url: 'loot.csv', encoding: 'windows-1252' });
            }
            new Phaser.Game({
              width: 64,
              height: 64,
              plugins: { scene: entries },
              scene: { key: 'Level', preload, create },
            });
          }),
      );
      expect(result).toEqual([first('tag', 'Level'), 'épée, gilded', true]);
    });

    it('works through load.scenePlugin, over restarts and in later scenes', async () => {
      const { page } = await open(phaserPackage, ['phaser']);
      const { draws, listeners } = await page.evaluate(
        () =>
          new Promise((resolve) => {
            const seen = { draws: [], listeners: [] };
            function preload() {
              this.load.scenePlugin('RngPlugin', 'twister.js', 'rng', 'rng');
            }
            function create() {
              seen.draws.push(this.rng.float());
              seen.listeners.push(this.events.listenerCount('wake'));
              if (seen.draws.length < 3) this.scene.restart();
              else if (seen.draws.length === 3) this.scene.add('Later', { create }, true);
              else resolve(seen);
            }
            new Phaser.Game({ type: Phaser.CANVAS, seed: ['loaded'], scene: { key: 'Level', preload, create } });
          }),
      );
      expect(draws).toEqual([...Array(3).fill(first('loaded', 'Level')), first('loaded', 'Later')]);
      expect(listeners[2]).toBe(listeners[0]);
    });

    it('records Arcade boxes from real keys, and plays them alike at any frame rate', async () => {
      const { page } = await open(phaserPackage, ['phaser', 'twister']);
      await page.addScriptTag({
        type: 'module',
        content: "import * as support from '/boxes.js'; window.support = support;",
      });
      await page.waitForFunction(() => window.support);
      await page.evaluate(() => {
        function create() {
          const { right } = this.input.keyboard.createCursorKeys();
          window.recorder = this.replay.record(support.boxes(this), {
            input: () => ({ move: Number(right.isDown) }),
            arcade: true,
          });
          window.scene = this;
        }
        const entries = [{ key: 'ReplayPlugin', plugin: ReplayPlugin, mapping: 'replay' }];
        new Phaser.Game({
          ...support.ARCADE,
          type: Phaser.CANVAS,
          seed: ['boxes'],
          plugins: { scene: entries },
          scene: { create },
        });
      });
      await page.waitForFunction(() => window.recorder?.position > 20);
      await page.keyboard.press('ArrowRight', { delay: 600 });
      await page.waitForFunction(() => window.recorder.position > 200);
      const { replay, state, played } = await page.evaluate(() => {
        scene.game.loop.stop();
        const recorded = { replay: recorder.replay(), state: recorder.state() };
        const playAt = (frameLength) => {
          const player = scene.replay.play(support.boxes(scene), recorded.replay, { arcade: true });
          for (let i = 0; player.position < player.length && !player.desync; i++)
            scene.game.headlessStep(0, frameLength(i));
          return player.state();
        };
        return { ...recorded, played: Object.values(support.FRAME_RATES).map(playAt) };
      });
      expect([replay.inputs, replay.streams]).toEqual([
        [{ move: 0 }, { move: 1 }],
        ['', 'sparks'],
      ]);
      expect(played).toEqual(Array(4).fill(state));
    });
  });
});
