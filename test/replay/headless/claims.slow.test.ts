import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { CLAIM_KINDS } from '../../../plugin/replay/recorder/format/format.js';
import { BUILDS, forged, playerOf, REVEAL_ALL, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);

describe.each(BUILDS.slice(2))('on %s', (build) => {
  const siteOf = (create, more = '') => ({
    build,
    state: 'own',
    options: { checkEvery: 1000, ...REVEAL_ALL },
    files: { 'traps.json': '[1, 2]' },
    source: sceneOf(
      `preload() { this.load.json('traps', 'traps.json').audio('beep', 'beep.wav'); }, create() { ${create} }, ${more}`,
    ),
  });
  const CLICKER = siteOf(`own.traps = this.cache.json.get('traps')?.length ?? 0; own.score = 0;
    const coin = this.add.rectangle(100, 100, 50, 50).setInteractive().on('pointerdown', () => { if (own.score++ === 0) this.sound.play('beep'); });
    this.tweens.add({ targets: coin, angle: 9, repeat: -1 });
    localStorage.setItem('saved', 1); own.saved = localStorage.getItem('saved');`);
  const click = async (game) => {
    await game.step();
    await game.mouse.click(100, 100);
    await game.step(89);
  };
  const verdictOf = async (site, edit = (events) => events, options = { refuse: [] }) =>
    verifyGame(await write(site), forged(await played(site, click), edit), options);

  it('an honest run with tweens, sounds and a save of its own claims nothing', async () => {
    expect(await verdictOf(CLICKER, undefined, { refuse: CLAIM_KINDS })).toEqual({
      ok: true,
      sittings: 1,
      ticks: 91,
      seed: 'amber-fox',
      state: { traps: 2, score: 1, saved: '1' },
      registry: {},
      claims: {},
      presses: { total: 1, mostInASecond: 1 },
      longestWait: 0,
    });
  });

  it('nor does a hidden tab, a turned phone or a resized window that the game takes no notice of', async () => {
    const more = [
      [0, 'focus', 'hidden'],
      [0, 'clock', 60_000, 1],
      [0, 'focus', 'visible'],
      [0, 'scale', 'orientationchange'],
      [0, 'scale', 'resize'],
    ];
    expect((await verdictOf(CLICKER, (events) => [...events, ...more])).claims).toEqual({});
  });

  it.each([
    ['size', CLICKER, [0, 'resize', 'resize', 6000, 300]],
    ['device', siteOf("this.scale.on('orientationchange', () => {});"), [0, 'scale', 'orientationchange']],
  ])('an invented event is a claim of the kind %s', async (kind, site, event) => {
    expect((await verdictOf(site)).claims).toEqual({});
    expect(Object.keys((await verdictOf(site, (events) => [...events, event])).claims)).toEqual([kind]);
  });

  it.each([
    ['clock', 'Date.now()'],
    ['clock', 'performance.now()'],
    ['sound', "this.sound.add('beep').once('complete', () => {}).play()"],
    ['sound', "this.sound.add('beep').duration"],
    ['sound', "const beep = this.sound.add('beep'); beep.on('play', () => beep.isPlaying).play()"],
    ['sound', 'this.sound.locked'],
    ['size', 'this.scale.displaySize.width'],
    ['storage', 'localStorage.best'],
    ['dialog', "document.getElementById('field').value"],
  ])('the game claims %s by %s', async (kind, code) => {
    expect(Object.keys((await verdictOf(siteOf(code))).claims)).toEqual([kind]);
  });

  it('a download that is marked as failed is a claim, if the file is in the folder', async () => {
    const fail = (events) => events.map((event) => (/traps/.test(event[2]) ? [...event.slice(0, 3), 0] : event));
    expect(await verdictOf(CLICKER, fail)).toMatchObject({ state: { traps: 0 }, claims: { file: ['traps.json'] } });
    expect((await verdictOf({ ...CLICKER, files: {} })).claims).toEqual({});
  });

  it('ten thousand clicks in a tick show in the presses', async () => {
    const clicks = Array.from({ length: 20_000 }, (_, i) =>
      i % 2 ? [0, 'mouse', 'mouseup'] : [0, 'mouse', 'mousedown', 0, 0, 1],
    );
    expect(await verdictOf(CLICKER, (events) => [...events, ...clicks])).toMatchObject({
      state: { score: 10_001 },
      presses: { total: 10_001, mostInASecond: 10_001 },
    });
  });

  it("a rejection that nothing handles fails the run if it is the game's, and not if it is the page's", async () => {
    const site = (fault) => siteOf('', `async update() { await null; if (this.game.loop.frame === 40) { ${fault} } }`);
    const replay = await played(site(''));
    expect(await verifyGame(await write(site("throw new Error('no such hero')")), replay)).toMatchObject({
      ok: false,
      tick: 40,
      message: expect.stringContaining('no such hero'),
    });
    const after = "Promise.reject(new Error('advert')); fetch('beep.wav').then(() => { throw new Error('advert'); })";
    expect(
      await verifyGame(await write({ ...site("fetch('beep.wav').then((answer) => answer.json())"), after }), replay),
    ).toMatchObject({ ok: true });
  });
});
