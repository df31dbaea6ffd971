import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../../support/chromium.js';
import { openGameSite, playInChromium, ticks, useChromium } from '../player.js';
import { BUILDS, forged, playerOf, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);
const browser = useChromium();

/** `served` takes the place of some files, in the browser only. */
async function recorded(site, served = {}) {
  const warn = 'console.warn = (text) => (globalThis.warnings ??= []).push(text)';
  const { page, get } = await openGameSite(browser(), { ...site, before: warn, files: { ...site.files, ...served } });
  await ticks(page, 70);
  return get(() => ({ replay: run.replay(), own, warnings: globalThis.warnings ?? [] }));
}

describe.skipIf(!chromiumPath).each(BUILDS.slice(2))('on %s', (build) => {
  const siteOf = (methods, files) => ({ build, state: 'own', source: sceneOf(methods), files });
  const lazy = (code) =>
    siteOf("async create() { own.hp = (await run.waitFor(import('./boss.js'))).hp(); }", { 'boss.js': code });

  it.each([
    ['Phaser.Math.Between(1, 1e9)', 'Phaser.Math.RND|Math.random'],
    ['Phaser.Math.RND.frac()', 'Phaser.Math.RND'],
  ])("%s in a module's top-level code warns, and fails under openGame as it does for players", async (draw, call) => {
    const site = lazy(`const HP = ${draw}; export const hp = () => HP;`);
    const inBrowser = await recorded(site);
    const inNode = { warnings: [] };
    inNode.replay = await played(site, undefined, { onConsole: (text) => inNode.warnings.push(text) });
    for (const { replay, warnings } of [inBrowser, inNode]) {
      expect(warnings).toEqual([expect.stringMatching(new RegExp(`(${call}) .*top-level code`))]);
      expect((await verifyGame(await write(site), replay)).message).toMatch(/top-level code/);
    }
  });

  it('warns of a table of sines there, but not of a draw in a function', async () => {
    expect((await recorded(lazy('const table = [Math.sin(1)]; export const hp = () => table[0];'))).warnings).toEqual([
      expect.stringContaining('Math.sin'),
    ]);
    const site = lazy('export const hp = () => Math.random();');
    const { replay, own, warnings } = await recorded(site);
    expect([warnings, await verifyGame(await write(site), replay)]).toMatchObject([[], { ok: true, state: own }]);
  });

  it.each(["this.load.json('boss', 'boss.json').start()", "run.waitFor(import('./boss.js'))"])(
    'longestWait shows that %s was held back',
    async (load) => {
      const site = siteOf(`create() { this.time.delayedCall(500, () => ${load}); }`, {
        'boss.json': '{}',
        'boss.js': '',
      });
      const replay = await played(site, (game) => game.step(200));
      const page = await write(site);
      expect((await verifyGame(page, replay)).longestWait).toBeLessThan(5);
      const withheld = forged(replay, (events) => events.filter(([, channel]) => channel !== 'file'), {
        reads: replay.reads.filter(([, name]) => !name.startsWith('end of load')),
      });
      expect((await verifyGame(page, withheld)).longestWait).toBeGreaterThan(165);
    },
  );

  it('a preload is no wait', async () => {
    const site = siteOf("preload() { this.load.image('block', 'block.png'); }");
    const slowly = async () => new Promise((resolve) => setTimeout(resolve, 400, ''));
    const { replay } = await recorded(site, { 'block.png': slowly });
    const verdict = await verifyGame(await write(site), replay, { allow: ['file'] });
    expect(verdict).toMatchObject({ ok: true, longestWait: 0 });
  });

  it('a verdict keeps infinities and NaN, and the command spells them out', async () => {
    const site = siteOf(
      'create() { Object.assign(own, { laps: [Infinity, -Infinity], pace: NaN }); this.registry.set("best", Infinity); }',
    );
    const replay = await played(site);
    const page = await write(site);
    expect(await verifyGame(page, replay)).toMatchObject({
      state: { laps: [Infinity, -Infinity], pace: NaN },
      registry: { best: Infinity },
    });
    writeFileSync(`${page}.json`, JSON.stringify(replay));
    const [{ state }] = JSON.parse(
      execFileSync(process.execPath, ['dist/tools/cli/main.js', 'verify', page, `${page}.json`, '--json']),
    );
    expect(state).toEqual({ laps: ['Infinity', '-Infinity'], pace: 'NaN' });
  });

  it('reads text in UTF-16 as a browser does', async () => {
    const little = Buffer.from('\ufeffdrache ü', 'utf16le');
    const site = siteOf(
      "preload() { this.load.text('a', 'a.txt').text('b', 'b.txt'); }, create() { own.texts = ['a', 'b'].map((key) => this.cache.text.get(key)); }",
      { 'a.txt': little, 'b.txt': Buffer.from(little).swap16() },
    );
    const { replay } = await recorded(site);
    expect(await verifyGame(await write(site), replay)).toMatchObject({
      ok: true,
      state: { texts: ['drache ü', 'drache ü'] },
    });
  });

  it("a game's own request hears that it is aborted", async () => {
    const site = siteOf(`create() {
      const request = new XMLHttpRequest();
      for (const type of ['abort', 'loadend']) request.addEventListener(type, () => note('events', [type, request.readyState]));
      request.open('GET', 'block.png');
      request.send();
      request.abort();
    }`);
    const { replay, own } = await recorded(site);
    expect(own.events).toHaveLength(2);
    expect(await verifyGame(await write(site), replay)).toMatchObject({ ok: true, state: own });
  });

  it("a timeout on a request to the game's server fails no run", async () => {
    const site = siteOf(`create() {
      const control = new AbortController();
      fetch('/api/scores', { signal: control.signal });
      this.time.delayedCall(800, () => control.abort());
    }`);
    const { replay } = await recorded(site, { 'api/scores': '[]' });
    expect(await verifyGame(await write(site), replay)).toMatchObject({ ok: true });
  });

  it.runIf(build.includes('4')).each(['control.abort()', '[...this.load.inflight][0].xhrLoader.abort()'])(
    'the loader hears %s, though playback has the file by then',
    async (abort) => {
      const site = siteOf(
        `create() {
          const control = new AbortController();
          this.load.json('big', 'big.json', undefined, { signal: control.signal }).on('loaderror', () => note('lost', run.position)).start();
          this.time.delayedCall(500, () => ${abort});
        }`,
        { 'big.json': '{}' },
      );
      const { replay, own } = await recorded(site, { 'big.json': () => new Promise(() => {}) });
      expect(own.lost).toHaveLength(1);
      expect(await verifyGame(await write(site), replay)).toMatchObject({ ok: true, state: own });
      expect((await playInChromium(browser(), site, replay)).own).toEqual(own);
    },
  );

  it('a desync does not blame an image that the recording lacked too', async () => {
    const site = siteOf(
      "preload() { this.load.image('lost', 'lost.png'); }, create() { own.level = globalThis.LEVEL; }",
    );
    const replay = await played({ ...site, before: 'globalThis.LEVEL = 1' });
    const { message } = await verifyGame(await write({ ...site, before: 'globalThis.LEVEL = 2' }), replay);
    expect(message).toMatch(/^Desync/);
    expect(message).not.toContain('lost.png');
  });
});

it("the manual's server takes ten minutes of mouse movement at 144 Hz", async () => {
  const moves = 1440;
  const replay = await played({ build: BUILDS[2], source: sceneOf('create() {}') }, async (game) => {
    for (let i = 0; i < moves; i++) {
      await game.mouse.move(100 + (i % 97) / 3, 100 + (i % 89) / 7);
      if (i % 12 < 5) await game.step();
    }
  });
  const limit = Number(
    /MOST_BYTES = ([\d_]+)/.exec(readFileSync('docs/leaderboards.md', 'utf8'))[1].replaceAll('_', ''),
  );
  expect(replay.events.length).toBeGreaterThanOrEqual(moves);
  console.info(`ten minutes of mouse movement: ${60 * JSON.stringify(replay).length} bytes`);
  expect(60 * JSON.stringify(replay).length).toBeLessThan(limit);
});
