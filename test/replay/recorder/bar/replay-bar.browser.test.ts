import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../../../support/chromium.js';
import { openSite, ticks } from '../../player.js';
import { BUILDS } from '../../site.js';

const gameWith = (scale) => `globalThis.removeBar = PhaserTwister.replayBar(run);
  start({ scale: ${scale}, scene: { key: 'Level', create() {
    globalThis.hero = this.add.rectangle(10, globalThis.changedRule ?? 10, 8, 8).setName('hero');
    this.input.keyboard.on('keydown', ({ key }) => note('input', key));
    this.input.on('pointerdown', () => note('input', 'pointer'));
  } } })`;

describe.skipIf(!chromiumPath)('replayBar', () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(scale = '{ width: 300, height: 200 }', options = {}) {
    const { page, close } = await openSite(
      browser,
      { build: BUILDS[3], source: gameWith(scale), options },
      { hasTouch: true },
    );
    onTestFinished(close);
    await page.waitForFunction(() => globalThis.hero);
    return page;
  }

  it.each([
    '{ mode: Phaser.Scale.RESIZE }',
    '{ mode: Phaser.Scale.FIT, width: 100, height: 200 }',
    '{ width: 2000, height: 2000 }',
  ])('covers none of the game when folded, under %s, and leaves no trace', async (scale) => {
    const page = await open(scale);
    const isClear = async () => {
      const [bar, game] = await Promise.all([
        page.getByRole('group').boundingBox(),
        page.locator('canvas').boundingBox(),
      ]);
      const isInReach = scale.includes('2000') || bar.y + bar.height <= page.viewportSize().height;
      return isInReach && (bar.y >= game.y + game.height || bar.x >= game.x + game.width);
    };
    await expect.poll(isClear, { timeout: 10_000 }).toBe(true);
    await page.evaluate(() => removeBar());
    expect([await page.getByRole('group').count(), await page.evaluate(() => document.body.style.maxHeight)]).toEqual([
      0,
      '',
    ]);
  });

  it('works by touch and keyboard, none of which reaches the game', async () => {
    const page = await open();
    await page.getByRole('button', { name: 'Replay' }).tap();
    await page.getByRole('button', { name: 'Fold' }).press('Tab');
    expect(await page.evaluate(() => own.input)).toBeUndefined();
    await page.keyboard.press('Space');
    await page.getByText('Watching ends the game in progress').waitFor();
    await Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name: 'Watch', exact: true }).press('Space'),
    ]);
    await page.getByRole('button', { name: 'Again' }).waitFor();
    expect(await page.evaluate(() => [run.mode, own.input])).toEqual(['playing', undefined]);
  });

  it('takes a dropped file, and tells of a bad one, a leak and a desync in words', async () => {
    const page = await open(undefined, { guard: true });
    const drop = (text) =>
      page.evaluate((contents) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([contents], 'run.json'));
        game.canvas.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, text);
    const says = (pattern) => page.getByRole('status').filter({ hasText: pattern }).waitFor();
    await ticks(page, 5);
    const replay = await page.evaluate(() => JSON.stringify(run.replay()));
    await drop('{"kind":"game","version":"<b>2</b>"}');
    await says(/replay/i);
    await page.evaluate(() => hero.setX(50).x);
    await says(/hero.*run\.input/);
    await page.addInitScript('globalThis.changedRule = 20');
    await drop(replay);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Watch', exact: true }).click()]);
    await says(/tick.*hero/s);
  });
});
