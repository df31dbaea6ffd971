import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Rng } from 'phaser-twister/core';
import { verifyGame } from 'phaser-twister/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { readSave, writeSave } from '../../../plugin/replay/recorder/format/save-format.ts';
import { act, climb, climbSite, heroOf, useBuilds } from '../climb.js';
import { forged, PHASERS, sceneOf } from '../site.js';

const build = useBuilds();
const MOVES = ['roll', 'roll', 'page roll', 'climb'];

/** Plays at random. Gives the moves that an uninterrupted game would need to get as far. */
async function playInSittings(game, rng, patch) {
  const slots = new Map();
  let history = [];
  const load = async (slot) => {
    await act(game, `load:${slot}`);
    history = [...slots.get(slot)];
  };
  for (let turn = 0; turn < 30; turn++) {
    const [kind, slot] = [rng.below(10), rng.pick(['a', 'b'])];
    if (kind < 4) {
      history.push(rng.pick(MOVES));
      await act(game, history.at(-1));
    } else if (kind < 7) {
      const action = rng.pick(['save', 'save now', 'save and climb', 'climb and save']);
      if (action.includes('climb')) history.push('climb');
      slots.set(slot, [...history]);
      await act(game, `${action}:${slot}`);
    } else if (kind === 7 && slots.size === 2 && rng.bool()) {
      slots.delete(slot);
      await act(game, `delete:${slot}`);
    } else if (slots.has(slot)) {
      if (kind > 7) await game.reload(turn > 15 ? patch : undefined);
      await load(slot);
    }
  }
  return history;
}

it.each([
  ...PHASERS.map((phaser) => [phaser, { build: phaser }]),
  ['a game that loads in create', { loadsInCreate: true }],
  ['a game with no RngPlugin', { hasNoPlugin: true }],
  ['a game with no state', { state: undefined }],
])('a run of many sittings equals one that was never interrupted, and verifies: %s', async (name, site) => {
  const builds = { 1: await build(climbSite('1', site)), 2: await build(climbSite('2', site)) };
  const counts = [];
  for (const seed of [1, 2]) {
    const game = await climb(builds[1], ['begin']);
    const history = await playInSittings(game, new Rng(`${name} ${seed}`), builds[2]);
    const hero = await heroOf(await act(game, 'roll', 'page roll', 'climb', 'roll'));
    const replay = await game.replay();
    await game.close();
    const unbroken = await climb(builds[1], ['begin', ...history, 'roll', 'page roll', 'climb', 'roll']);
    expect(hero).toEqual(await heroOf(unbroken));
    await unbroken.close();

    const sittings = [...(replay.earlier ?? []), replay];
    expect(await verifyGame(builds, JSON.stringify(replay))).toMatchObject({
      ok: true,
      sittings: sittings.length,
      ticks: sittings.reduce((sum, { ticks }) => sum + ticks, 0),
      claims: {},
      ...(!('state' in site) && { state: hero }),
    });
    counts.push(sittings.length);
  }
  expect(Math.max(...counts)).toBeGreaterThan(1);
});

describe('a run of three sittings', () => {
  const NEXT = ['reload', 'load:a', 'roll'];
  const UNPROVEN = { ok: false, message: expect.stringMatching(/"save\.a".*allow: \['save\.a'\]/) };
  const storageOf = (game) => game.read(() => ({ ...localStorage }));
  const continued = async (storage, action = 'load:a') => (await climb(page, [action, 'roll'], { storage })).replay();
  let [page, honest] = [];

  beforeAll(async () => {
    page = await build(climbSite());
  });

  it('verifies with default options', async () => {
    const game = await climb(page, ['begin', 'roll', 'save:a', 'roll', ...NEXT, 'save:a', ...NEXT]);
    honest = await game.replay();
    expect(await verifyGame(page, honest)).toMatchObject({ ok: true, sittings: 3, state: await heroOf(game) });
    expect(await verifyGame(page, honest.earlier[0])).toMatchObject({ ok: true, sittings: 1 });
  });

  it.each([
    ['swapped', ([first, second]) => [second, first], 1],
    ['dropped at the start', ([, second]) => [second], 1],
    ['dropped in the middle', ([first]) => [first], 2],
    ['all dropped', () => undefined, undefined],
    ['repeated in the middle', ([first, second]) => [first, second, second], 3],
  ])('is refused with sittings %s', async (_, edit, sitting) => {
    const verdict = await verifyGame(page, { ...honest, earlier: edit(honest.earlier) });
    expect([verdict, verdict.sitting]).toMatchObject([UNPROVEN, sitting]);
  });

  it('is refused with its first sitting repeated', async () => {
    expect(await verifyGame(page, { ...honest, earlier: [honest.earlier[0], ...honest.earlier] })).toMatchObject({
      ok: false,
      message: expect.stringMatching(/^Sitting 1 of 4: no later sitting loads/),
    });
  });

  it('is refused with an earlier sitting that no longer leads to its save', async () => {
    const first = forged(honest.earlier[0], (events) =>
      events.map((event) => event.map((part) => (part === '["roll"]' ? '["page roll"]' : part))),
    );
    expect(await verifyGame(page, { ...honest, earlier: [first, honest.earlier[1]] })).toMatchObject({
      ok: false,
      sitting: 1,
      message: expect.stringContaining('the save "a" differs'),
    });
  });

  it('is refused with an edited save, unless that very save is allowed', async () => {
    const storage = await storageOf(await climb(page, ['begin', 'save:a']));
    const save = readSave(storage.a);
    const replay = await continued({
      ...storage,
      a: writeSave({ ...save, body: save.body.replace('"floor":1', '"floor":9') }),
    });
    expect(await verifyGame(page, replay)).toMatchObject({ ...UNPROVEN, sitting: 2 });
    for (const options of [{ allow: ['storage'] }, { allow: ['save.b'] }, { refuse: [] }])
      expect((await verifyGame(page, replay, options)).ok).toBe(false);
    for (const allow of [['save.a'], ['save.*']])
      expect(await verifyGame(page, replay, { allow })).toMatchObject({
        state: { floor: 9 },
        claims: { storage: ['save.a'] },
      });
  });

  it('is refused with a save from a changed build', async () => {
    const changed = await build(climbSite('1', { before: 'globalThis.isChanged = true' }));
    const replay = await continued(await storageOf(await climb(changed, ['begin', 'cheat', 'save:a'])));
    expect(await verifyGame(page, replay)).toMatchObject({ ok: false, sitting: 1 });
  });

  it.each(['load:a', 'load in place:a'])('is refused with a save from another seed, after %s', async (action) => {
    const storage = await storageOf(await climb(page, ['begin', 'save:a'], { seed: 'lucky' }));
    const replay = await continued(storage, action);
    await expect(verifyGame(page, replay)).rejects.toThrow(/of seed "lucky", not of the page's own/);
    expect(await verifyGame(page, replay, { seed: 'lucky' })).toMatchObject({ ok: true, seed: 'lucky' });
  });

  it.each([
    ['save:a', []],
    ['delete:a', []],
    ['save:a', ['save:b', 'reload', 'load:b']],
    ['delete:a', ['save:b', 'reload', 'load:b']],
  ])('is refused with a slot that is rolled back past %s, and then %j', async (action, meanwhile) => {
    const game = await climb(page, ['begin', 'save:a']);
    const { a } = await storageOf(game);
    await act(game, 'roll', action, ...meanwhile);
    await game.read((_, text) => localStorage.setItem('a', text), a);
    expect(await verifyGame(page, await (await act(game, 'load:a')).replay())).toMatchObject(UNPROVEN);
  });

  it.each([
    [{ earlier: 'x' }, {}, /earlier sittings are "x"/],
    [{ earlier: [null] }, {}, /^Sitting 1: Cannot use/],
    [{ earlier: new Array(1000).fill({}) }, {}, /limit of 1000 sittings/],
    [{}, { maxTicks: 20 }, /sittings claim \d+ ticks/],
  ])('is refused before it plays, if damaged or past a limit (case %#)', async (damage, options, message) => {
    const error = await verifyGame(page, { ...honest, ...damage }, options).catch((thrown) => thrown);
    expect([error.name, error.message]).toEqual(['ReplayError', expect.stringMatching(message)]);
  });

  it('needs a build for each version, on the command line too', async () => {
    const later = await build(climbSite('2'));
    const game = await climb(page, ['begin', 'save:a']);
    await game.reload(later);
    const replay = await (await act(game, 'load:a')).replay();
    await expect(verifyGame({ 2: later }, replay)).rejects.toThrow(/version "1", and there are builds only of "2"/);
    await expect(verifyGame(later, replay)).rejects.toThrow(/of game version "1"/);
    await expect(verifyGame({ 1: page, 2: later }, replay, { gameVersion: '1' })).rejects.toThrow(
      /of game version "2"/,
    );
    writeFileSync(`${later}.json`, JSON.stringify(replay));
    const args = ['dist/tools/cli/main.js', 'verify', `1=${page}`, `2=${later}`, `${later}.json`];
    expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout).toMatch(/ok, \d+ ticks in 2 sittings/);
  });

  it.each([
    ['{"floor":"secret"}', /not written by run\.save/],
    ['secret', /not written by run\.save/],
    ['{"kind":"save","version":1,"secret', /cut short/],
    ['{"kind":"save","version":1,"check":"x","game":{"data":"secret"}}', /edited or damaged/],
    ['{"kind":"save","version":99,"game":"secret"}', /newer/],
  ])('does not load %s, keeps it, and records none of it', async (a, message) => {
    const game = await climb(page, ['begin', 'load:a'], { storage: { a } });
    expect(await game.read(() => [own.errors, localStorage.a])).toEqual([[expect.stringMatching(message)], a]);
    const replay = await game.replay();
    expect(JSON.stringify(replay)).not.toContain('secret');
    expect((await verifyGame(page, replay)).ok).toBe(true);
  });

  it('is saved as the page goes, and only by game code', async () => {
    const game = await climb(page, ['begin', 'roll']);
    await expect(game.read(() => run.save('a', {}))).rejects.toThrow(/save: .*run\.input/);
    const hero = await heroOf(game);
    await game.read(() => Object.assign(globalThis, { slotOnLeaving: 'a' }).slotOnLeaving);
    expect(await heroOf(await act(game, 'reload', 'load:a'))).toEqual(hero);
    expect(await verifyGame(page, await game.replay())).toMatchObject({ ok: true, sittings: 2 });
  });

  it('verifies if the game threw in the tick of a save, unless that is where it ends', async () => {
    const game = await climb(page, ['begin', 'roll']);
    await expect(act(game, 'save and crash:a')).rejects.toThrow('Saved: true');
    expect((await verifyGame(page, await game.replay())).ok).toBe(false);
    await act(game, 'reload', 'load:a');
    expect(await verifyGame(page, await game.replay())).toMatchObject({ ok: true, sittings: 2 });
  });

  it('gives up a waiting proof for a save, but not for one that fails anyway', async () => {
    const game = await climb(page, ['begin', 'save:a']);
    const waitingPieces = async () => Object.keys(await storageOf(game)).filter((key) => key.includes(':proof:'));
    const [piece] = await waitingPieces();
    await game.read(() => {
      const used = Object.entries(localStorage).flat().join('').length;
      localStorage.setItem('x', 'x'.repeat(5_000_000 - used - 1));
      run.input('large', () => note('saved', run.save('a', 'x'.repeat(9000))));
    });
    await game.input('large');
    expect(await waitingPieces()).toEqual([piece]);
    await act(game, 'roll', 'save:a');
    expect(await game.read(() => own.saved)).toEqual([true, false, true]);
  });

  it('can still be saved and loaded once the recording is over', async () => {
    const game = await climb(page, ['begin']);
    const data = await game.read(() => {
      run.stop();
      return JSON.stringify([run.save('a', { b: 1, a: 2 }), run.load('a')]);
    });
    expect(data).toBe('[true,{"b":1,"a":2}]');
  });

  it('is reloaded now and then by the monkey', async () => {
    const source = sceneOf("create() { if (run.load('a')) throw new Error('Back again'); run.save('a', 1); }");
    const site = await build({ ...climbSite(), source });
    const args = [
      'dist/tools/cli/main.js',
      'monkey',
      site,
      '--runs',
      '1',
      '--ticks',
      '9000',
      '--out',
      `${site}.crashes`,
    ];
    expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout).toContain('Back again');
  });
});

describe('what a replay withholds', () => {
  const siteOf = (code) => build({ ...climbSite(), state: '{}', source: sceneOf(`create() { ${code} }`) });
  const quietly = (storage) => ({ storage, onConsole() {} });

  it('is a desync that names the read, if a save holds it', async () => {
    const page = await siteOf("run.save('a', { name: localStorage.name })");
    const replay = await (await climb(page, [], quietly({ name: 'Ada' }))).replay();
    expect((await verifyGame(page, replay)).message).toMatch(/the save "a" differs.*localStorage\.name/);
  });

  it('includes what peek gives, which ties nothing', async () => {
    const page = await siteOf("own.seen = run.peek('a'); run.save('a', 'secret')");
    const game = await climb(page, ['reload'], quietly());
    const replay = await game.replay();
    expect([await game.read(() => own.seen), replay.earlier]).toEqual(['secret', undefined]);
    expect(JSON.stringify(replay)).not.toContain('secret');
    expect((await verifyGame(page, replay)).ok).toBe(true);
  });
});
