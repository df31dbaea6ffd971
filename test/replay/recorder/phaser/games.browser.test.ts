import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { chromiumPath, onPath } from '../../../support/chromium.js';
import { playInChromium, playInFirefox, record, useChromium } from '../../player.js';
import { BUILDS, REVEAL_ALL, STORED_RUNS, TRUSTING, useSiteFolder } from '../../site.js';

const chromium = useChromium();
const write = useSiteFolder();

/** What each game must have taken note of, or its recording proves little. */
const NOTES = {
  bodies: 'tiles timeline timers keys picked drags clicks touches wheel locks lockedMoves pads padButtons focus',
  matter: 'places',
  beside:
    'random surroundings sorted stored crypto text answer intervals timeouts frames images fonts awaits clock maths',
  scenes: 'progress missing floors loot damage sound late sizes',
};

/** For each intercept, a game and a note of its that goes wrong without it. */
const NEEDED_BY = {
  random: 'beside random',
  clock: 'beside clock',
  maths: 'beside maths',
  sort: 'beside sorted',
  timers: 'beside intervals',
  storage: 'beside stored',
  crypto: 'beside crypto',
  surroundings: 'beside surroundings',
  textSizes: 'beside text',
  gamepads: 'bodies padButtons',
  images: 'beside images',
  fonts: 'beside fonts',
  dialogs: 'beside answer',
  keyboard: 'bodies keys',
  pointers: 'bodies drags',
  pointerLock: 'bodies locks',
  gamepad: 'bodies pads',
  focus: 'bodies focus',
  scale: 'scenes sizes',
  device: 'bodies view',
  loader: 'scenes progress',
  sound: 'scenes sound',
  pixels: 'bodies picked',
  matter: 'matter places',
  sceneStreams: 'scenes floors',
  generator: 'scenes floors',
};

/** These have tests of their own, which fail without them: side by side, and in later-builds and claims. */
const TESTED_APART =
  'listeners fieldValues answers unrecorded fileChecksums loadEnds effects ownReads pauseDuration video rejections snapshots touchEvents'.split(
    ' ',
  );

const recordings = new Map();
function recorded(site) {
  const key = JSON.stringify(site);
  if (!recordings.has(key)) recordings.set(key, record(chromium(), { ...site, options: REVEAL_ALL }));
  return recordings.get(key);
}

const SITES = [
  ...Object.keys(NOTES).flatMap((game) => [BUILDS[0], BUILDS[3]].map((build) => ({ game, build }))),
  { game: 'scenes', build: BUILDS[1], renderer: 'AUTO' },
  { game: 'bodies', build: BUILDS[2], renderer: 'AUTO' },
];

describe.skipIf(!chromiumPath).each(SITES)('$game, on $build', (site) => {
  it('is recorded with real input at uneven frame rates', async () => {
    const { own, errors } = await recorded(site);
    expect(errors).toEqual([]);
    expect(Object.keys(own)).toEqual(expect.arrayContaining(NOTES[site.game].split(' ')));
  });

  it.for([
    ['another window', (replay) => playInChromium(chromium(), site, replay)],
    ['Firefox', (replay) => playInFirefox(site, replay)],
  ])('comes out the same in %s, and writes nothing to storage', async ([where, play], { skip }) => {
    skip(where === 'Firefox' && !onPath('firefox-esr', 'firefox') && !process.env.REQUIRE_BROWSER, 'found no Firefox');
    const { replay, own } = await recorded(site);
    expect(await play(replay)).toEqual({ own, heard: [{ name: 'end' }], stored: {} });
  });

  it('comes out the same in Node', async () => {
    const { replay, own } = await recorded(site);
    const page = await write(site);
    expect(await verifyGame(page, replay, TRUSTING)).toMatchObject({
      ok: true,
      ticks: replay.ticks,
      registry: { own: JSON.stringify(own) },
    });
  });
});

describe.skipIf(!chromiumPath)('without one intercept', () => {
  it('has a case for each', async () => {
    const { intercepts } = await recorded(SITES[0]);
    expect(Object.keys(NEEDED_BY)).toEqual(intercepts.filter((name) => !TESTED_APART.includes(name)));
  });

  // Another device: its fonts are wider, its images clear, its user is not Ada, and it has used Matter before.
  const elsewhere = `{
    const { measureText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.measureText = function (text) { return measureText.call(this, text + '!'); };
    CanvasRenderingContext2D.prototype.drawImage = () => {};
    globalThis.prompt = () => 'Grace';
    Phaser.Physics.Matter.Matter.Common.random();
  }`;

  it.each(Object.keys(NOTES))('%s plays on a very different device with them all', async (game) => {
    const site = { game, build: BUILDS[0] };
    const { replay, own } = await recorded(site);
    expect((await playInChromium(chromium(), { ...site, before: elsewhere }, replay)).own).toEqual(own);
  });

  it.each(Object.entries(NEEDED_BY))('%s is missed there', async (without, where) => {
    const [game, name] = where.split(' ');
    const site = { game, build: BUILDS[0] };
    const { replay, own } = await recorded(site);
    const played = await playInChromium(chromium(), { ...site, without, before: elsewhere }, replay);
    expect(played.own[name]).not.toEqual(own[name]);
  });
});

it.skipIf(!chromiumPath).each(STORED_RUNS)(
  'plays the run of $name that release 1.1.0 stored',
  async ({ source, build, replay, own }) => {
    expect(await playInChromium(chromium(), { source, build }, replay)).toEqual({
      own,
      heard: [{ name: 'end' }],
      stored: {},
    });
  },
);
