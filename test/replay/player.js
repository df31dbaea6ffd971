import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { openInFirefox } from '../support/firefox.js';
import { serveSite } from './site.js';

/** One browser for a file's tests. Gives a function that gives it. */
export function useChromium() {
  let browser = null;
  beforeAll(async () => {
    if (chromiumPath) browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return () => browser;
}

/** Opens a site in a new context. `errors` collects what the page throws. */
export async function openSite(browser, site, { init, ...device } = {}) {
  const server = await serveSite(site);
  const context = await browser.newContext({ viewport: { width: 800, height: 600 }, ...device });
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('dialog', (dialog) => dialog.accept('Ada'));
  if (init) await page.addInitScript(init);
  await page.goto(server.url, { waitUntil: 'domcontentloaded' });
  const close = async () => {
    await context.close();
    server.close();
  };
  return { page, errors, close };
}

/** Like `openSite`, for one test, and waits for the game to start. */
export async function openGameSite(browser, site, device) {
  const opened = await openSite(browser, site, device);
  onTestFinished(opened.close);
  await opened.page.waitForFunction(() => globalThis.game?.isRunning, null, { polling: 20 });
  return { ...opened, get: (read, argument) => opened.page.evaluate(read, argument) };
}

export async function ticks(page, count) {
  const until = (await page.evaluate(() => run.position)) + count;
  await page.waitForFunction((tick) => run.position >= tick, until);
}

/** A device with a saved score, a gamepad, and frames that take from 0 to 60 ms. */
function unevenDevice() {
  localStorage.best = '42';
  globalThis.pad = {
    id: 'Test pad',
    index: 0,
    mapping: 'standard',
    axes: [0, 0],
    buttons: [{ value: 0 }, { value: 0 }],
  };
  globalThis.pads = [null];
  Navigator.prototype.getGamepads = () => pads;
  const dawdle = () => {
    const until = performance.now() + (Math.random() < 0.2 ? 60 * Math.random() : 0);
    while (performance.now() < until);
    requestAnimationFrame(dawdle);
  };
  dawdle();
}

async function useKeysAndMouse(page) {
  const { keyboard, mouse } = page;
  await keyboard.down('ArrowRight');
  // Long enough for a camera's shake to end, which would move the cards away under the mouse.
  await ticks(page, 30);
  await keyboard.up('ArrowRight');
  // The clear half of the cards, and then the opaque half.
  await mouse.click(200, 120);
  await mouse.move(130, 120);
  await mouse.down();
  await mouse.move(333, 251, { steps: 6 });
  await mouse.up();
  await mouse.wheel(0, 120);
  await ticks(page, 25);
  await keyboard.press('n');
  await keyboard.press('l');
  await ticks(page, 10);
  await mouse.move(350, 260, { steps: 2 });
  await keyboard.press('u');
}

async function useTouchAndPad(page) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 150, id })) });
  await touch('touchStart', 300);
  await touch('touchStart', 300, 500);
  await touch('touchMove', 340, 520);
  await touch('touchEnd');
  await page.evaluate(() => {
    pads[0] = pad;
    dispatchEvent(Object.assign(new Event('gamepadconnected'), { gamepad: pad }));
  });
  await ticks(page, 5);
  await page.evaluate(() => Object.assign(pad, { axes: [-0.73, 0], buttons: [{ value: 0 }, { value: 1 }] }));
}

async function leaveAndResize(page) {
  await page.keyboard.down('ArrowLeft');
  // A headless window never loses the focus or hides.
  for (const isAway of [true, false]) {
    await page.evaluate((hidden) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      dispatchEvent(new Event(hidden ? 'blur' : 'focus'));
      document.dispatchEvent(new Event('visibilitychange'));
    }, isAway);
    await ticks(page, 3);
  }
  await page.setViewportSize({ width: 700, height: 450 });
  await ticks(page, 35);
  await page.keyboard.press('n');
}

/** Plays a game with every kind of input, and gives its replay and its own account. */
export async function record(browser, site) {
  const { page, errors, close } = await openSite(browser, site, { hasTouch: true, init: unevenDevice });
  await page.waitForFunction(() => globalThis.game?.scene.getScenes().length > 0);
  await ticks(page, 10);
  await useKeysAndMouse(page);
  await useTouchAndPad(page);
  await leaveAndResize(page);
  await ticks(page, 40);
  await page.evaluate(() => {
    run.pause();
    publish();
  });
  const result = JSON.parse(
    await page.evaluate(() =>
      JSON.stringify({ replay: run.replay(), own, heard, intercepts: globalThis.interceptLists?.flatMap(Object.keys) }),
    ),
  );
  await close();
  return { ...result, errors };
}

// Goes on past a desync, so that the game's own account is complete.
const PLAY_TO_THE_END = `(async () => {
  run.pause();
  for (let tries = 0; tries < 2; tries++) await run.seek(run.length);
  real.fetch.call(window, '/result', { method: 'POST', body: JSON.stringify({ own, heard, stored: { ...real.localStorage } }) });
})()`;

async function playWith(site, replay, open) {
  let deliver = null;
  const delivered = new Promise((resolve) => {
    deliver = resolve;
  });
  const files = { ...site.files, result: async (request) => deliver(JSON.parse(await text(request))) };
  const close = await open({ ...site, options: { ...site.options, replay }, after: PLAY_TO_THE_END, files });
  const result = await delivered;
  await close();
  return result;
}

/** In a window of another size and pixel ratio, without touch. */
export function playInChromium(browser, site, replay) {
  const device = { viewport: { width: 1024, height: 500 }, deviceScaleFactor: 1.5 };
  return playWith(site, replay, async (playing) => (await openSite(browser, playing, device)).close);
}

export function playInFirefox(site, replay) {
  return playWith(site, replay, async (playing) => {
    const server = await serveSite(playing);
    const close = openInFirefox(server.url);
    return () => close().finally(server.close);
  });
}
