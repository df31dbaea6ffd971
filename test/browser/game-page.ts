import { readFileSync } from 'node:fs';
import { Rng } from 'phaser-twister/core';
import { build } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { levelOf } from '../../example-game/dungeon/rules/floor.ts';
import { nextMove } from '../support/bot.js';
import { serve } from '../support/serve.js';

/** The game as a player would get it: built for production, against the built package. */
export async function serveGame() {
  const { output } = await build({
    root: 'example-game/dungeon',
    configFile: false,
    logLevel: 'error',
    build: { write: false },
  });
  const files = Object.fromEntries(output.map(({ fileName, code, source }) => [`/${fileName}`, code ?? source]));
  return serve({ ...files, '/': files['/index.html'] });
}

/** A page that fails its test if anything reaches the console as an error. */
export async function watchedPage(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 760, height: 540 }, ...options });
  const page = await context.newPage();
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return { page, errors };
}

const KEYS = { up: 'ArrowUp', down: 's', left: 'ArrowLeft', right: 'd' };

/** Plays through real input, and only reads the game's state. */
export class GamePage {
  constructor(page) {
    this.page = page.on('dialog', (dialog) => dialog.accept());
    this.move = (direction) => page.keyboard.press(KEYS[direction]);
  }

  async open(url) {
    await this.page.goto(url);
    await this.page.locator('#depth:not(:empty)').waitFor();
    return this;
  }

  state(scene = 'Play') {
    return this.page.evaluate((key) => window.game.scene.getScene(key).run.state(), scene);
  }

  seed() {
    return this.page.inputValue('#seed');
  }

  async expectMessage(pattern) {
    await expect.poll(() => this.page.textContent('#message'), { timeout: 10_000 }).toMatch(pattern);
  }

  async playUntil(isDone, goalOf) {
    const rng = new Rng(await this.seed());
    for (let moves = 0; moves < 600; moves++) {
      const state = await this.state();
      if (isDone(state)) return state;
      if (state.hero.hp <= 20) await this.page.keyboard.press('Space');
      const level = levelOf(rng, state.depth);
      await this.move(nextMove(state, level, goalOf(state, level)));
      await this.page.waitForFunction((before) => {
        const { tick, hero } = window.game.scene.getScene('Play').run.state();
        return hero.hp === 0 || (tick > before + 1 && tick >= hero.action.until && !hero.queued);
      }, state.tick);
    }
    throw new Error('The goal was not reached in 600 moves');
  }

  /** Opens the closed chest nearest to `from`. */
  async openChest(from) {
    const { chests } = await this.state();
    const distance = ({ x, y, isOpen }) => (isOpen ? Infinity : Math.abs(x - from.x) + Math.abs(y - from.y));
    const index = chests.indexOf(chests.reduce((a, b) => (distance(b) < distance(a) ? b : a)));
    return this.playUntil(
      (state) => state.chests[index].isOpen,
      () => chests[index],
    );
  }

  async download() {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.page.click('#download')]);
    const path = await download.path();
    return { path, text: readFileSync(path, 'utf8') };
  }

  async upload(text) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.page.click('#open')]);
    await chooser.setFiles({ name: 'replay.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  }
}
