import { gzipSync } from 'node:zlib';
import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { BUILDS, playerOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);

/** A game of two scenes, with places for a later build's changes. */
const gameWith = ({
  menuFiles = "this.load.image('hero', 'block.png').image('logo', 'sheet.png').audio('beep', 'beep.wav');",
  levelFiles,
  looks = '',
  eachHit = '',
  hero = 'hero',
  beep = 'beep',
  caption = 'Play',
  speed = 100,
} = {}) => `start({ width: 320, height: 200, physics: { default: 'arcade' }, scene: [
  { key: 'Menu', preload() { ${menuFiles} }, create() {
    own.dice = [Math.random()];
    this.add.text(20, 20, '${caption}', { fontSize: 30 }).setInteractive().on('pointerdown', () => this.scene.start('Level').launch('Hud'));
  } },
  { key: 'Level', ${levelFiles ? `preload() { ${levelFiles} },` : ''} create() {
    ${looks}
    globalThis.hero = this.physics.add.image(50, 50, '${hero}').setVelocityX(${speed}).setBounce(1).setCollideWorldBounds();
    const sparks = this.add.particles(0, 0, '${hero}', { speed: { min: 1, max: 9 }, emitting: false });
    own.id = Phaser.Utils.String.UUID();
    this.time.addEvent({ delay: 300, loop: true, callback: () => {
      sparks.explode(2);
      this.sound.play('${beep}');
      ${eachHit}
      own.dice.push(Phaser.Math.Between(1, 1000), Phaser.Math.RND.between(1, 1000));
    } });
  }, update() { own.updates = (own.updates ?? 0) + 1; } },
  { key: 'Hud', create() { own.heroWidth = hero.width; } },
] })`;
const state = '{ ...own, x: globalThis.hero?.x }';

const HARMLESS = {
  'a label and a tile sprite': { looks: "this.add.text(4, 184, 'v1.1'); this.add.tileSprite(0, 0, 9, 9, 'logo');" },
  'a reworded button': { caption: 'Start the game' },
  'more sparks, a shake and a tween': {
    eachHit:
      "sparks.explode(7); this.cameras.main.shake(100); this.tweens.add({ targets: this.add.text(0, 0, '+1'), y: 9 });",
  },
  'a look at the window and a setting': {
    looks: "this.add.text(innerWidth / 2, 0, localStorage.getItem('skin') ?? navigator.language);",
  },
  'forty more images and a sound': {
    menuFiles: `for (let i = 0; i < 40; i++) this.load.image('more' + i, 'sheet.png');
      this.load.audio('music', 'beep.wav').image('hero', 'block.png').image('logo', 'sheet.png').audio('beep', 'beep.wav');`,
    looks: "this.sound.play('music', { loop: true });",
  },
  'a dropped image': { menuFiles: "this.load.image('hero', 'block.png').audio('beep', 'beep.wav');" },
  'renamed files': {
    menuFiles: "this.load.image('knight', 'block.png').audio('ding', 'beep.wav');",
    hero: 'knight',
    beep: 'ding',
  },
  'files for a scene that had none': {
    levelFiles: "this.load.image('sky', 'sheet.png').audio('wind', 'beep.wav');",
    looks: "this.add.image(0, 0, 'sky'); this.sound.play('wind');",
  },
  'a file that is loaded during play': {
    looks: "this.load.image('late', 'sheet.png').start(); this.textures.addBase64('dot', this.game.config.whiteImage);",
  },
};

describe.each(BUILDS.slice(2))('a run recorded with state, on %s', (build) => {
  const script = async (game) => {
    await game.step(5);
    await game.mouse.click(30, 30);
    await game.step(150);
  };
  let recording = null;
  const recorded = () => {
    recording ??= played({ build, state, source: gameWith() }, script).then(async (replay) => ({
      replay,
      verdict: await verifyGame(await write({ build, state, source: gameWith() }), replay),
    }));
    return recording;
  };

  it('gives its state in the verdict', async () => {
    const { verdict } = await recorded();
    expect(verdict).toMatchObject({ ok: true, state: { heroWidth: 64, updates: 151 } });
    expect(verdict.state.dice).toHaveLength(17);
  });

  it.each(Object.keys(HARMLESS))('survives %s', async (name) => {
    const { replay, verdict } = await recorded();
    expect(await verifyGame(await write({ build, state, source: gameWith(HARMLESS[name]) }), replay)).toEqual(
      expect.objectContaining({ ok: true, state: verdict.state }),
    );
  });

  it('survives a build that has no files left to load', async () => {
    const site = (files) => ({
      build,
      state,
      source: `start({ scene: { preload() { ${files} }, update() { own.updates = (own.updates ?? 0) + 1; } } })`,
    });
    const replay = await played(site("for (let i = 0; i < 99; i++) this.load.image('n' + i, 'block.png');"));
    expect(await verifyGame(await write(site('')), replay)).toMatchObject({ ok: true, state: { updates: 87 } });
  });

  it('fails on a changed rule, with the tick, the field, both values and the likeliest cause', async () => {
    const verdict = await verifyGame(
      await write({ build, state, source: gameWith({ speed: 130 }) }),
      (await recorded()).replay,
    );
    expect(verdict).toMatchObject({ ok: false, tick: 60, lastGoodTick: 0, property: 'x' });
    expect([Number(verdict.recorded), Number(verdict.played)]).toEqual(
      [100, 130].map((speed) => expect.closeTo(50 + (speed * 55) / 60)),
    );
    expect(verdict.message).toMatch(/tick 60.*state\.x is 169.*recorded as 141.*another build.*gameVersion/);
  });
});

describe('state', () => {
  const source =
    'start({ scene: { create() { globalThis.hero = this.add.rectangle(5, 5, 5, 5); }, update() { hero.x++; } } })';
  const build = BUILDS[2];

  it.each([
    ['throws', '{ x: nobody.x }', /state threw: nobody is not defined/],
    [
      'has a getter that throws',
      "{ bag: { get gold() { throw new Error('empty'); } } }",
      /state\.bag\.gold threw: empty/,
    ],
    ['holds a game object', '{ party: [1, hero] }', /state\.party\[1\] is a \w+, not plain data/],
    ['holds itself', '((loop) => Object.assign(loop, { loop }))({})', /state\.loop\.loop.*holds itself/],
    ['is too large', '{ map: new Array(1e9) }', /state\.map\[\d+\] is past the limit of 10000 values/],
    ['has too much text', "{ log: 'x'.repeat(1e6) }", /state\.log is past the limit of 200000 characters/],
  ])('that %s is reported once by name, and the game goes on', async (_, bad, message) => {
    const said = [];
    const site = { build, source, state: bad };
    const replay = await played(
      site,
      async (game) => {
        await game.step(130);
        expect(await game.read(() => hero.x)).toBe(135);
      },
      { onConsole: (text) => said.push(text) },
    );
    expect(said).toEqual([expect.stringMatching(message)]);
    expect(await verifyGame(await write(site), replay)).toMatchObject({
      ok: false,
      message: expect.stringMatching(message),
    });
  });

  it('may read what the game stored, without disturbing the run', async () => {
    const site = {
      build,
      options: { reveal: ['localStorage.gold'] },
      state: '{ gold: localStorage.gold, luck: Math.random() < 2 }',
      source: 'start({ scene: { update() { localStorage.gold = Number(localStorage.gold) + Math.random(); } } })',
    };
    const script = async (game) => {
      for (let i = 0; i < 9; i++) await game.step(10).then(() => game.replay());
    };
    const verdict = await verifyGame(await write(site), await played(site, script, { storage: { gold: '1000' } }), {
      allow: ['storage'],
    });
    expect(Math.abs(verdict.state.gold - 1045)).toBeLessThan(15);
  });

  it('of twenty changing fields takes under 25 KB a minute, with a counter on the screen', async () => {
    const site = {
      build,
      state: "Object.fromEntries(own.values.map((value, i) => ['field' + i, value]))",
      source: `start({ scene: { create() { own.values = []; this.label = this.add.text(); },
        update(time) { own.values = Array.from({ length: 20 }, Math.random); this.label.setText('Time ' + time.toFixed(2)); } } })`,
    };
    expect(gzipSync(JSON.stringify(await played(site, (game) => game.step(3600)))).length).toBeLessThan(25_000);
  });

  it('is needed by a replay that was recorded with it, and is given for one that was not', async () => {
    const [withState, without] = [await played({ build, source, state: 'hero.x' }), await played({ build, source })];
    expect([withState.checked, without.checked]).toEqual(['state', 'scenes']);
    await expect(verifyGame(await write({ build, source }), withState)).rejects.toThrow(/recorded with state/);
    expect(await verifyGame(await write({ build, source, state: '{ x: hero.x }' }), without)).toMatchObject({
      state: { x: 95 },
    });
  });
});

describe('a failure names its likeliest cause', () => {
  const build = BUILDS[2];
  const source =
    "start({ scene: { key: 'Level', preload() { this.load.json('rules', 'rules.json'); }, create() { this.registry.set('lanes', LANES); } } })";
  const site = { build, source, before: 'globalThis.LANES = 3', files: { 'rules.json': '{}' } };

  it.each([
    [
      { source: source.replace('create() {', 'create() { this.add.text();') },
      /another build.*give recordGame a state function/,
    ],
    [{ files: {} }, /json 'rules'.*Node could not give rules\.json, which is not in the page's folder/],
    [{ before: 'globalThis.LANES = 4' }, /from outside.*drawn before recordGame.*guard/],
  ])('after the change %j', async (change, message) => {
    const replay = await played(site);
    expect((await verifyGame(await write({ ...site, ...change }), replay)).message).toMatch(message);
  });
});
