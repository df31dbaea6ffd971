import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { exploreUntil } from '../support/crypt.js';
import { buildExample } from '../support/examples.js';
import { serveFolder } from '../support/serve.js';
import { watchedPage } from './game-page.ts';

describe.skipIf(!chromiumPath)('in Chromium', () => {
  const folder = mkdtempSync(join(tmpdir(), 'examples-'));
  const servers = {};
  let browser = null;

  beforeAll(async () => {
    for (const name of ['lab', 'crypt'])
      servers[name] = await serveFolder(await buildExample(name, join(folder, name)));
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    for (const server of Object.values(servers)) server.close();
    rmSync(folder, { recursive: true });
  });

  async function open(name, query, options) {
    const { page } = await watchedPage(browser, options);
    await page.goto(`${servers[name].url}/${query}`);
    return page;
  }

  const pictureOf = (page) => page.evaluate(() => document.querySelector('canvas').toDataURL());

  it('the lab works by keyboard, keeps its settings in the address, and copies the code', async () => {
    const page = await open('lab', '', { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByLabel('Kind').press('ArrowDown');
    const before = await pictureOf(page);
    await page.getByLabel('Open share').press('ArrowRight');
    const after = await pictureOf(page);
    await page.waitForURL(/kind=cave.*openShare=0.46/);
    await page.reload();
    expect([after === before, after === (await pictureOf(page))]).toEqual([false, true]);

    await page.getByLabel('Twelve seeds').press('Space');
    expect(await page.locator('canvas').count()).toBe(12);
    await page.getByRole('button', { name: 'amber-fox-7' }).press('Enter');
    await page.getByRole('button', { name: 'Copy' }).press('Enter');
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/"amber-fox-7".*generateCave.*0.46/s);
  });

  it("the lab shows the package's message, takes a seed as text, and fits a phone", async () => {
    const page = await open('lab', '?kind=x&rooms=99&width=wide&seed=<img src=x>&twelve', {
      viewport: { width: 360, height: 640 },
    });
    expect(await page.getByRole('alert').textContent()).toContain('60 by 40 tiles fit at most 40 rooms');
    await page.getByLabel('Rooms').fill('9');
    expect(await page.locator('#levels button').first().textContent()).toBe('<img src=x>');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it('the crypt keeps a save across a reload under another seed', async () => {
    const page = await open('crypt', '?seed=amber-fox');
    const floor = async () => {
      await page.waitForFunction(() => window.game?.scene.isActive('Crypt'));
      return page.evaluate(() => [
        String(window.game.scene.getScene('Crypt').level),
        window.game.scene.getScene('Crypt').progress.used,
      ]);
    };
    await floor();
    await exploreUntil(page, ({ used }) => used.length > 0);
    await page.keyboard.press('s');
    await page.waitForFunction(() => localStorage.crypt);
    const saved = await floor();
    await page.goto(`${servers.crypt.url}/?seed=another`);
    expect(await floor()).not.toEqual(saved);
    await page.keyboard.press('l');
    await expect.poll(floor, { timeout: 10_000 }).toEqual(saved);
  });
});
