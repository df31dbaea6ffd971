import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { openGameSite, playInChromium, ticks, useChromium } from '../../player.js';
import { BUILDS, sceneOf, useSiteFolder } from '../../site.js';

const chromium = useChromium();
const write = useSiteFolder();
const COUNT_STEPS = 'update() { if (own.size) own.steps = (own.steps ?? 0) + 1; }';
const slowly = (body) => () => new Promise((resolve) => setTimeout(resolve, 300, body));

/** Records until the game has counted some steps. `hosted` are files as the host answers them, and not as the folder has them. */
async function recorded(site, { hosted, ...device } = {}) {
  const { page, get, errors } = await openGameSite(
    chromium(),
    { ...site, files: { ...site.files, ...hosted } },
    device,
  );
  await page.waitForFunction(() => own.steps > 5, null, { timeout: 15_000 });
  await ticks(page, 5);
  const { replay, own } = JSON.parse(await get(() => JSON.stringify({ replay: run.replay(), own })));
  expect(errors).toEqual([]);
  return { replay, own, verdict: await verifyGame(await write(site), replay) };
}

describe.skipIf(!chromiumPath).each(BUILDS.slice(2))('on %s', (build) => {
  const siteOf = (create, more) => ({
    build,
    state: 'own',
    source: sceneOf(`create() { ${create} }, ${COUNT_STEPS}`),
    ...more,
  });

  it.each([
    [
      'a snapshot of a texture',
      `const tile = this.add.renderTexture(0, 0, 40, 24).fill(0xff00ff);
      tile.render?.();
      tile.snapshot((image) => { own.size = [this.textures.addImage('tile', image).get().width, image.height]; });`,
      [40, 24],
    ],
    [
      'a snapshot of the screen',
      'this.time.delayedCall(50, () => this.renderer.snapshot(({ width, height }) => { own.size = [width, height]; }));',
      [300, 200],
    ],
    [
      "a canvas's data URL",
      `this.textures.once('addtexture-badge', ({ source: [{ width, height }] }) => { own.size = [width, height]; });
      this.textures.addBase64('badge', Object.assign(document.createElement('canvas'), { width: 20, height: 12 }).toDataURL());`,
      [20, 12],
    ],
  ])('%s has its size in Node too', async (_, create, size) => {
    for (const renderer of ['CANVAS', 'AUTO']) {
      const { own, verdict } = await recorded(siteOf(create, { renderer }));
      expect(verdict).toMatchObject({ ok: true, state: { size, steps: own.steps } });
    }
  });

  it('a module behind run.waitFor comes on the same tick everywhere, and without it the message names import()', async () => {
    const boss = 'export const size = 7;';
    const loading = (promise) =>
      siteOf(`${promise}.then(({ size }) => { own.size = size; });`, { files: { 'boss.js': boss } });
    const hosted = { 'boss.js': slowly(boss) };
    const site = loading("run.waitFor(import('./boss.js'))");
    const { replay, own, verdict } = await recorded(site, { hosted });
    expect(verdict).toMatchObject({ ok: true, state: own });
    expect((await playInChromium(chromium(), site, replay)).own).toEqual(own);

    const { message } = (await recorded(loading("import('./boss.js')"), { hosted })).verdict;
    expect(message).toMatch(/Likeliest cause: the game loaded \.\/boss\.js by import\(\).*run\.waitFor/);
  });

  it.each([true, false])(
    'a game that looks for touch events finds %s everywhere, as its player did',
    async (hasTouch) => {
      const site = siteOf("own.size = ['ontouchstart' in window, 'ontouchstart' in document.documentElement];");
      const { replay, own, verdict } = await recorded(site, { hasTouch });
      expect(verdict).toMatchObject({ ok: true, state: { size: [hasTouch, hasTouch] } });
      expect((await playInChromium(chromium(), site, replay)).own).toEqual(own);
    },
  );

  it('a host may answer a missing file with its index page', async () => {
    const source = sceneOf(`preload() { this.load.image('logo', 'logo.png'); },
      create() { own.size = [this.textures.exists('logo')]; }, ${COUNT_STEPS}`);
    const { verdict } = await recorded(
      { build, state: 'own', source },
      { hosted: { 'logo.png': '<!doctype html><p>Home' } },
    );
    expect(verdict).toMatchObject({ ok: true, state: { size: [false] } });
  });

  it('a game that opens in a background tab claims nothing about the device', async () => {
    const init = () =>
      Object.defineProperty(Document.prototype, 'hidden', { get: () => !globalThis.own?.size, configurable: true });
    const { verdict } = await recorded(siteOf('own.size = 1;'), { init });
    expect([verdict.ok, verdict.claims.device]).toEqual([true, undefined]);
  });

  it('a game that is made, destroyed at once and made again replays', async () => {
    const scene = sceneOf(`create() { own.size = Phaser.Math.Between(1, 1e6); }, ${COUNT_STEPS}`);
    const site = {
      build,
      state: 'own',
      source: `addEventListener('load', () => { ${scene}; game.destroy(true); ${scene}; });`,
    };
    const { replay, own, verdict } = await recorded(site);
    expect(verdict).toMatchObject({ ok: true, state: own });
    const { page, get, errors } = await openGameSite(chromium(), {
      ...site,
      options: { replay },
      after: 'run.speed = 16',
    });
    await page.waitForFunction(() => heard.length > 0);
    expect([await get(() => heard.map(({ name }) => name)), errors]).toEqual([['end'], []]);
  });

  it('the console warns of a rejection that the verifier will fail', async () => {
    const { page } = await openGameSite(
      chromium(),
      siteOf("this.input.keyboard.on('keydown', () => Promise.reject('Closed'));"),
    );
    await ticks(page, 5);
    const warning = page.waitForEvent(
      'console',
      (message) => message.type() === 'warning' && /verify/.test(message.text()),
    );
    await page.keyboard.press('a');
    expect((await warning).text()).toMatch(/this run will not verify/);
  });
});
