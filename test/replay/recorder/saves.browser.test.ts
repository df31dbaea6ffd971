import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { verifyGame } from 'phaser-twister/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { chromiumPath, onPath } from '../../support/chromium.js';
import { openInFirefox } from '../../support/firefox.js';
import { climbSite, useBuilds } from '../climb.js';
import { playInChromium, useChromium } from '../player.js';
import { serveSite } from '../site.js';

const chromium = useChromium();
const build = useBuilds();
const BLOCKING = `if (location.search) IDBFactory.prototype.open = () => { throw new DOMException('No', 'SecurityError'); }`;

const BROWSERS = {
  async Chromium(url) {
    const context = await chromium().newContext();
    await (await context.newPage()).goto(url);
    return () => context.close();
  },
  Firefox: openInFirefox,
};

const hasFirefox = onPath('firefox-esr', 'firefox') || process.env.REQUIRE_BROWSER;

describe.skipIf(!chromiumPath).each(hasFirefox ? ['Chromium', 'Firefox'] : ['Chromium'])('in %s', (browser) => {
  let [page, results] = [];

  beforeAll(async () => {
    page = await build(climbSite());
    let report = null;
    const reported = new Promise((resolve) => {
      report = resolve;
    });
    const files = {
      'tabs.html': '<script src="tabs.js"></script>',
      'tabs.js': readFileSync('test/replay/games/tabs.js'),
      results: async (request) => report(JSON.parse(await text(request))) ?? '',
    };
    const server = await serveSite(climbSite('1', { before: BLOCKING, files }));
    const close = await BROWSERS[browser](`${server.url}/tabs.html`);
    results = await reported;
    await close();
    server.close();
  });

  it.each([
    'a reload in the tick of a save',
    'a reload in the tick of a first save that has 2 MB to write',
    'a tab that saves as it closes, after a long sitting',
    'a second tab that opens while the first has loaded and deleted its save',
    'a tab that loads what another has saved since it opened',
    'storage that fills up',
    'IndexedDB that is blocked',
  ])('a save and its proof survive %s', async (name) => {
    expect(results[name]).toMatchObject({ loaded: results[name].saved });
    expect(await verifyGame(page, results[name].replay)).toMatchObject({ ok: true, seed: 'amber-fox' });
    expect(results[name].replay.earlier.length).toBeGreaterThan(0);
  });

  it('a save says when storage is full', () => {
    expect(results['storage that fills up'].results).toEqual([true, false]);
  });

  it('a save outlasts a proof that was cleared, and is then a claim', async () => {
    const { saved, loaded, replay } = results['IndexedDB that was cleared'];
    expect([loaded, (await verifyGame(page, replay)).message]).toEqual([saved, expect.stringContaining('"save.a"')]);
  });

  it('a proof that no save needs is removed', () => {
    expect(results['a save that is deleted']).toEqual({ before: 1, after: 0 });
  });

  it('playback shows the last sitting, and stores nothing', async () => {
    const { replay } = results['a reload in the tick of a save'];
    expect(await playInChromium(chromium(), climbSite(), replay)).toMatchObject({
      heard: [{ name: 'end' }],
      stored: {},
    });
  });
});
