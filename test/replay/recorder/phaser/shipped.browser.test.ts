// What a game that is left recording meets: long visits, the network, forms, fonts and video.

import { readFileSync } from 'node:fs';
import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { openGameSite, playInChromium, ticks, useChromium } from '../../player.js';
import { BUILDS, playerOf, sceneOf, TRUSTING, useSiteFolder } from '../../site.js';

const chromium = useChromium();
const write = useSiteFolder();

describe.skipIf(!chromiumPath).each(BUILDS.slice(2))('on %s', (build) => {
  const open = (site, device) => openGameSite(chromium(), { build, ...site }, device);
  const take = ({ get }) =>
    get(() => {
      run.pause();
      return [run.replay(), own];
    });
  const verify = async (site, replay, options) =>
    verifyGame(await write({ build, ...site }), replay, { ...TRUSTING, ...options });
  /** Records until `isDone`, and sees that it comes out the same in another window and in Node. */
  async function expectToReplay(site, isDone, device) {
    const opened = await open(site, device);
    await opened.page.waitForFunction(isDone);
    await ticks(opened.page, 3);
    const [replay, own] = await take(opened);
    expect(await playInChromium(chromium(), { build, ...site }, replay)).toMatchObject({
      own,
      heard: [{ name: 'end' }],
    });
    const verdict = await verify({ ...site, state: 'own' }, replay);
    expect(verdict).toEqual(expect.objectContaining({ ok: true, state: own }));
    return { own, verdict };
  }

  const SAVING = sceneOf(
    "update() { const save = localStorage.save ?? 'x'.repeat(1e6); own.length = save.length; localStorage.save = save + 'y'; }",
  );
  const stepping = async ([count, isMeddling]) => {
    run.pause();
    for (let i = 0; i < count && run.mode === 'recording'; i++) {
      if (isMeddling) localStorage.save = String(i % 10).repeat(1e6);
      await run.step();
    }
  };

  it('does not record what the game saved itself', async () => {
    const opened = await open({ source: SAVING, state: 'own', options: { reveal: ['storage'] } });
    await opened.get(stepping, [100, false]);
    const [replay, own] = await take(opened);
    expect(JSON.stringify(replay).length).toBeLessThan(5000);
    expect(await verify({ source: SAVING, state: 'own' }, replay)).toMatchObject({ ok: true, state: own });
  });

  it('ends the recording at its limit with an event, plays on, and leaves a good replay', async () => {
    const { page, get } = await open({ source: SAVING, options: { reveal: ['storage'] } });
    await get(stepping, [100, true]);
    await page.waitForFunction(() => own.length > 1e6 + 5);
    expect(await get(() => [run.mode, heard])).toEqual([
      'idle',
      [{ name: 'end', message: expect.stringMatching(/can hold no more/) }],
    ]);
    expect(await verify({ source: SAVING }, await get(() => JSON.stringify(run.replay())))).toMatchObject({ ok: true });
  });

  it('lets go of keys, pointers and buttons when playback is stopped', async () => {
    const source = sceneOf(
      "create() { globalThis.key = this.input.keyboard.addKey('D'); globalThis.input = this.input; }",
      'input: { gamepad: true, touch: true },',
    );
    const before =
      "Navigator.prototype.getGamepads = () => run.mode === 'recording' ? [{ id: 'Pad', index: 0, axes: [1, 0], buttons: [{ value: 1 }] }] : [];";
    const recording = await open({ source, before }, { hasTouch: true });
    await recording.page.keyboard.down('d');
    await recording.page.mouse.move(50, 50);
    await recording.page.mouse.down();
    const session = await recording.page.context().newCDPSession(recording.page);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 90, y: 90 }] });
    await ticks(recording.page, 5);
    const { get } = await open({ source, before, options: { replay: (await take(recording))[0] } });
    const held = () => [
      key.isDown,
      input.mousePointer.isDown,
      input.pointer1.isDown,
      input.gamepad.pad1.A,
      input.gamepad.pad1.leftStick.x > 0,
    ];
    await get(() => run.seek(run.length).catch(() => {}));
    expect(await get(held)).toEqual(Array(5).fill(true));
    await get(() => run.stop());
    expect(await get(held)).toEqual(Array(5).fill(false));
  });

  it('keeps passwords and card numbers out of the replay, and gives the game the real ones', async () => {
    const site = {
      options: { reveal: ['dialog'] },
      state: '{ lengths: own.values?.map(({ length }) => length), name: own.values?.[0] }',
      source: sceneOf(
        `create() {
          this.input.keyboard.addKeys('Q,Z', false);
          const { node } = this.add.dom(150, 90).createFromHTML('<input id=who><input id=word type=password><input id=mail type=email><input id=number autocomplete=cc-number>');
          for (const type of ['keydown', 'input']) node.addEventListener(type, (event) => {
            own.last = [event.key, event.code, event.data];
            own.values = [...node.children].map(({ value }) => value);
          });
        }`,
        'parent: document.body, dom: { createContainer: true },',
      ),
    };
    const opened = await open(site);
    const typed = { who: 'Ada', word: 'qzqz', mail: 'jwj@wjw.jw', number: '4747 7474' };
    for (const [id, text] of Object.entries(typed)) await opened.page.locator(`#${id}`).pressSequentially(text);
    const [replay, own] = await take(opened);
    expect(own.values).toEqual(Object.values(typed));
    const ofTyping = JSON.stringify([replay.events, replay.reads.filter(([kind]) => /dialog|input/.test(kind))]);
    // A hash of the field's name follows the #, and the seed of ids is random.
    expect(ofTyping.replace(/filler#\w+|"seed of ids",\[.*?\]/g, '')).not.toMatch(
      /q|z|j|w(?!h|o|n|a)|Key[QZJW]|Digit|4747/,
    );
    expect(await verify(site, replay)).toMatchObject({
      ok: true,
      state: { lengths: [3, 4, 10, 9], name: 'Ada' },
      claims: { dialog: expect.arrayContaining(['value of who']) },
    });
  });

  it('does not send again what the game posted, and verifies whenever the answers came', async () => {
    const posts = [];
    const site = {
      state: 'own',
      files: { 'table.json': '[]' },
      source: sceneOf(`async create() {
        own.score = 7;
        const board = this.add.text(9, 9, 'wait');
        const request = new XMLHttpRequest();
        request.open('PUT', 'scores');
        request.send();
        navigator.sendBeacon('scores');
        fetch(new Request(new URL('scores', location), { method: 'POST' })).then(() => { globalThis.answered = true; });
        board.setText(await (await fetch('table.json')).text());
        globalThis.shown = board.text;
        fetch('scores', { method: 'POST' });
      }`),
    };
    const served = { ...site, files: { ...site.files, scores: ({ method }) => String(posts.push(method)) } };
    const recording = await open(served);
    await expect.poll(() => posts.length).toBe(4);
    const [replay] = await take(recording);
    const { page, get } = await open({ ...served, options: { replay } });
    await page.waitForFunction(() => globalThis.shown === '[]');
    await get(() => real.fetch.call(window, 'scores', { method: 'DELETE' }));
    expect([posts.slice(4), await get(() => globalThis.answered)]).toEqual([['DELETE'], undefined]);
    expect(await verify(site, replay)).toMatchObject({ ok: true, state: { score: 7 } });
  });

  it('replays a game that waits for the faces of a font', async () => {
    const source = `document.fonts.add(new FontFace('Sign', 'local("DejaVu Sans"), local("Liberation Sans")'));
      ${sceneOf("async create() { while ((await document.fonts.load('16px Sign')).length === 0) await new Promise((next) => setTimeout(next, 30)); own.open = this.game.loop.frame; }")}`;
    await expectToReplay({ source }, () => 'open' in own);
  });

  it('replays a game with a file on a host that does not answer', async () => {
    const source = sceneOf(`preload() {
      this.load.on('progress', (done) => note('progress', done));
      this.load.text('own', 'loot.csv').text('extra', 'http://127.0.0.1:1/extra.txt');
    }, create() { own.open = true; }`);
    const { verdict } = await expectToReplay({ source }, () => own.open);
    expect(verdict.claims).toEqual({});
  });

  it("replays a video's events, at any speed", async () => {
    const source = sceneOf(`preload() { this.load.video('intro', 'intro.webm', true); }, create() {
      const video = this.add.video(99, 99, 'intro').play();
      video.on('created', () => { own.width = video.width; }).on('complete', () => { own.end = [this.game.loop.frame, video.getDuration()]; });
    }`);
    const { own, verdict } = await expectToReplay(
      { source, files: { 'intro.webm': readFileSync('test/fixtures/intro.webm') } },
      () => own.end,
    );
    expect([own.width, own.end[1], Object.keys(verdict.claims)]).toEqual([32, 0.6, ['sound']]);
  });

  it('claims nothing of an honest player who resizes the window and hears a sound', async () => {
    const site = {
      source: sceneOf(
        "preload() { this.load.audio('beep', 'beep.wav'); }, create() { this.input.on('pointerdown', () => this.sound.play('beep')); }",
        'scale: { mode: Phaser.Scale.FIT }, parent: document.body, dom: { createContainer: true },',
      ),
    };
    const opened = await open(site, { hasTouch: true });
    await ticks(opened.page, 20);
    await opened.page.mouse.click(50, 50);
    await opened.page.setViewportSize({ width: 400, height: 700 });
    await ticks(opened.page, 45);
    expect((await verify(site, (await take(opened))[0])).claims).toEqual({});
  });

  it('plays in a browser what a script played in Node', async () => {
    const site = { game: 'bodies', build };
    const script = async (game) => {
      await game.step(5);
      await game.mouse.click(70, 60);
      await game.keyboard.down('ArrowLeft');
      await game.step(100);
    };
    const { own, heard } = await playInChromium(chromium(), site, await playerOf(write)(site, script));
    expect([own.typed, heard]).toEqual([['ArrowLeft'], [{ name: 'end' }]]);
  });

  it('plays in a browser, with state, a build that has other files and labels', async () => {
    const site = (more) => ({
      build,
      state: 'own',
      source: sceneOf(`${more && "preload() { this.load.image('sky', 'sheet.png').audio('wind', 'beep.wav'); },"}
        create() { ${more} own.loot = Phaser.Math.Between(1, 1000); }, update() { own.roll = Math.random(); }`),
    });
    const opened = await open(site(''));
    await ticks(opened.page, 10);
    const [replay, own] = await take(opened);
    const later = site("this.add.text(0, 0, 'v1.1'); this.sound.play('wind'); this.add.image(9, 9, 'sky');");
    expect(await playInChromium(chromium(), later, replay)).toMatchObject({ own, heard: [{ name: 'end' }] });
  });

  it('tells a page that it is replaying, before recordGame and after the start', async () => {
    const { page, get } = await open({ source: sceneOf(''), before: 'globalThis.early = PhaserTwister.isReplaying()' });
    const answers = () => [early, PhaserTwister.isReplaying()];
    expect(await get(answers)).toEqual([false, false]);
    await Promise.all([page.waitForEvent('load'), get(() => run.watch(run.replay()))]);
    await page.waitForFunction(() => game.isRunning);
    expect(await get(answers)).toEqual([true, true]);
  });
});
