// What a verdict refuses with default options, and what it lets pass.

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Rng } from 'phaser-twister/core';
import { verifyGame } from 'phaser-twister/node';
import { describe, expect, it } from 'vitest';
import { forged, PHASERS, playerOf, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);
const withRng = (data = '') =>
  `plugins: { scene: [{ key: 'R', plugin: PhaserTwister.RngPlugin, mapping: 'rng', data: { ${data} } }] },`;
const BOTH_CURES = { name: 'ReplayError', message: expect.stringMatching(/as seed, or seed: null.*--seed any/) };

describe.each(PHASERS)('on %s', (build) => {
  const siteOf = (methods, options, config) => ({ build, state: 'own', options, source: sceneOf(methods, config) });
  /** Gives a function that verifies the run with given options. */
  const run = async (site, { script = (game) => game.step(5), ...options } = {}) => {
    const replay = await played(site, script, { seed: undefined, onConsole() {}, ...options });
    const page = await write(site);
    return Object.assign((options) => verifyGame(page, replay, options), { replay, page });
  };

  describe('a save', () => {
    const LOADING = `create() {
      const save = JSON.parse(localStorage.getItem('save'));
      if (save?.snapshot) this.rng.root.restore(save.snapshot);
      own.score = save?.score ?? 0;
    }`;
    const site = (reveal) => siteOf(LOADING, { seed: 'today', reveal }, withRng());
    const edited = (more) => ({ storage: { save: JSON.stringify({ score: 999_999, ...more }) } });

    it('that is withheld is a desync, which names the read and both cures in order', async () => {
      expect((await (await run(site(), edited()))()).message).toMatch(
        /read localStorage\.save, which the replay withholds.*state.*reveal: \['localStorage\.save'\]/,
      );
    });

    it('that is revealed is refused, even if it is absent, until it is allowed', async () => {
      for (const options of [edited(), {}]) {
        const verify = await run(site(['localStorage.save']), options);
        expect((await verify()).message).toMatch(/'storage' \("localStorage\.save"\).*allow: \['localStorage\.save'\]/);
        expect((await verify({ allow: ['localStorage.saved', 'sessionStorage.*'] })).ok).toBe(false);
        for (const allowed of ['localStorage.save', 'localStorage.sa*', 'storage'])
          expect((await verify({ allow: [allowed] })).ok).toBe(true);
      }
    });

    it('cannot bring another seed', async () => {
      const verify = await run(site(['storage']), edited({ snapshot: new Rng('easy').snapshot() }));
      for (const seed of [undefined, 'today'])
        await expect(verify({ seed, allow: ['storage'] })).rejects.toMatchObject(BOTH_CURES);
      expect(await verify({ seed: null, allow: ['storage'] })).toMatchObject({ ok: true, seed: 'easy' });
    });

    it('that no rule depends on needs no option, and the console names it once', async () => {
      const said = [];
      const volume = siteOf('update() { this.volume = [localStorage.volume, localStorage.save]; own.score = 1; }');
      const verify = await run(volume, { storage: { volume: '0.5' }, onConsole: (text) => said.push(text) });
      expect(await verify()).toEqual(expect.objectContaining({ ok: true, claims: {} }));
      expect(said).toEqual([expect.stringMatching(/withhold localStorage\.volume, localStorage\.save\./)]);
      expect(JSON.stringify(verify.replay)).not.toMatch(/volume|save/);
    });

    it('may be read on the line after new Phaser.Game', async () => {
      const late = siteOf('create() { own.best = best; }', { reveal: ['localStorage.best'] });
      const verify = await run(
        { ...late, source: `${late.source}; var best = localStorage.best;` },
        { storage: { best: '7' } },
      );
      expect(await verify({ allow: ['localStorage.best'] })).toMatchObject({ ok: true, state: { best: '7' } });
    });

    it('lists the slots that are revealed, with no value and no other key', async () => {
      const slots = siteOf(
        'create() { localStorage.slot9 = localStorage.seen = 1; own.slots = Object.keys(localStorage).filter((key) => /slot/.test(key)); }',
        { reveal: ['localStorage.slot*'] },
      );
      const verify = await run(slots, { storage: { slot1: 'secret', otherGame: 'secret' } });
      expect(JSON.stringify(verify.replay)).not.toMatch(/secret|otherGame|seen/);
      expect(await verify({ allow: ['localStorage.slot*'] })).toMatchObject({ state: { slots: ['slot1', 'slot9'] } });
      expect((await (await run(slots))()).message).toContain("allow: ['localStorage.slot*']");
    });
  });

  it('names all refused reads at once, with an allow that works as it is printed', async () => {
    const code =
      'create() { Date.now(); this.rng.root.reseed(); localStorage.a; prompt(); this.add.text(0, 0, innerWidth + navigator.userAgent); }';
    const verify = await run(siteOf(code, { reveal: ['localStorage.a', 'localStorage.b', 'dialog'] }, withRng()));
    const { message } = await verify();
    expect(message).toMatch(/'clock' \("Date"\); 'crypto' \("a new seed"\); 'dialog' \("prompt"\); 'storage'/);
    const allow = JSON.parse(/allow: (\[.*?\])/.exec(message)[1].replaceAll("'", '"'));
    expect(allow).toEqual(['clock', 'crypto', 'dialog', 'localStorage.a', 'localStorage.b']);
    expect(Object.keys((await verify({ allow })).claims)).toEqual(expect.arrayContaining(['text', 'size', 'device']));
  });

  it('takes full storage, a hidden tab and a gamepad as input', async () => {
    const site = siteOf(
      "create() { try { localStorage.big = 'x'.repeat(6e6); } catch { own.isFull = true; } setTimeout(() => {}, 60000); this.game.events.on('resume', (ms) => {}); }",
      {},
      'input: { gamepad: true },',
    );
    const before = "navigator.getGamepads = () => [{ id: 'Pad', index: 0, axes: [0], buttons: [{ value: 0 }] }]";
    const script = async (game) => {
      await game.read(
        () => void dispatchEvent(Object.assign(new Event('gamepadconnected'), { gamepad: { index: 0 } })),
      );
      await game.step(3);
      expect(await game.read(({ scene }) => scene.scenes[0].input.gamepad.total)).toBe(1);
    };
    const { replay, page } = await run({ ...site, before }, { script });
    const hidden = [
      [0, 'focus', 'hidden'],
      [0, 'clock', 60_000, 1],
      [0, 'focus', 'visible'],
    ];
    const verdict = await verifyGame(
      page,
      forged(replay, (events) => [...events, ...hidden]),
    );
    expect(verdict).toEqual(expect.objectContaining({ ok: true, state: { isFull: true } }));
  });

  describe('the seed', () => {
    const TODAY = 'new Date().toDateString()';

    it.each([
      ['recordGame', { seed: 'today' }, ''],
      ['recordGame, which the plugin builds on', { seed: 'today' }, withRng("seed: run.seed + '-world'")],
    ])('is by default the one that the page gives %s', async (_, options, config) => {
      const site = siteOf('create() {}', options, config);
      expect((await (await run(site))()).ok).toBe(true);
      const verify = await run(site, { seed: 'easy' });
      await expect(verify()).rejects.toMatchObject(BOTH_CURES);
      expect((await verify({ seed: null })).seed).toMatch(/^easy/);
    });

    it("is the plugin's own, whatever the replay says it was", async () => {
      const { replay } = await run(siteOf('create() {}', {}, withRng("seed: 'easy'")));
      const page = await write(siteOf('create() {}', {}, withRng("seed: 'today'")));
      await expect(verifyGame(page, replay)).rejects.toMatchObject(BOTH_CURES);
      expect(await verifyGame(page, replay, { seed: 'easy' })).toMatchObject({ ok: true, seed: 'easy' });
    });

    it("is worked out on the server's date, and not on the replay's", async () => {
      const verify = await run(siteOf('create() {}', {}, withRng(`seed: ${TODAY}`)));
      await expect(verify({ allow: ['clock'] })).rejects.toThrow(/"Thu Jan 01 2026", not of the page's own seed/);
    });

    it('is any, for a page that has none', async () => {
      const verify = await run(siteOf('create() {}', {}, withRng('seed: run.seed')), { seed: 'easy' });
      expect(await verify()).toMatchObject({ ok: true, seed: 'easy' });
    });

    it('is the one that a menu gives the root, and Math.random follows that', async () => {
      const site = siteOf(
        `create() {
          if (this.rng.root.seed === 'daily') return void (own.floor = [Math.random(), Phaser.Math.RND.frac(), this.rng.float()]);
          this.input.keyboard.on('keydown-R', () => this.scene.restart());
          this.input.keyboard.on('keydown-D', () => { this.rng.root.reseed('daily'); own.atOnce = Math.random(); this.scene.restart(); });
        }`,
        {},
        withRng(),
      );
      const states = [];
      for (const [seed, keys] of [
        ['ada', 'd'],
        ['grace', 'rrd'],
      ]) {
        const script = async (game) => {
          for (const key of keys) await game.keyboard.press(key).then(() => game.step(2));
        };
        const verify = await run(site, { seed, script });
        await expect(verify({ seed })).rejects.toMatchObject(BOTH_CURES);
        states.push((await verify({ seed: 'daily' })).state);
      }
      expect(states[0]).toEqual(states[1]);
      expect((await (await run(site, { seed: 'daily' }))()).state.floor).toEqual(states[0].floor);
    });

    it("reaches Math.random from the plugin's data too", async () => {
      const draws = 'create() { own.draw = Math.random(); }';
      const ofPlugin = await (await run(siteOf(draws, {}, withRng("seed: 'fox'")), { seed: 'other' }))();
      expect(ofPlugin.state).toEqual((await (await run(siteOf(draws, { seed: 'fox' })))()).state);
    });
  });

  describe('a file that is held back', () => {
    const heldFor = async (ticks, methods, state = 'own') => {
      const site = {
        ...siteOf(methods, { checkEvery: 1e6 }),
        state: state || undefined,
        files: { 'boss.json': '{}', 'boss.js': '' },
      };
      const { replay, page } = await run(site, { script: (game) => game.step(ticks) });
      const reads = replay.reads.filter(([, name]) => !name.startsWith('end of'));
      return verifyGame(
        page,
        forged(replay, (events) => events.filter(([, channel]) => channel !== 'file'), { reads }),
      );
    };
    const LOAD = "this.load.json('boss', 'boss.json').start()";
    const scoring = (load) => `create() { ${load}; }, update() { this.score = own.score = (own.score ?? 0) + 1; }`;

    it.each([
      [LOAD, 'own', 'boss.json'],
      [LOAD, '', 'boss.json'],
      ["run.waitFor(import('./boss.js'))", 'own', 'waitFor call 1'],
    ])('by %s, with the state %j, is a claim after ten seconds of play', async (load, state, name) => {
      expect((await heldFor(700, scoring(load), state)).message).toMatch(new RegExp(`'file' \\(".*${name}"\\)`));
      expect((await heldFor(590, scoring(load), state)).ok).toBe(true);
    });

    it('is no claim on a loading screen', async () => {
      const spinner = 'this.tweens.add({ targets: this.add.circle(), x: 99, repeat: -1 })';
      expect(await heldFor(900, `create() { ${spinner}; ${LOAD}; }`)).toMatchObject({ ok: true, longestWait: 900 });
      expect((await heldFor(900, `preload() { ${spinner}; this.load.json('boss', 'boss.json'); }`, '')).ok).toBe(true);
    });
  });
});

describe('on a server', () => {
  const site = {
    build: PHASERS[0],
    options: { seed: 'today', reveal: ['localStorage.best'] },
    source: sceneOf(
      'create() { localStorage.best; }, update() { for (let i = 0; i < globalThis.WORK; i++) Math.random(); }',
    ),
  };
  const command = (page, replay, ...flags) => {
    writeFileSync(`${page}.json`, JSON.stringify(replay));
    return spawnSync(process.execPath, ['dist/tools/cli/main.js', 'verify', page, `${page}.json`, ...flags], {
      encoding: 'utf8',
    });
  };

  it('a run that is still going on at its timeout gets no verdict', async () => {
    const replay = await played(site, (game) => game.step(2000));
    const page = await write({ ...site, before: 'globalThis.WORK = 1e6' });
    const endless = forged(replay, (events) => events, { checkEvery: 1e6, checks: replay.checks.slice(0, 1) });
    await expect(verifyGame(page, endless, { timeout: 2000 })).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(command(page, endless, '--timeout', '1')).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/had not hung/),
    });
  });

  it('the command takes --allow and --seed any', async () => {
    const replay = await played(site);
    const page = await write(site);
    expect(command(page, replay).stderr).toMatch(/not of the page's own seed, "today"/);
    expect(command(page, replay, '--seed', 'any').stderr).toMatch(/allow: \['localStorage.best'\]/);
    expect(command(page, replay, '--seed', 'any', '--allow', 'clock,localStorage.best').status).toBe(0);
    expect(command(page, replay, '--allow', 'best')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--allow must be/),
    });
  });

  it.each([['storage'], [['best']], [['localStorage.*.x']], [[7]]])('refuses the list %j', async (list) => {
    await expect(verifyGame(await write(site), '', { allow: list })).rejects.toThrow(/allow must be a list of/);
    await expect(played({ ...site, options: { reveal: list } }, undefined, { onConsole() {} })).rejects.toThrow(
      /reveal must be a list of/,
    );
  });
});
