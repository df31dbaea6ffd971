// Watching a run changes nothing that the viewer has stored, and sends nothing.

import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { openGameSite, ticks, useChromium } from '../../player.js';
import { PHASERS, sceneOf } from '../../site.js';

const chromium = useChromium();

/** Takes a WebSocket, and counts its text messages. */
async function socketServer(heard) {
  const server = createServer().on('upgrade', ({ headers }, socket) => {
    const accept = createHash('sha1').update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`);
    socket.write(
      `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept.digest('base64')}\r\n\r\n`,
    );
    socket.on('data', ([first]) => first === 0x81 && heard.push('socket')).on('error', () => {});
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `ws://127.0.0.1:${server.address().port}`;
}

/** It saves and sends in every way that it can: in a scene, after an await, from a timer of the page's, and in pagehide. */
const carelessGame = (socket) => `
  const socket = new WebSocket('${socket}');
  const worker = new Worker('worker.js');
  function save(level) {
    for (const store of [localStorage, sessionStorage]) {
      store.level = level;
      store.setItem('new' + level, 1);
      delete store.old;
    }
    real.localStorage.setItem('held', level);
    document.cookie = 'level=' + level;
    cookieStore.set('other', level).catch(() => {});
    for (const name of ['saves', 'saves' + level]) {
      const open = indexedDB.open(name);
      open.onupgradeneeded = () => open.result.createObjectStore('saves');
      open.onsuccess = () => {
        const store = open.result.transaction('saves', 'readwrite').objectStore('saves');
        store.openCursor('cursor').onsuccess = ({ target }) => target.result?.update(level);
        store.put(level, 'level');
        store.delete('old');
      };
    }
    worker.postMessage(level);
    navigator.sendBeacon('scores');
    fetch('scores', { method: 'POST', keepalive: true }).catch(() => {});
    if (socket.readyState === 1) socket.send('score');
    globalThis.saves = (globalThis.saves ?? 0) + 1;
  }
  addEventListener('pagehide', () => save('leaving'));
  setInterval(() => save('page'), 100);
  ${sceneOf(`async create() {
    this.events.once('destroy', () => save('destroyed'));
    this.time.delayedCall(600, () => { ENDING; });
    save('scene');
    await (await fetch('index.html')).blob();
    save('late');
    Object.assign(document.body.appendChild(document.createElement('form')), { method: 'post', action: 'scores', target: 'sink' }).submit();
  }`)}`;

/** Runs in a page of the site that has no game. */
async function allThatIsStored() {
  const databases = {};
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  for (const { name, version } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    const store = () => database.transaction('saves').objectStore('saves');
    databases[name] = [version, await done(store().getAllKeys()), await done(store().getAll())];
    database.close();
  }
  return { local: { ...localStorage }, session: { ...sessionStorage }, cookies: document.cookie, databases };
}

async function becomeVeteran() {
  for (const store of [localStorage, sessionStorage]) Object.assign(store, { level: 50, old: 'kept', held: 50 });
  await cookieStore.set('level', '50');
  const open = indexedDB.open('saves');
  open.onupgradeneeded = () => {
    const store = open.result.createObjectStore('saves');
    for (const key of ['level', 'old', 'cursor']) store.put(50, key);
  };
  await new Promise((resolve) => open.addEventListener('success', resolve));
  open.result.close();
}

describe.skipIf(!chromiumPath).each(PHASERS)('on %s', (build) => {
  async function watch(ending) {
    const sent = [];
    const files = {
      scores: ({ method }) => String(sent.push(method)),
      'worker.js': "onmessage = () => fetch('scores', { method: 'PUT' })",
      'empty.html': '<p>',
    };
    const before = "document.body.insertAdjacentHTML('beforeend', '<iframe name=sink hidden></iframe>')";
    const site = {
      build,
      files,
      before,
      state: '({})',
      source: carelessGame(await socketServer(sent)).replace('ENDING', ending),
    };
    const player = await openGameSite(chromium(), site);
    await player.page.waitForFunction(() => run.position > 50 || run.mode === 'idle');
    const replay = await player.get(() => run.replay());
    await expect.poll(() => [...new Set(sent)].sort()).toEqual(['POST', 'PUT', 'socket']);
    await player.close();

    const viewer = await openGameSite(chromium(), {
      ...site,
      source: `if (!location.search) { ${sceneOf('')} } else { ${site.source} }`,
    });
    const { page, get } = viewer;
    const visit = (path) => page.goto(new URL(path, page.url()).href);
    await visit('empty.html');
    await get(becomeVeteran);
    const stored = await get(allThatIsStored);
    sent.length = 0;
    await get((handoff) => sessionStorage.setItem('phaser-twister:watch', JSON.stringify(handoff)), { replay });
    await visit('/?watch');
    await page.waitForFunction(() => globalThis.run?.position > 20);
    const storedNow = () => visit('empty.html').then(() => get(allThatIsStored));
    return { ...viewer, sent, stored, storedNow };
  }

  it.each(['', 'run.stop()', 'this.game.destroy(true)', "fetch('index.html').then(() => this.game.destroy(true))"])(
    "a run with a seek and the ending %j leaves the viewer's storage as it was, and sends nothing",
    async (ending) => {
      const { page, get, sent, stored, storedNow, errors } = await watch(ending);
      await Promise.all([page.waitForEvent('load'), get(() => void run.seek(5))]);
      await page.waitForFunction(() => globalThis.run?.position === run.length || run.mode === 'idle');
      const saves = await get(() => saves);
      await page.waitForFunction((count) => saves > count + 3, saves);
      // The page's own code sees its own writes.
      expect(await get(() => [localStorage.level, localStorage.old])).toEqual(['page', undefined]);
      expect([await storedNow(), sent, errors]).toEqual([stored, [], []]);
    },
  );

  it.each(['run.stop()', 'game.destroy(true)'])('the page can save again after its own %s', async (ending) => {
    const { page, get, storedNow } = await watch('');
    await page.evaluate(ending);
    await page.waitForFunction(() => run.mode === 'idle');
    await get(() => localStorage.setItem('mine', 'yes'));
    await page.waitForTimeout(200);
    const { local } = await storedNow();
    expect([local.mine, local.newdestroyed]).toEqual(['yes', undefined]);
  });

  it('a live recording ends the protection that a replayed game left behind', async () => {
    const source = sceneOf('update() { if (run.position === 5) this.game.destroy(true); }');
    const player = await openGameSite(chromium(), { build, source: sceneOf('') });
    await ticks(player.page, 5);
    const { page, get } = await openGameSite(chromium(), {
      build,
      source,
      options: { replay: await player.get(() => run.replay()) },
    });
    await page.waitForFunction(() => run.mode === 'idle');
    const isWritten = () => {
      localStorage.best = 1;
      return 'best' in real.localStorage;
    };
    expect(await get(isWritten)).toBe(false);
    await get(() => void PhaserTwister.recordGame());
    expect(await get(isWritten)).toBe(true);
  });
});
