import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { exploreUntil } from '../support/crypt.js';
import { buildExample } from '../support/examples.js';
import { serveFolder } from '../support/serve.js';
import { levelFrom, projectOf, ROWS } from '../tiles/ldtk/projects.js';
import { watchedPage } from './game-page.ts';

describe.skipIf(!chromiumPath)('in Chromium', () => {
  const folder = mkdtempSync(join(tmpdir(), 'examples-'));
  const servers = {};
  let browser = null;

  beforeAll(async () => {
    for (const name of ['lab', 'crypt', 'arcade'])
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

  it('the lab explains a refusal, takes a seed as text, and fits a phone', async () => {
    const page = await open('lab', '?kind=x&rooms=99&width=wide&seed=<img src=x>&twelve', {
      viewport: { width: 360, height: 640 },
    });
    expect(await page.getByRole('alert').textContent()).toContain('Only 40 rooms fit');
    expect(await page.locator('#notes').textContent()).toMatch(/no kind x.*Width cannot be wide, so it is 60/);
    await page.getByRole('slider', { name: 'Rooms' }).fill('9');
    expect(await page.locator('#levels button').first().textContent()).toBe('<img src=x>');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it('the lab goes back to the level before, and keeps the sliders of each kind', async () => {
    const page = await open('lab', '?KIND=Cave&openshare=0.6');
    const first = await pictureOf(page);
    for (const kind of ['maze', 'cave', 'island']) await page.getByLabel('Kind').selectOption(kind);
    await page.getByLabel('Water').fill('100');
    expect(await page.locator('label', { hasText: 'Water' }).textContent()).toBe('Water65%');
    await page.goBack();
    expect([await page.getByLabel('Open share').inputValue(), (await pictureOf(page)) === first]).toEqual([
      '0.6',
      true,
    ]);
    await page.goBack();
    expect(await page.getByLabel('Kind').inputValue()).toBe('maze');
  });

  it('the lab moves nothing for a message, and keeps the level in view on a phone on its side', async () => {
    const page = await open('lab', '', { viewport: { width: 360, height: 640 } });
    const seed = page.getByLabel('Seed', { exact: true });
    const before = await seed.boundingBox();
    await seed.fill('');
    expect([await page.getByRole('alert').textContent(), await seed.boundingBox()]).toEqual([
      'Type a seed, or press New seed.',
      before,
    ]);
    await seed.fill('a');
    await page.setViewportSize({ width: 844, height: 390 });
    await page.getByLabel('Monsters').press('ArrowRight');
    expect((await page.locator('canvas').boundingBox()).y).toBeGreaterThanOrEqual(0);
  });

  it('the lab shows the other seeds when one of twelve fails', async () => {
    const page = await open(
      'lab',
      '?kind=island&width=20&height=20&size=4&water=100&sand=4&grass=0&rock=100&seed=fox&twelve',
    );
    const captions = await page.locator('#levels button').allTextContents();
    expect(new Set(captions.map((text) => text.endsWith('no level')))).toEqual(new Set([true, false]));
  });

  it('the lab follows a typed room, shows its problem beside it, and keeps it in the address', async () => {
    const page = await open('lab', '?kind=hand-made rooms', { viewport: { width: 360, height: 640 } });
    const [before, card] = [await pictureOf(page), page.locator('#cards > li').nth(1)];
    await card.getByLabel('Cells').fill('##+##\n#.#.#\n+...+\n#####');
    expect(await card.locator('.problem').textContent()).toMatch(/^cell 2, 0: .*cell 2, 1 is wall/);
    await card.getByLabel('Cells').fill('##+##\n#...#\n+...+\n#####');
    const after = await pictureOf(page);
    await page.waitForURL(/#rooms=/);
    await page.waitForTimeout(200);
    await page.reload();
    expect([after === before, after === (await pictureOf(page)), await page.locator('.problem').count()]).toEqual([
      false,
      true,
      0,
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it("the lab takes Tiled's files, asks for what is missing, and shows their text as text", async () => {
    const page = await open('lab', '?kind=hand-made rooms');
    const rooms = 'example-game/crypt/public/rooms';
    const choose = (pattern) =>
      page.setInputFiles(
        '#files',
        readdirSync(rooms)
          .filter((name) => pattern.test(name))
          .map((name) => join(rooms, name)),
      );
    await choose(/tmx$/);
    await page.getByText('"stone.tsj" is missing').first().waitFor();
    await choose(/tsj$/);
    await page.getByText('Drop stone.png too').waitFor();
    const plain = await pictureOf(page);
    await choose(/png$/);
    await expect.poll(() => pictureOf(page)).not.toBe(plain);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File(['<map width="1" height="1" tilewidth="1" tileheight="1" orientation="&lt;img src=x>"/>'], '<b>.tmx'),
      );
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    expect(await page.locator('#cards > li', { hasText: '<b>.tmx' }).textContent()).toContain('"<img src=x>"');
    expect(await page.locator('img').count()).toBe(0);
  });

  it('the lab keeps a typed room through Back, brings back one that is removed, and has its rules in its link', async () => {
    const page = await open('lab', '?kind=hand-made rooms');
    const cards = page.locator('#cards > li');
    await page.getByRole('button', { name: 'New seed' }).click();
    await page.getByRole('button', { name: 'Add a room' }).click();
    await page.goBack();
    await cards.last().getByLabel('Remove this room').click();
    expect(await cards.count()).toBe(6);
    await page.getByRole('button', { name: 'Bring back' }).click();
    expect(await cards.last().getByLabel('Name').inputValue()).toBe('room 7');

    const before = await pictureOf(page);
    await page.getByLabel('Turn').check();
    await page.getByLabel('Keys on marks').fill('r');
    const after = await pictureOf(page);
    await page.waitForURL(/mayRotate.*keysOn=r/);
    await page.reload();
    expect([after === before, after === (await pictureOf(page))]).toEqual([false, true]);
  });

  it('the lab takes an LDtk project, says that its link lacks the file, and shows all its notes on a phone', async () => {
    const page = await open('lab', '?kind=hand-made rooms', { viewport: { width: 360, height: 640 } });
    const buffer = Buffer.from(JSON.stringify(projectOf([levelFrom('a', ROWS)])));
    await page.setInputFiles('#files', { name: 'rooms.ldtk', mimeType: 'text/plain', buffer });
    await page.getByText('Drop sheet.png too').waitFor();
    expect(
      await page.locator('#caption').evaluate((box) => [box.scrollHeight - box.clientHeight, box.clientHeight > 80]),
    ).toEqual([0, true]);
    await page.waitForURL(/files=/);
    await page.reload();
    await page.getByText('A link cannot hold the files').waitFor();
  });

  async function openCrypt(options) {
    const page = await open('crypt', '?seed=amber-fox', options);
    await page.waitForFunction(() => window.game?.scene.isActive('Hud'));
    const says = (pattern) =>
      expect
        .poll(() => page.evaluate(() => game.scene.getScene('Hud').message.text), { timeout: 10_000 })
        .toMatch(pattern);
    return { page, says };
  }

  it("the crypt leaves the browser's shortcuts alone, and says what becomes of a save", async () => {
    const { page, says } = await openCrypt();
    await page.keyboard.press('Control+s');
    await page.keyboard.press('l');
    await says(/no saved game/);
    await page.keyboard.press('s');
    await says(/^Saved/);
    await page.reload();
    await page.waitForFunction(() => window.game?.scene.isActive('Hud'));
    await says(/go on from your save/);
    await page.keyboard.press('s');
    await says(/save again to replace it/);
    await page.evaluate(() => localStorage.setItem('crypt', localStorage.crypt.slice(0, 50)));
    await page.keyboard.press('l');
    await says(/damaged/);
    await page.evaluate(() => {
      for (let size = 2 ** 22, i = 0; size >= 1; i++) {
        try {
          localStorage.setItem(`filler ${i}`, 'x'.repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await page.keyboard.press('s');
    await says(/save again/);
    await page.keyboard.press('s');
    await says(/storage is full/);
    await page.evaluate(() => {
      const crypt = game.scene.getScene('Crypt');
      crypt.progress.heart = 1;
      crypt.rats[0].body.reset(crypt.hero.x, crypt.hero.y);
    });
    await says(/new game/);
  });

  it('the crypt is played with two fingers, and a finger on a button moves no hero', async () => {
    const { page, says } = await openCrypt({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });
    const heroX = () => page.evaluate(() => game.scene.getScene('Crypt').hero.x);
    const before = await heroX();
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: 350, y: 60 });
    await says(/^Saved/);
    await page.waitForTimeout(300);
    await touch('touchEnd');
    expect(await heroX()).toBe(before);

    await page.evaluate(() => {
      window.swings = 0;
      game.scene.getScene('Crypt').events.on('addedtoscene', () => swings++);
    });
    const walking = { x: 330, y: 330, id: 0 };
    await touch('touchStart', walking);
    await touch('touchStart', walking, { x: 60, y: 500, id: 1 });
    await expect.poll(() => page.evaluate(() => swings)).toBe(2);
    await expect.poll(heroX, { timeout: 10_000 }).toBeGreaterThan(before + 16);
    expect((await page.locator('canvas').boundingBox()).width).toBe(await page.evaluate(() => game.scale.width));
  });

  it('the crypt shows why a room is missing', async () => {
    const page = await browser.newPage();
    await page.route('**/bend.tmx', (route) => route.fulfill({ status: 404 }));
    await page.goto(servers.crypt.url);
    expect(await page.getByRole('alert').first().textContent()).toContain('"rooms/bend.tmx" is missing');
    await page.close();
  });

  it('the arcade goes on when its best score cannot be stored', async () => {
    const { page } = await watchedPage(browser);
    await page.addInitScript(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('full', 'QuotaExceededError');
      };
    });
    await page.goto(servers.arcade.url);
    await page.waitForFunction(() => window.game?.scene.isActive('Menu'));
    await page.evaluate(() => {
      game.registry.set('score', 500);
      game.scene.getScene('Menu').scene.start('GameOver');
    });
    await page.waitForFunction(() =>
      game.scene.getScene('GameOver').children.list.some(({ text }) => /same waves/.test(text)),
    );
  });

  it("the crypt and the arcade refuse each other's runs before anything is lost, and play their own", async () => {
    const pages = [(await openCrypt()).page, await open('arcade', '')];
    await pages[1].waitForFunction(() => window.game?.scene.isActive('Menu'));
    const runs = [];
    for (const page of pages) {
      await page.getByRole('button', { name: 'Replay' }).click();
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name: 'Download' }).click(),
      ]);
      runs.push(await download.path());
    }
    for (const [i, page] of pages.entries()) {
      await page.setInputFiles('input[type=file]', runs[1 - i]);
      await page.getByText('This run is from another game.').waitFor();
      const ofSimulation = {
        name: 'dungeon.json',
        mimeType: 'text/plain',
        buffer: Buffer.from('{"version":1,"holds":[]}'),
      };
      await page.setInputFiles('input[type=file]', runs[i]);
      await page.getByText('Watching ends the game in progress').waitFor();
      await page.setInputFiles('input[type=file]', ofSimulation);
      await page.getByText('This run is from another game.').waitFor();
      await page.setInputFiles('input[type=file]', runs[i]);
      await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Watch', exact: true }).click()]);
    }
    await pages[0].getByRole('button', { name: 'Again' }).waitFor({ timeout: 60_000 });
    expect(await pages[0].getByText('Desync').count()).toBe(0);
  });

  it('the crypt keeps a save across a reload under another seed', async () => {
    const page = await open('crypt', '?seed=amber-fox');
    const floor = async () => {
      await page.waitForFunction(() => window.game?.scene.isActive('Hud'));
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
