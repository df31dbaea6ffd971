import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { serveFolder } from '../support/serve.js';
import { temporaryFolder } from '../support/temporary.ts';
import { watchedPage } from './game-page.ts';

it.skipIf(!chromiumPath)('the static site works from a subfolder', async () => {
  const folder = temporaryFolder();
  execFileSync(process.execPath, ['scripts/build-site.js', join(folder, 'demos')]);
  const [browser, server] = await Promise.all([launchChromium(), serveFolder(folder)]);
  onTestFinished(() => browser.close().finally(server.close));
  const { page } = await watchedPage(browser);
  await page.goto(`${server.url}/demos/`);
  for (const [name, scene] of Object.entries({
    Crypt: 'Crypt',
    'Level lab': '',
    'Star Twister': 'Menu',
    'Twister Dungeon': 'Play',
  })) {
    await page.getByRole('heading', { name }).click();
    await page.locator('canvas:visible').first().waitFor();
    if (scene) await page.waitForFunction((key) => window.game?.scene.isActive(key), scene);
    await page.getByRole('link', { name: /examples/i }).click();
  }
  expect(page.url()).toBe(`${server.url}/demos/`);
});
