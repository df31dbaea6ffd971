import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyGame } from 'phaser-twister/node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { buildArcade, flyUntil } from '../support/arcade.js';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { serveFolder } from '../support/serve.js';
import { temporaryFolder } from '../support/temporary.ts';
import { watchedPage } from './game-page.ts';

const POLL = { timeout: 60_000 };

describe.skipIf(!chromiumPath)('the arcade game in Chromium', () => {
  let [browser, server, built] = [];

  beforeAll(async () => {
    built = await buildArcade(mkdtempSync(join(tmpdir(), 'arcade-')));
    [browser, server] = await Promise.all([launchChromium(), serveFolder(built)]);
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
    rmSync(built, { recursive: true });
  });

  it('is not played by typing a seed, and says so when its drops cannot be loaded', async () => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const texts = () =>
      page.evaluate(() =>
        window.game?.scene
          .getScenes()[0]
          ?.children.list.map(({ text }) => text)
          .join(),
      );
    await page.goto(server.url);
    await expect.poll(texts, POLL).toMatch(/press Space/);
    await page.getByLabel('Seed').pressSequentially('red sand', { delay: 40 });
    expect([await page.getByLabel('Seed').inputValue(), await texts()]).toEqual([
      'red sand',
      expect.stringMatching(/press Space/),
    ]);
    await page.route('**/*.csv', (route) => route.abort());
    await page.reload();
    await expect.poll(texts, POLL).toMatch(/drops/);
  });

  it('is played, downloaded, watched, scrubbed back and verified, with the same score', async () => {
    const { page } = await watchedPage(browser, { viewport: { width: 700, height: 500 } });
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const score = () => page.evaluate(() => window.game?.registry.get('score') ?? 0);
    const slider = page.getByRole('slider');
    const reloadingBy = (action) => Promise.all([page.waitForEvent('load'), action()]);

    await page.goto(server.url);
    await page.getByLabel('Seed').fill('K7MQ x2vd');
    await reloadingBy(() => page.keyboard.press('Enter'));
    await page.waitForFunction(() => window.game?.scene.isActive('Menu'));
    await page.mouse.click(350, 300);
    await flyUntil(page, async () => (await score()) >= 60);
    await press('Replay');
    // The score is read within the very click that takes the replay.
    await page.evaluate(() =>
      addEventListener('click', () => {
        window.scoreAtClick = window.game.registry.get('score');
      }),
    );
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
    const [path, finalScore] = [await download.path(), await page.evaluate(() => window.scoreAtClick)];
    const replay = JSON.parse(readFileSync(path, 'utf8'));

    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Open')]);
    await chooser.setFiles(path);
    await reloadingBy(() => page.getByRole('button', { name: 'Watch', exact: true }).click());
    await page.getByLabel('Speed').selectOption('16');
    await page.getByRole('button', { name: 'Again' }).waitFor();
    expect(await score()).toBe(finalScore);

    await page.getByLabel('Speed').selectOption('0.25');
    await reloadingBy(() => slider.press('Home'));
    await press('Step');
    expect([await score(), Number(await slider.inputValue()) < replay.ticks / 2]).toEqual([0, true]);
    await slider.press('End');
    await expect.poll(async () => Number(await slider.inputValue()), POLL).toBe(replay.ticks);
    await page.getByRole('button', { name: 'Again' }).waitFor();
    expect([await score(), await page.getByRole('status').count()]).toEqual([finalScore, 0]);

    await reloadingBy(() => press('New game'));
    await press('Replay');
    const [again] = await Promise.all([page.waitForEvent('download'), press('Download last run')]);
    expect(JSON.parse(readFileSync(await again.path(), 'utf8'))).toEqual(replay);

    expect(await verifyGame(built, replay, { seed: 'k7mq-x2vd' })).toMatchObject({
      ok: true,
      state: { score: finalScore },
      registry: { score: finalScore },
    });

    // The changed rule first shows when a point is scored, and the build that throws there tells when that is.
    const verifyEdited = async (from, to) =>
      verifyGame(await buildArcade(temporaryFolder(), (source) => source.replace(from, to)), replay);
    const firstPoint = await verifyEdited("this.registry.inc('score'", "null.inc('score'");
    const nextCheck = Math.min(replay.ticks, 60 * Math.ceil(firstPoint.tick / 60));
    expect(await verifyEdited('* this.bonus', '* this.bonus * 2')).toMatchObject({
      ok: false,
      tick: nextCheck,
      lastGoodTick: firstPoint.lastGoodTick,
    });
  });
});
