import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { LootTables, Recorder, verifyReplay } from 'phaser-twister/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { dungeon } from '../../example-game/dungeon/rules/dungeon.ts';
import { writeSave } from '../../example-game/dungeon/rules/save.ts';
import { playUntil } from '../support/bot.js';
import { FRAME_RATES } from '../support/boxes.js';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { times } from '../support/statistics.ts';
import { GamePage, serveGame, watchedPage } from './game-page.ts';

const SEED = 'amberfox';
const POLL = { timeout: 30_000 };
const simulation = dungeon(LootTables.parse(readFileSync('example-game/dungeon/loot.csv')));
const newRun = (seed = SEED) => new Recorder(simulation, { seed, gameVersion: '2' });
const levelOf = ({ chests, hero, monsters }) => ({ chests, start: [hero.x, hero.y], monsters });
const verifyInNode = (path) => spawnSync(process.execPath, ['scripts/verify-replay.js', path], { encoding: 'utf8' });

describe.skipIf(!chromiumPath)('the example game in Chromium', () => {
  let browser = null;
  let server = null;

  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), serveGame()]);
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function start(options = {}, query = `?seed=${SEED}`) {
    const { page } = await watchedPage(browser, options);
    return { page, game: await new GamePage(page).open(`${server.url}/${query}`) };
  }

  async function loadSave(page, text) {
    await page.evaluate((save) => localStorage.setItem('twister-dungeon', save), text);
    await page.click('#load');
  }

  it('builds one level from one seed, across page loads and as Node does', async () => {
    const { page, game } = await start({}, '');
    const seed = await game.seed();
    expect(seed).toMatch(/^\w{4}-\w{4}$/);
    const level = levelOf(await game.state());
    expect(level).toEqual(levelOf(newRun(seed).state()));
    await game.open(page.url());
    expect(levelOf(await game.state())).toEqual(level);
  });

  it('plays a typed seed tidied and as text, shares it, and plays the seed of the day by UTC', async () => {
    const { page, game } = await start(
      { permissions: ['clipboard-read', 'clipboard-write'], timezoneId: 'Pacific/Kiritimati' },
      '?seed=%20',
    );
    const typed = '<b>Wasd & r</b>';
    await page.fill('#seed', '');
    await page.keyboard.type(`${typed}\n`);
    expect(levelOf(await game.state())).toEqual(levelOf(newRun('<b>wasd&r</b>').state()));

    await page.click('#share');
    await game.expectMessage(/copied/);
    await game.open(await page.evaluate(() => navigator.clipboard.readText()));
    expect(await game.seed()).toBe('<b>wasd&r</b>');

    await page.evaluate(() => {
      window.Date = class extends Date {
        constructor() {
          super('2030-01-01T23:00:00Z');
        }
      };
    });
    await page.click('#daily');
    await expect.poll(() => game.seed(), POLL).toBe('day20300101');
  });

  it('gives from the next chest, after save, reload and load, what it would have given', async () => {
    const { page, game } = await start();
    const { hero } = await game.openChest((await game.state()).hero);
    await page.click('#save');
    await game.expectMessage(/Saved/);

    async function nextChest() {
      await page.evaluate(() => {
        const scene = window.game.scene.getScene('Play');
        let { position } = scene.run.rng.stream('loot');
        scene.replay.on('tick', () => {
          const hasOpened = scene.run.rng.stream('loot').position !== position;
          if (hasOpened) window.drops = scene.run.state().events.filter(({ type }) => type === 'pickup');
          ({ position } = scene.run.rng.stream('loot'));
        });
      });
      await game.openChest(hero);
      await expect.poll(() => page.textContent('#log'), POLL).toMatch(/\+\d/);
      return { drops: await page.evaluate(() => window.drops), pity: await page.textContent('#pity') };
    }

    const expected = await nextChest();
    expect(expected.drops).not.toHaveLength(0);
    expect(expected.pity).toMatch(/Relic within \d chests/);
    await game.open(`${server.url}/?seed=another`);
    await game.expectMessage(/You have a saved game/);
    await page.getByRole('button', { name: 'Continue' }).click();
    await expect.poll(() => game.seed(), POLL).toBe(SEED);
    expect(await nextChest()).toEqual(expected);
  });

  it('records real key presses and a rewind, verifies in Node, and plays back alike at any frame rate', async () => {
    const { page, game } = await start();
    const killed = await game.playUntil(
      ({ kills }) => kills > 0,
      ({ monsters }) => monsters[0],
    );
    await page.keyboard.down('r');
    await expect.poll(() => game.state(), POLL).toSatisfy(({ kills, tick }) => kills === 0 && tick < killed.tick);
    await page.keyboard.up('r');
    await game.playUntil(
      ({ depth }) => depth === 2,
      (_, { exit }) => exit,
    );

    const { path, text } = await game.download();
    const { ok, state } = verifyReplay(simulation, text);
    expect([ok, state.depth]).toEqual([true, 2]);
    expect(verifyInNode(path)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Verified: seed amberfox, \d+ ticks, floor 2/),
    });
    writeFileSync(path, text.replace('"up"', '"down"'));
    expect(verifyInNode(path)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Not verified.*edited/) });

    await page.uncheck('#effects');
    await game.upload(text);
    await page.locator('#scrub').waitFor();
    for (const frameLength of Object.values(FRAME_RATES)) {
      const played = await page.evaluate(
        (frames) => {
          const { replay, run } = window.game.scene.getScene('Watch');
          window.game.loop.stop();
          replay.seek(0);
          replay.resume();
          for (let i = 0; run.position < run.length && !run.desync; i++)
            window.game.headlessStep(0, frames[i % frames.length]);
          return run.state();
        },
        times(7, frameLength),
      );
      expect(played).toEqual(state);
    }
  });

  it('watches the run with a scrub bar, and goes back to the game', async () => {
    const { page, game } = await start();
    const { hero } = await game.state();
    const played = await game.openChest(hero);
    await page.click('#watch');
    const bar = page.locator('#scrub');
    await bar.waitFor();
    const { width } = await bar.boundingBox();
    const scrubTo = async (x) => {
      await bar.click({ position: { x, y: 8 } });
      return game.state('Watch');
    };
    expect((await scrubTo(width - 1)).chests).toEqual(played.chests);
    expect((await scrubTo(2)).chests).not.toEqual(played.chests);
    await page.click('#pause');
    await expect.poll(async () => (await game.state('Watch')).chests, POLL).toEqual(played.chests);

    await page.click('#back');
    await page.locator('#save').waitFor();
    await game.playUntil(
      ({ tick }) => tick > played.tick + 60,
      () => hero,
    );
    expect(verifyReplay(simulation, (await game.download()).text)).toMatchObject({
      ok: true,
      state: { chests: played.chests },
    });
  });

  it('comes out the same with effects on and off', async () => {
    const run = playUntil(newRun(), ({ kills, chests }) => kills > 1 && chests.some(({ isOpen }) => isOpen));
    const { page, game } = await start();
    await page.evaluate(() => Object.assign(document.getElementById('speed'), { value: 4 }));
    for (const hasEffects of [true, false]) {
      await page.setChecked('#effects', hasEffects);
      await game.upload(JSON.stringify(run.replay()));
      await page.locator('#scrub').waitFor();
      await expect.poll(() => page.textContent('#pause'), POLL).toBe('Play');
      expect(await game.state('Watch')).toEqual(run.state());
      expect(await page.evaluate(() => window.game.scene.getScene('Watch').rng.stream('effects').position > 0)).toBe(
        hasEffects,
      );
      await page.click('#back');
    }
  });

  it('drinks a potion', async () => {
    const run = newRun();
    const { page } = await start();
    await loadSave(page, writeSave({ ...run.state(), hero: { ...run.state().hero, hp: 5 } }, run.rng));
    await page.keyboard.press('Space');
    await expect.poll(() => page.textContent('#status'), POLL).toMatch(/25 \/ 40.*Potions 0/s);
  });

  it('dies, rewinds out of death, and starts a new run', async () => {
    const doomed = playUntil(newRun(), ({ hero }) => hero.hp < 38);
    const { page, game } = await start();
    await loadSave(page, writeSave({ ...doomed.state(), hero: { ...doomed.state().hero, hp: 1 } }, doomed.rng));
    await page.locator('#death').waitFor();
    await page.click('#save');
    await game.expectMessage(/last save is kept/);
    expect(await page.evaluate(() => JSON.parse(localStorage['twister-dungeon']).state.hero.hp)).toBe(1);
    await page.keyboard.down('r');
    await page.locator('#death').waitFor({ state: 'hidden' });
    await page.keyboard.up('r');
    await page.click('#new-run');
    await expect.poll(() => game.seed(), POLL).not.toBe(SEED);
    expect(await game.state()).toMatchObject({ depth: 1, hero: { hp: 40 } });
  });

  it('gives a message for a missing or damaged save or replay, and plays on', async () => {
    const { page, game } = await start();
    const run = newRun('other');
    await page.click('#load');
    await game.expectMessage(/none yet/);
    await loadSave(page, writeSave(run.state(), run.rng).slice(0, 200));
    await game.expectMessage(/Could not load the save.*JSON/);
    await loadSave(page, writeSave(run.state(), run.rng).replace('"other"', '"edited"'));
    await game.expectMessage(/Could not load the save.*edited or damaged/);
    await game.upload(JSON.stringify(run.replay()).slice(0, 50));
    await game.expectMessage(/Could not open the replay.*cut short$/);
    await game.upload(JSON.stringify({ kind: 'game', version: 2 }));
    await game.expectMessage(/^Could not open the replay: it is the replay of a whole game, not of a simulation$/);

    const { hero, tick } = await game.state();
    await game.playUntil(
      (state) => state.hero.x !== hero.x || state.hero.y !== hero.y,
      (_, { exit }) => exit,
    );
    expect([await game.seed(), (await game.state()).tick > tick]).toEqual([SEED, true]);
  });

  it('says that a save or replay is of the old rules, and keeps the save', async () => {
    const { page, game } = await start();
    const run = newRun();
    const old = writeSave(run.state(), run.rng).replace('"gameVersion":"2"', '"gameVersion":"1"');
    await loadSave(page, old);
    await game.expectMessage(/another version of the game/);
    await page.click('#save');
    expect(await page.evaluate(() => Object.values(localStorage))).toContain(old);
    await game.upload(JSON.stringify(new Recorder(simulation, { gameVersion: '1' }).replay()));
    await game.expectMessage(/game version "1"/);
  });

  it('opens the inspector, whose typing moves no hero', async () => {
    const { page, game } = await start();
    await page.click('#inspect');
    const panel = page.locator('.phaser-twister-inspector');
    const [{ y, height }, footer] = [await panel.boundingBox(), await page.locator('footer').first().boundingBox()];
    expect(y + height).toBeLessThanOrEqual(footer.y);
    await panel.getByLabel('Table').selectOption('loot: relics');
    expect(await panel.textContent()).toMatch(/flame sword50\.00%/);
    await panel.getByLabel('Seed').fill('');
    await page.keyboard.type('wasd\n');
    await expect.poll(() => game.seed(), POLL).toBe('wasd');
    expect(levelOf(await game.state())).toEqual(levelOf(newRun('wasd').state()));
    await page.click('#inspect');
    await panel.waitFor({ state: 'detached' });
  });

  it('gives the keys back at a click on the game, from the inspector and from the page', async () => {
    const { page } = await start();
    await page.click('#inspect');
    for (const control of ['select[aria-label=Table]', 'summary', '#seed', '#effects']) {
      await page.focus(control);
      await page.mouse.click(60, 400);
      expect(await page.evaluate(() => document.activeElement.tagName)).toBe('BODY');
    }
  });

  it('gives the keys back when the inspector has been used', async () => {
    const { page } = await start({ permissions: ['clipboard-write'] });
    await page.click('#inspect');
    const panel = page.locator('.phaser-twister-inspector');
    const pick = async () => {
      await panel.getByLabel('Table').focus();
      await panel.getByLabel('Table').selectOption('loot: relics');
    };
    const uses = [
      () => panel.getByRole('button', { name: 'Copy' }).click(),
      pick,
      () => panel.getByLabel('Seed').press('Enter'),
      () => panel.locator('summary').click(),
    ];
    for (const use of uses) {
      await use();
      await expect.poll(() => page.evaluate(() => document.activeElement.tagName), POLL).toBe('BODY');
    }
  });

  it('asks before it loses a save or a game, and keeps the game that sleeps under a replay', async () => {
    const { page, game } = await start();
    const questions = [];
    page.removeAllListeners('dialog').on('dialog', (dialog) => dialog.dismiss(questions.push(dialog.message())));
    await page.evaluate(() => localStorage.setItem('twister-dungeon', 'of another game'));
    await page.click('#save');
    await game.move('left');
    await page.waitForFunction(() => window.game.scene.getScene('Play').hasActed);
    await page.click('#random');
    await page.click('#watch');
    await page.locator('#seed').press('Enter');
    await game.expectMessage(/Back to game first/);
    expect(questions).toEqual([expect.stringMatching(/Replace it/), expect.stringMatching(/Give it up/)]);
    expect([await game.seed(), await page.evaluate(() => localStorage['twister-dungeon'])]).toEqual([
      SEED,
      'of another game',
    ]);
  });

  it('says in plain words that another JSON file is no replay, and covers neither hero nor health on a phone', async () => {
    const { page } = await start({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
    await page.setInputFiles('#file', 'package.json');
    await expect.poll(() => page.textContent('#message'), POLL).toMatch(/some other kind of file$/);
    await page.tap('#inspect');
    const boxOf = (selector) => page.locator(selector).boundingBox();
    const [canvas, panel] = await Promise.all(['#canvas', '.phaser-twister-inspector'].map(boxOf));
    expect(canvas.y + canvas.height).toBeLessThanOrEqual(panel.y);
    expect(await page.isVisible('#gold')).toBe(true);
  });

  it("has an inspector that follows the context, restores another seed's floor whole, and closes for a replay", async () => {
    const { page, game } = await start();
    await page.click('#inspect');
    const panel = page.locator('.phaser-twister-inspector');
    const press = (name) => panel.getByRole('button', { name }).click();
    const first = await panel.textContent();
    expect(first).toContain('depth = 1');
    await press('Snapshot');
    await panel.getByLabel('Seed').fill('Red Sand');
    await press('Change');
    await expect.poll(() => game.seed(), POLL).toBe('redsand');
    await press('Restore');
    await expect.poll(() => game.seed(), POLL).toBe(SEED);
    expect(levelOf(await game.state())).toEqual(levelOf(newRun().state()));

    const deeper = playUntil(newRun(), ({ depth }) => depth === 2);
    await loadSave(page, writeSave(deeper.state(), deeper.rng));
    await expect.poll(() => panel.textContent(), POLL).toContain('depth = 2');
    await page.click('#watch');
    await panel.waitFor({ state: 'detached' });
  });

  it('can be played on a phone with the inspector open', async () => {
    const { page } = await start({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });
    await page.tap('#inspect');
    const panel = page.locator('.phaser-twister-inspector');
    const [{ y }, canvas] = [await panel.boundingBox(), await page.locator('#canvas').boundingBox()];
    expect([canvas.height > 350, canvas.y + canvas.height <= y]).toEqual([true, true]);
    expect((await panel.getByRole('button', { name: 'Snapshot' }).boundingBox()).height).toBeGreaterThanOrEqual(44);
  });

  it.each([
    ['a laptop', { width: 1280, height: 720 }, false],
    ['a phone', { width: 360, height: 640 }, true],
    ['a phone on its side', { width: 740, height: 360 }, true],
  ])('fits %s', async (_, viewport, hasTouch) => {
    const { page } = await start({ viewport, hasTouch, isMobile: hasTouch });
    for (const control of await page.locator('button:visible, input:visible, .panel:visible').all()) {
      const { x, y, width, height } = await control.boundingBox();
      expect(x >= 0 && y >= 0 && x + width <= viewport.width && y + height <= viewport.height).toBe(true);
    }
    expect((await page.locator('#canvas canvas').boundingBox()).height).toBeGreaterThan(0.6 * viewport.height);
    expect(await page.isVisible('#pad')).toBe(hasTouch);
  });

  it('plays by touch: walking, opening a chest and rewinding', async () => {
    const { page, game } = await start({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
    game.move = (direction) => page.tap(`[data-action=${direction}]`);
    await game.openChest((await game.state()).hero);
    const { x, y } = await page.locator('[data-action=rewind]').boundingBox();
    const session = await page.context().newCDPSession(page);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: x + 9, y: y + 9 }] });
    await expect.poll(async () => (await game.state()).chests.some(({ isOpen }) => isOpen), POLL).toBe(false);
  });
});
