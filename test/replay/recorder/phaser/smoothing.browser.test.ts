import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../../../support/chromium.js';
import { handDrivenDisplay } from '../../display.js';
import { openGameSite, useChromium } from '../../player.js';
import { BUILDS } from '../../site.js';

const chromium = useChromium();
const SPEED = 900;
const KINDS = ['Arcade', 'Matter', 'tween', 'container', 'particle', 'camera'];

/** One white block in each row of 16 pixels. */
const gameOf = (
  scenes,
) => `start({ width: 1600, height: 96, render: { preserveDrawingBuffer: true }, audio: { noAudio: true }, scene: [${scenes}] });
  const copy = Object.assign(document.createElement('canvas'), { width: 1600, height: 96 }).getContext('2d', { willReadFrequently: true });
  globalThis.places = () => {
    copy.drawImage(game.canvas, 0, 0);
    return [0, 1, 2, 3, 4, 5].map((row) => copy.getImageData(0, 16 * row + 8, 1600, 1).data.findIndex((red, i) => i % 4 === 0 && red > 128) / 4);
  };`;

const MOVING = gameOf(`{ key: 'Things', physics: { arcade: {}, matter: { gravity: { y: 0 } } }, create() {
    this.physics.add.image(20, 8, '__WHITE').setVelocityX(${SPEED});
    this.matter.add.image(20, 24, '__WHITE', null, { frictionAir: 0 }).setVelocityX(${SPEED / 60});
    this.tweens.add({ targets: this.add.image(20, 40, '__WHITE'), x: ${20 + 2 * SPEED}, duration: 2000 });
    const child = this.add.rectangle(0, 0, 4, 4, 0xffffff);
    const holder = this.add.container(20, 56, child);
    this.events.on('update', () => { holder.x += ${SPEED / 120}; child.x += ${SPEED / 120}; });
    this.add.particles(20, 72, '__WHITE', { speedX: ${SPEED}, speedY: 0, lifespan: 9000, emitting: false }).explode(1);
    this.scene.launch('View');
  } }, { key: 'View', physics: { arcade: {} }, create() {
    this.add.image(-780, 0, '__WHITE');
    this.cameras.main.setViewport(0, 80, 1600, 16).startFollow(this.physics.add.image(0, 0, '__WHITE').setAlpha(0).setVelocityX(-${SPEED}));
  } }`);

const JUMPING = gameOf(`{ key: 'Things', physics: { arcade: {} }, create() {
    const hopper = this.add.image(100, 8, '__WHITE');
    const wrapper = this.physics.add.image(100, 24, '__WHITE').setVelocityX(120);
    const pooled = this.add.image(100, 40, '__WHITE');
    const hand = this.add.rectangle(400, 56, 200, 12, 0xffffff).setOrigin(0, 0.5).setAngle(179.5);
    const sparks = this.add.particles(0, 72, '__WHITE', { speedX: 120, speedY: 0, lifespan: 60, emitting: false });
    this.events.on('update', () => {
      const { frame } = this.game.loop;
      const side = frame % 20 < 10 ? 100 : 140;
      hopper.x = side;
      if (wrapper.x > 120) wrapper.x = wrapper.x > 900 ? (wrapper.x > 920 ? 100 : wrapper.x) : 900.5;
      pooled.setVisible(frame % 10 !== 9).setX(side);
      hand.angle += frame % 2 ? -1 : 1;
      if (sparks.alive.length === 0) sparks.explode(1, side, 0);
    });
    this.scene.launch('View');
  } }, { key: 'View', create() {
    this.add.image(140, 8, '__WHITE');
    const camera = this.cameras.main.setViewport(0, 80, 1600, 16);
    this.events.on('update', () => camera.setScroll(this.game.loop.frame % 20 < 10 ? 0 : 40, 0));
  } }`);

/** Where each row's block is in each frame, and the replay. */
async function film(site, hertz, speed = 1) {
  const { get, close, errors } = await openGameSite(
    chromium(),
    { ...site, options: { seed: 1, checkEvery: 1, ...site.options } },
    { init: handDrivenDisplay },
  );
  const result = await get(
    async ([rate, pace]) => {
      run.speed = pace;
      await display.show(0.25 / pace, rate);
      const frames = [];
      await display.show(1, rate, () => frames.push(places()));
      return { frames, checks: run.replay().checks.map(([sums]) => sums), heard };
    },
    [hertz, speed],
  );
  await close();
  expect([errors, result.heard]).toEqual([[], []]);
  return result;
}

function unevenShares(frames, step) {
  const shareOf = (row) =>
    frames.slice(1).filter((places, i) => Math.abs(places[row] - frames[i][row] - step) > 1.5).length /
    (frames.length - 1);
  return Object.fromEntries(KINDS.map((kind, row) => [kind, shareOf(row)]));
}

const SITES = BUILDS.slice(2).flatMap((build) => ['CANVAS', 'WEBGL'].map((renderer) => ({ build, renderer })));

describe.skipIf(!chromiumPath).each(SITES)('smooth motion, on $build in $renderer', (site) => {
  it.each([75, 144, 165])('leaves at most one frame in twenty uneven at %i Hz', async (hertz) => {
    const shares = unevenShares((await film({ ...site, source: MOVING }, hertz)).frames, SPEED / hertz);
    expect(Object.entries(shares).filter(([, share]) => share > 0.05)).toEqual([]);
  });

  it('draws what jumps where it landed', async () => {
    const { frames } = await film({ ...site, source: JUMPING }, 144);
    const seen = (row) => [...new Set(frames.map((places) => places[row]))].filter((x) => x >= 0).sort((a, b) => a - b);
    expect([seen(0), seen(2), seen(5)]).toEqual(Array(3).fill([98, 138]));
    const onTheWay = (row, from, to) => seen(row).filter((x) => x > from && x < to);
    expect([onTheWay(1, 125, 895), onTheWay(3, 210, 1600), onTheWay(4, 110, 135)]).toEqual([[], [], []]);
    expect([seen(1).at(-1) > 895, seen(3).length > 0, seen(4).at(-1) > 135]).toEqual([true, true, true]);
  });
});

describe.skipIf(!chromiumPath).each(BUILDS.slice(2))('smooth motion, on %s', (build) => {
  it('changes nothing that the rules or the guard see, and is what makes the frames even', async () => {
    const [on, off] = await Promise.all(
      [true, false].map((smooth) => film({ build, source: MOVING, options: { smooth, guard: true } }, 144)),
    );
    expect(on.checks).toEqual(off.checks);
    expect(Math.min(...Object.values(unevenShares(off.frames, SPEED / 144)))).toBeGreaterThan(0.5);
  });

  it('adds no lag at 60 Hz', async () => {
    const [on, off] = await Promise.all(
      [true, false].map((smooth) => film({ build, source: MOVING, options: { smooth } }, 60)),
    );
    expect(on.frames).toEqual(off.frames);
  });

  it('smooths slow motion', async () => {
    const shares = unevenShares((await film({ build, source: MOVING }, 60, 0.25)).frames, SPEED / 240);
    expect(Math.max(...Object.values(shares))).toBeLessThanOrEqual(0.05);
  });
});

describe.skipIf(!chromiumPath).each(SITES)('what stands still in plain Phaser, on $build in $renderer', (site) => {
  /** A camera follows a hero, who is in the first row. */
  const following = (more, follow = 'camera.startFollow(hero, true)') =>
    gameOf(`{ key: 'Things', physics: { arcade: {} }, create() {
      const hero = this.physics.add.image(800, 8, '__WHITE').setVelocityX(100);
      const camera = this.cameras.main.setRoundPixels(true);
      ${follow};
      camera.followOffset.y = -40;
      const onTick = (work) => this.events.on('postupdate', work);
      ${more}
    } }`);
  const placesIn = async (row, source) => [
    ...new Set((await film({ ...site, source }, 144)).frames.map((places) => places[row])),
  ];

  it.each([
    ['the hero that a camera follows', 0, ''],
    [
      'a bar that is drawn afresh',
      1,
      'const bar = this.add.graphics(); onTick(() => bar.clear().fillStyle(0xffffff).fillRect(hero.x, 20, 8, 8));',
    ],
    [
      'an image that is put on the hero',
      1,
      "const hat = this.add.image(0, 24, '__WHITE'); onTick(() => hat.setX(hero.x));",
    ],
  ])('%s shakes no more than without smoothing', async (_, row, more) => {
    const source = following(more);
    const { frames } = await film({ ...site, source, options: { smooth: false } }, 144);
    const plain = frames.map((places) => places[row]);
    expect(Math.min(...plain)).toBeGreaterThan(700);
    expect(plain).toEqual(expect.arrayContaining(await placesIn(row, source)));
  });

  it('a whole scroll stays whole, and a small flip is never squashed', async () => {
    const source = following(
      `const coin = this.add.image(900, 40, '__WHITE').setScale(0.05);
      onTick(() => { camera.scrollX = Math.round(hero.x - 800); if (this.game.loop.frame % 10 === 0) coin.scaleX *= -1; });
      camera.on('prerender', () => { note('scrolls', camera.scrollX % 1); note('scales', Math.abs(coin.scaleX)); });
      globalThis.drawn = () => [[...new Set(own.scrolls)], [...new Set(own.scales)]];`,
      '',
    );
    const { get } = await openGameSite(chromium(), { ...site, source }, { init: handDrivenDisplay });
    expect(await get(() => display.show(1, 144).then(() => drawn()))).toEqual([[0], [0.05]]);
  });
});
