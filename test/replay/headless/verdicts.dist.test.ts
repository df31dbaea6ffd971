import { openGame, verifyGame } from 'phaser-twister/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { serve } from '../../support/serve.js';
import { BUILDS, forged, playerOf, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);
const space = (wait, type) => [wait, 'key', type, ' ', 'Space', 32, 0, 0];

describe.each(BUILDS.slice(2))('on %s', (build) => {
  const siteOf = (methods, more) => ({ build, state: 'own', source: sceneOf(methods), ...more });
  const stateOf = async (site, script) => {
    const replay = await played(site, script);
    const verdict = await verifyGame(await write(site), replay);
    return verdict.ok ? verdict.state : verdict;
  };

  it.each(['this.game.destroy(true)', 'run.stop()'])('nothing counts after %s', async (end) => {
    const site = siteOf(`create() { own.score = 0; this.input.keyboard.on('keydown-SPACE', () => own.score++); },
      update() { if (this.game.loop.frame === 20) ${end}; }`);
    const replay = await played(site, (game) => game.keyboard.press('Space').then(() => game.step(40).catch(() => {})));
    const page = await write(site);
    expect(await verifyGame(page, replay)).toMatchObject({ ok: true, state: { score: 1 } });
    const late = [space(30, 'keydown'), space(1, 'keyup')];
    expect(
      await verifyGame(
        page,
        forged(replay, (events) => [...events, ...late], { ticks: 50 }),
      ),
    ).toMatchObject({
      ok: false,
      message: expect.stringMatching(/the game has ended, but the replay goes on/),
    });
  });

  it("a config's seed that is edited to the run's own is a claim", async () => {
    const siteWith = (seed) => ({ build, source: sceneOf('create() {}', `seed: ['${seed}'],`) });
    const replay = await played(siteWith('amber-fox'));
    expect(Object.keys((await verifyGame(await write(siteWith('fixed')), replay, { refuse: [] })).claims)).toEqual([
      'seed',
    ]);
  });

  it('an input that the page never declares fails long before the timeout', async () => {
    const site = siteOf('create() {}');
    const replay = await played({ ...site, after: "run.input('cheat', () => {})" }, (game) =>
      game.input('cheat', 1).then(() => game.step(2)),
    );
    expect((await verifyGame(await write(site), replay, { timeout: 8000 })).message).toMatch(/cheat/);
  });

  it('a missing file is not taken from another folder', async () => {
    const site = siteOf(
      `preload() { this.load.json('hard', 'levels/hard/level.json').json('easy', 'level.json'); },
      create() { own.found = this.cache.json.getKeys(); }`,
      { files: { 'level.json': '[]' } },
    );
    expect(await stateOf(site)).toEqual({ found: ['easy'] });
  });

  it('copies and encodings belong to the page, and leave nothing for the next run', async () => {
    const site = siteOf(`create() {
      const copy = structuredClone({ list: [1], map: new Map(), date: new Date(0) });
      const bytes = new TextEncoder().encode('é');
      own.kinds = [copy.list instanceof Array, copy.map instanceof Map, copy instanceof Object, bytes instanceof Uint8Array];
      own.isClean = copy.list.stain === undefined;
      Object.getPrototypeOf(copy.list).stain = 1;
    }`);
    expect(await stateOf(site)).toEqual({ kinds: [true, true, true, true], isClean: true });
  });

  it("a game may use the browser's comforts", async () => {
    const site = siteOf(`create() {
      const dialog = document.body.appendChild(document.createElement('dialog'));
      dialog.showModal();
      own.isOpen = dialog.open;
      dialog.animate([{ opacity: 0 }], 100).cancel();
      performance.mark('begun');
      screen.orientation.lock('landscape').catch(() => {});
      cancelIdleCallback(requestIdleCallback(() => {}));
      navigator.serviceWorker.register('worker.js').catch(() => {});
    }`);
    expect(await stateOf(site)).toEqual({ isOpen: true });
  });

  it('a link that downloads a save does not leave the page', async () => {
    const site = siteOf(`create() {
      Object.assign(document.createElement('a'), { href: URL.createObjectURL(new Blob(['{}'])), download: 'save.json' }).click();
    }, update() { own.frame = this.game.loop.frame; }`);
    expect((await stateOf(site)).frame).toBeGreaterThan(80);
  });

  it('a rejected string is reported with no frame of ours', async () => {
    const game = await openGame(
      await write(siteOf("create() { this.time.delayedCall(99, () => Promise.reject('Closed')); }")),
    );
    onTestFinished(() => game.close());
    const { stack } = await game.step(30).catch((error) => error);
    expect([stack.includes('Closed'), /^\s+at /m.test(stack)]).toEqual([true, false]);
  });

  it("a frame's synchronous request reaches no server", async () => {
    let requests = 0;
    const server = await serve({ '/score': () => String(++requests) });
    onTestFinished(server.close);
    const after = `for (const view of [window, document.body.appendChild(document.createElement('iframe')).contentWindow]) {
      try { const request = new view.XMLHttpRequest(); request.open('GET', '${server.url}/score', false); request.send(); } catch {}
      note('tried', 1);
    }`;
    expect([await stateOf(siteOf('create() {}', { after })), requests]).toEqual([{ tried: [1, 1] }, 0]);
  });

  it('run.waitFor passes on a rejection, and refuses what is no promise', async () => {
    const site = siteOf(`create() {
      run.waitFor(import('./absent.js')).catch(() => { own.isMissing = true; });
      try { run.waitFor('boss.js'); } catch ({ message }) { own.message = message; }
    }`);
    expect(await stateOf(site)).toEqual({ isMissing: true, message: expect.stringMatching(/waitFor: pass a promise/) });
  });
});

it("only a build's own base is stripped from a path", async () => {
  const site = {
    build: BUILDS[2],
    source: sceneOf(`preload() { this.load.json('ours', '/my-game/level.json').json('other', '/other/level.json'); },
      create() { own.found = this.cache.json.getKeys(); }`),
    files: {
      'level.json': '[]',
      'index.html': ['library', 'prelude', 'game']
        .map((name) => `<script src="/my-game/${name}.js"></script>`)
        .join(''),
    },
  };
  const game = await openGame(await write(site));
  onTestFinished(() => game.close());
  await game.step(5);
  expect(await game.read(() => own.found)).toEqual(['ours']);
});
