// The recipes of docs/replays.md, played in Chromium and verified in Node.

import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { openGameSite, ticks, useChromium } from '../replay/player.js';
import { BUILDS, sceneOf, useSiteFolder } from '../replay/site.js';
import { chromiumPath } from '../support/chromium.js';
import { blocksOf } from '../support/manual.ts';

const [browser, write] = [useChromium(), useSiteFolder()];
const recipe = (name) =>
  blocksOf('docs/replays.md', 'js')
    .find(({ file }) => file === name)
    .code.replace(/^import .*|^export /gm, '');

describe.skipIf(!chromiumPath).each(BUILDS.slice(2))('on %s', (build) => {
  it("replays what the page sends to a store, and drops an action that isn't the page's", async () => {
    const site = {
      build,
      state: '({ gold: store.gold })',
      source: `${recipe('store.js')}
        const store = { gold: 0, dispatch({ type, amount }) { store.gold += type === 'buy' ? -amount : amount; } };
        const dispatch = dispatchFromPage(run, store, ['buy']);
        field.onclick = () => { dispatch({ type: 'buy', amount: 7 }); dispatch({ type: 'earn', amount: 9999 }); };
        ${sceneOf("create() { store.dispatch({ type: 'earn', amount: 50 }); }")}`,
    };
    const { page, get } = await openGameSite(browser(), site);
    await page.click('#field');
    await ticks(page, 3);
    expect(await verifyGame(await write(site), await get(() => run.replay()))).toMatchObject({ state: { gold: 43 } });
  });

  it('gives each attempt a replay of its own', async () => {
    const site = {
      build,
      isPlain: true,
      source: `const { isReplaying, recordGame } = PhaserTwister; ${recipe('attempts.js')}
        globalThis.replays = [];
        function create() {
          globalThis.game = this.game;
          this.input.keyboard.on('keydown-A', () => this.registry.inc('score'));
          this.input.keyboard.on('keydown-Q', () => this.game.events.emit('over'));
        }
        const standing = ({ registry }) => ({ score: registry.get('score') });
        playAttempts({ type: Phaser.CANVAS, scene: { create } }, { state: standing }, (replay) => { replays.push(replay); game = undefined; });`,
    };
    const { page, get, errors } = await openGameSite(browser(), site);
    for (const keys of ['aaq', 'aq']) {
      await page.keyboard.type(keys, { delay: 50 });
      await page.waitForFunction((count) => replays.length === count && game, 4 - keys.length);
    }
    const verdicts = [];
    for (const replay of await get(() => replays)) verdicts.push(await verifyGame(await write(site), replay));
    expect([verdicts, errors]).toMatchObject([[{ state: { score: 2 } }, { state: { score: 1 } }], []]);
  });
});
