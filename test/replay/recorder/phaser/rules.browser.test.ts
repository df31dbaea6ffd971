import { describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { openGameSite, openSite, playInChromium, record, ticks, useChromium } from '../../player.js';
import { BUILDS, sceneOf } from '../../site.js';

const chromium = useChromium();

const HERO = "create() { globalThis.hero = this.add.rectangle(10, 10, 8, 8, 0xffffff).setName('hero'); }";

const open = (site, device) => openGameSite(chromium(), { build: BUILDS[3], ...site }, device);

describe.skipIf(!chromiumPath)('Seeded', () => {
  const thirdFloor = async (seed, wait) => {
    const { page, get } = await open({ game: 'scenes', options: { seed } });
    await page.waitForFunction(() => game.scene.isActive('Menu'));
    for (let floor = 1; floor <= 3; floor++) {
      await ticks(page, wait);
      await page.keyboard.press('n');
      await page.waitForFunction((count) => own.floors?.length === count, floor);
    }
    return get(() => ({ floors: own.floors, seed: own.loot[0][0] }));
  };

  it('gives the same floors however long the player lingers, and a new one for each restart', async () => {
    const hasty = await thirdFloor('amber-fox', 1);
    expect(await thirdFloor('amber-fox', 17)).toEqual(hasty);
    expect(new Set([...hasty.floors.flat(), ...(await thirdFloor('other', 1)).floors.flat()]).size).toBe(12);
    expect(hasty.seed).toBe('amber-fox');
  });

  it.each([
    ['its config', "seed: ['own'],", ''],
    ['sow', '', "Phaser.Math.RND.sow(['own']);"],
  ])('keeps the values of a game that seeds RND by %s', async (_how, config, sowing) => {
    const { get } = await open({
      source: sceneOf(`create() { ${sowing} own.value = Phaser.Math.RND.frac(); }`, config),
    });
    expect(await get(() => own.value)).toBe(await get(() => new Phaser.Math.RandomDataGenerator(['own']).frac()));
  });

  it("records a seed of this.rng's own", async () => {
    const site = (seed) => ({
      source: sceneOf(
        'create() { own.value = [this.rng.root.seed, this.rng.uint32()]; }',
        `plugins: { scene: [{ key: 'R', plugin: PhaserTwister.RngPlugin, mapping: 'rng', data: { seed: '${seed}' } }] },`,
      ),
    });
    const [replay, own] = await (await open(site('monday'))).get(() => [run.replay(), own]);
    expect(own.value[0]).toBe('monday');
    expect((await playInChromium(chromium(), site('tuesday'), replay)).own).toEqual(own);
  });
});

describe.skipIf(!chromiumPath)('Contained', () => {
  it("leaves the page's clock, randomness, timers and promises alone", async () => {
    const { get } = await open({ source: sceneOf(HERO), options: { guard: true } });
    const seen = await get(async () => {
      run.pause();
      const [date, now] = [Date.now(), performance.now()];
      await new Promise((resolve) => setTimeout(resolve, 60));
      const times = [Date.now() - date, performance.now() - now];
      const call = run.input('poke', async () => {
        await null;
        own.inside = performance.now();
      });
      // Queued while the game's own promises are still being worked off.
      call();
      await null;
      Math.random();
      localStorage.getItem('token');
      await run.step();
      return { times, own, heard, text: JSON.stringify(run.replay()), tick: run.position };
    });
    expect(Math.min(...seen.times)).toBeGreaterThan(50);
    expect(seen.own.inside).toBeCloseTo(1000 + ((seen.tick - 1) * 1000) / 60);
    expect(seen.heard).toEqual([]);
    expect(seen.text).not.toContain('token');
  });

  it('runs outside() for real and unrecorded, through its awaits, and skips it in playback', async () => {
    const source = sceneOf(`create() {
      run.outside(async () => { await null; globalThis.sent = localStorage.getItem('token'); localStorage.sent = Math.random(); });
      own.next = Math.random();
    }`);
    const { get } = await open({ source, before: "localStorage.token = 'secret'" });
    const [replay, own, sent] = await get(() => [run.replay(), own, sent]);
    expect([sent, JSON.stringify(replay).includes('secret')]).toEqual(['secret', false]);
    expect(await playInChromium(chromium(), { source }, replay)).toMatchObject({ own, stored: {} });
  });

  const CENSUS = `globalThis.census = () => {
    const { Scenes, Input, Loader, Sound, Cameras, GameObjects, Game } = Phaser;
    const classes = [Array, Date, Element, EventTarget, HTMLInputElement, XMLHttpRequest, GameObjects.Video, Phaser.Tweens.TweenManager, Phaser.Core.TimeStep, Storage, HTMLElement, HTMLImageElement, CanvasRenderingContext2D, FontFace, Game, Scenes.Systems,
      Input.InputPlugin, Input.Keyboard.Key, Input.Keyboard.KeyboardPlugin, Input.Gamepad.GamepadPlugin, Loader.File,
      Loader.LoaderPlugin, Sound.WebAudioSound, Sound.HTML5AudioSound, Cameras.Scene2D.Camera, GameObjects.DisplayList];
    const holders = [window, Math, Date, performance, crypto, navigator, screen, document, document.fonts, ...classes.map((each) => each.prototype)];
    return new Map(holders.flatMap((holder, i) => Object.entries(Object.getOwnPropertyDescriptors(holder))
      .map(([name, { value, get }]) => [i + ' ' + name, get ?? value]).filter(([, value]) => typeof value === 'function')));
  };
  globalThis.changed = () => { const now = census();
    return [...new Set([...now.keys(), ...first.keys()])].filter((key) => now.get(key) !== first.get(key) && !/^0 (note|start|publish)$/.test(key)); };
  globalThis.first = census();`;

  it.each(['run.stop()', 'game.destroy(true)'])('puts every global back after %s', async (ending) => {
    const { page, get, errors } = await open({ game: 'beside', before: CENSUS });
    await ticks(page, 5);
    expect((await get(() => changed())).length).toBeGreaterThan(50);
    expect(await get(`${ending}; changed()`)).toEqual([]);
    const replay = await get(() => run.replay());
    await page.waitForTimeout(100);
    expect([await get(() => [run.mode, run.replay()]), errors]).toEqual([['idle', replay], []]);
    expect((await playInChromium(chromium(), { game: 'beside', build: BUILDS[3] }, replay)).heard).toEqual([
      { name: 'end' },
    ]);
  });

  it("hands the game to Phaser's loop, live input and real timers at stop()", async () => {
    const source = sceneOf(`create() {
      this.timer = setInterval(() => note('intervals', 1), 20);
      this.input.keyboard.on('keydown-A', () => note('keys', clearInterval(this.timer)));
      this.input.on('pointerdown', ({ x }) => note('clicks', x));
    }, update() { own.frames = (own.frames ?? 0) + 1; }`);
    const { page, get } = await open({ source });
    await get(() => {
      run.stop();
      own = {};
    });
    await page.waitForFunction(() => own.frames > 5 && own.intervals?.length > 2);
    await page.keyboard.press('a');
    await page.mouse.click(50, 50);
    const { intervals } = await get(() => own);
    await page.waitForTimeout(100);
    expect(await get(() => own)).toMatchObject({ intervals, keys: [undefined], clicks: [50] });
  });
});

it.skipIf(!chromiumPath)('Private: keeps what is typed into a form field from the game and the replay', async () => {
  const { page, get } = await open({ game: 'bodies' });
  await page.waitForFunction(() => own.places);
  await page.keyboard.down('x');
  await page.focus('#field');
  await page.keyboard.up('x');
  await page.keyboard.type('qzj');
  await page.keyboard.press('Enter');
  const keys = await get(() =>
    run
      .replay()
      .events.filter(([, channel]) => channel === 'key')
      .map(([, , type, key]) => `${type} ${key}`),
  );
  expect(keys).toEqual(['keydown x', 'keyup x', 'keydown Enter', 'keyup Enter']);
  expect([await get(() => own.typed), await page.inputValue('#field')]).toEqual([['x', 'Enter'], 'qzj']);
});

describe.skipIf(!chromiumPath)('guard', () => {
  it.each([
    ['a fetch callback', "fetch('beep.wav').then(() => { hero.x = 77; })", 'x', '10', '77'],
    [
      'a DOM listener',
      "addEventListener('click', () => { hero.lives = 9; }); document.body.click()",
      'lives',
      undefined,
      '9',
    ],
    ['a render handler', "hero.scene.events.on('prerender', () => { hero.y += 1; })", 'y', '10', '11'],
  ])('reports a change from %s, once', async (_from, script, property, before, after) => {
    const { page, get } = await open({ source: sceneOf(HERO), options: { guard: true } });
    await get(`void (() => { ${script} })()`);
    await ticks(page, 20);
    const message = expect.stringMatching(new RegExp(`${property} of Rectangle 'hero' in scene 'Level'.*run\\.input`));
    expect(await get(() => heard)).toMatchObject([
      { name: 'leak', object: "Rectangle 'hero'", property, before, after, message },
    ]);
  });

  it('raises no false alarm for the children of a container, which drawing moves', async () => {
    const source = sceneOf(
      'create() { this.add.container(50, 50, [this.add.rectangle(5, 5, 8, 8, 0xffffff)]).setAlpha(0.5); }',
    );
    const { page, get } = await open({ source, options: { guard: true } });
    await ticks(page, 20);
    expect(await get(() => heard)).toEqual([]);
  });

  it.each([BUILDS[0], BUILDS[3]])('raises no false alarm on %s', async (build) => {
    expect(
      (await record(chromium(), { game: 'bodies', build, renderer: 'AUTO', options: { guard: true } })).heard,
    ).toEqual([]);
  });

  it.each([
    [false, { scene: 'Level', message: expect.stringContaining("scene 'Level' differs") }],
    [true, { scene: 'Level', object: "Rectangle 'hero'", property: 'x', recorded: '10', played: '11' }],
  ])('set to %s decides how much a desync tells', async (guard, told) => {
    const { page, get } = await open({ source: sceneOf(HERO), options: { guard, checkEvery: 5 } });
    await ticks(page, 20);
    const source = sceneOf(`${HERO}, update() { if (run.position === 12) hero.x++; }`);
    const { heard } = await playInChromium(chromium(), { source, build: BUILDS[3] }, await get(() => run.replay()));
    expect(heard).toMatchObject([{ name: 'desync', tick: 15, lastGoodTick: 10, ...told }, { name: 'end' }]);
  });
});

describe.skipIf(!chromiumPath)('playing', () => {
  it('handles input within its event, where preventDefault and fullscreen work', async () => {
    const { page, get } = await open({ game: 'bodies' });
    await page.waitForFunction(() => own.places);
    await get(() =>
      addEventListener('keydown', (event) => note('seenByPage', [own.typed.at(-1), event.defaultPrevented])),
    );
    await page.keyboard.press('ArrowDown');
    // Phaser emits a frame's earlier key events again with each new one, which would toggle fullscreen twice.
    await ticks(page, 2);
    await page.keyboard.down('f');
    await page.waitForFunction(() => document.fullscreenElement && own.fullscreen);
    expect(await get(() => own.seenByPage)).toEqual([
      ['ArrowDown', true],
      ['f', false],
    ]);
  });

  it('is heard in real time, and silent in fast-forward', async () => {
    const source = sceneOf(
      "preload() { this.load.audio('beep', 'beep.wav'); }, create() { this.sound.play('beep', { loop: true }); }",
    );
    // The speakers become an analyser.
    const before = `Object.defineProperty(AudioContext.prototype, 'destination', { get() { return globalThis.ear ??= this.createAnalyser(); } });
      globalThis.isLoud = () => { const wave = new Float32Array(256); ear.getFloatTimeDomainData(wave); return wave.some((x) => x !== 0); };`;
    const { page, get } = await open({ source, before });
    await page.mouse.click(5, 5);
    await page.waitForFunction(() => isLoud());
    await get('run.speed = 4');
    await page.waitForTimeout(300);
    expect(await get(() => [isLoud(), game.sound.mute, game.sound.isPlaying('beep')])).toEqual([false, false, true]);
    await get('run.speed = 1');
    await page.waitForFunction(() => isLoud());
  });

  it('reports an error as usual, and its replay throws on the same tick', async () => {
    const source = sceneOf(
      "create() { this.input.on('pointerdown', () => this.time.delayedCall(100, () => { throw new Error('boom'); })); }",
    );
    const { page, get, errors } = await open({
      source,
      after: 'onerror = () => { globalThis.report = run.replay(); }',
    });
    await page.mouse.click(5, 5);
    const replay = await (await page.waitForFunction(() => globalThis.report)).jsonValue();
    await page.waitForTimeout(100);
    expect([errors, await get(() => run.position)]).toEqual([['boom'], replay.ticks]);
    const again = await open({
      source,
      options: { replay },
      after: 'onerror = () => { own.thrownAt = run.position; }',
    });
    await again.page.waitForFunction(() => own.thrownAt);
    expect([again.errors, await again.get(() => own.thrownAt)]).toEqual([['boom'], replay.ticks]);
  });

  it('steps a game no faster than its fps.limit, and not while its loop sleeps', async () => {
    const source = sceneOf(
      'update(_time, delta) { note("deltas", Math.round(delta)); if (own.deltas.length === 3) { this.game.loop.sleep(); setTimeout(() => this.game.loop.wake(), 200); } }',
      'fps: { limit: 30 },',
    );
    const { get } = await open({ source, after: 'run.pause()' });
    await get(() => Promise.all(Array.from({ length: 20 }, () => run.step())));
    expect(await get(() => own.deltas)).toEqual([33, 33, 33, 33]);
  });

  it('replays a game whose page is resized before its first tick', async () => {
    const source = `${sceneOf('create() { own.width = this.scale.width; }', 'scale: { mode: Phaser.Scale.RESIZE },')};
      document.body.style.width = innerWidth / 2 + 'px'; dispatchEvent(new Event('resize'));`;
    const { page, get } = await open({ source });
    await ticks(page, 40);
    const [replay, own] = await get(() => [run.replay(), own]);
    expect(await playInChromium(chromium(), { source, build: BUILDS[3] }, replay)).toMatchObject({
      own,
      heard: [{ name: 'end' }],
    });
  });

  it("takes over the second game of React's strict mode", async () => {
    const { page, get, errors } = await open({
      source: `${sceneOf('')}; game.destroy(true); ${sceneOf('update() { own.time = Math.round(performance.now()); }')}`,
    });
    await ticks(page, 3);
    expect(await get(() => own.time - Math.round(1000 + (run.position * 1000) / 60))).toBe(0);
    expect(errors).toEqual([]);
  });
});

describe.skipIf(!chromiumPath)('watching', () => {
  const source = `${sceneOf(HERO)}; globalThis.move = run.input('move', ({ by }) => note('xs', (hero.x += by)));`;

  it('loads the page again, ignores live input, and seeks both ways', async () => {
    const { page, get } = await open({ source });
    for (const by of [5, 7]) {
      await ticks(page, 30);
      await get((step) => move({ by: step }), by);
    }
    const length = await get(() => {
      run.watch(run.replay());
      return run.length;
    });
    await page.waitForFunction(() => globalThis.run?.mode === 'playing');
    const played = await get(async () => {
      run.pause();
      move({ by: 1000 });
      await run.seek(run.length);
      return [run.length, own.xs, heard];
    });
    expect(played).toEqual([length, [15, 22], [{ name: 'end' }]]);

    await get(() => void run.seek(10));
    await page.waitForFunction(() => globalThis.run?.position === 10);
    expect(await get(() => [run.mode, run.isPaused, hero.x, sessionStorage.length])).toEqual(['playing', true, 10, 0]);
    await page.reload();
    expect(await get(() => run.mode)).toBe('recording');
  });

  it('refuses a damaged replay before anything runs', async () => {
    const { get } = await open({ source });
    const replay = await get(() => run.replay());
    await expect(get((edited) => run.watch(edited), { ...replay, seed: 'other' })).rejects.toThrow(
      'does not match its seal',
    );
    const { page, errors, close } = await openSite(chromium(), {
      source,
      options: { replay: { ...replay, version: 4 } },
    });
    onTestFinished(close);
    expect([errors[0], await page.evaluate('typeof game')]).toEqual([
      expect.stringContaining('from a newer phaser-twister'),
      'undefined',
    ]);
  });

  it.each([
    ['is missing', { files: { 'block.png': undefined } }, "image 'block' of scene 'Level' is missing"],
    ['is no longer loaded', { source: sceneOf('') }, "loaded image 'block' of scene 'Level', and this one has not"],
    [
      'never comes',
      {
        files: { 'block.png': () => new Promise(() => {}) },
        before: 'const now = performance.now.bind(performance); performance.now = () => 40 * now();',
      },
      "in vain for image 'block'",
    ],
  ])('names a file that %s', async (_why, change, message) => {
    const site = { source: sceneOf("preload() { this.load.image('block', 'block.png'); }"), build: BUILDS[3] };
    const { page, get } = await open(site);
    await page.waitForFunction(() => game.scene.isActive('Level'));
    const { heard } = await playInChromium(chromium(), { ...site, ...change }, await get(() => run.replay()));
    expect(heard.at(-1)).toMatchObject({ name: 'desync', message: expect.stringContaining(message) });
  });

  it('says at the start which hook this Phaser lacks', async () => {
    const { errors, close } = await openSite(chromium(), {
      source,
      build: BUILDS[3],
      before: 'delete Phaser.Loader.LoaderPlugin.prototype.nextFile',
    });
    onTestFinished(close);
    expect(errors[0]).toMatch(/Phaser 3\.90\.0 lacks Loader\.LoaderPlugin\.nextFile/);
  });
});
