import { createServer } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';

it.skipIf(!chromiumPath)("npm start's page leads to the arcade, and a link with a seed to the dungeon", async () => {
  const vite = await createServer({
    root: 'example-game',
    configFile: 'vite.config.ts',
    logLevel: 'error',
    server: { host: '127.0.0.1' },
  });
  onTestFinished(() => vite.close());
  const [url] = (await vite.listen()).resolvedUrls.local;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.getByText('Star Twister').click();
  await page.waitForFunction(() => window.game?.scene.isActive('Menu'));
  await page.goto(`${url}?seed=Amber-Fox`);
  await page.locator('#depth:not(:empty)').waitFor();
  expect(await page.inputValue('#seed')).toBe('amberfox');
  await page.goto(`${url}arcade?seed=a`);
  await page.waitForFunction(() => window.game?.scene.isActive('Menu'));
  await page.getByText('All examples').click();
  await page.getByText('Level lab').waitFor();
});
