import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openGame, verifyGame } from 'phaser-twister/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { childrenOf } from '../../support/processes.ts';
import { temporaryFolder } from '../../support/temporary.ts';
import { BUILDS, playerOf, REVEAL_ALL, sceneOf, TRUSTING, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const played = playerOf(write);
const siteOf = (methods, config) => ({ build: BUILDS[2], source: sceneOf(methods, config) });

async function open(site, options) {
  const game = await openGame(await write(site), options);
  onTestFinished(() => game.close());
  return game;
}

describe.each(BUILDS.slice(2))('on %s', (build) => {
  it('gives keys and the mouse to a game that listens and to one that polls, in its own coordinates', async () => {
    const game = await open({
      build,
      source: `${sceneOf(
        `create() {
          this.space = this.input.keyboard.addKey('SPACE');
          this.input.keyboard.on('keydown', ({ key, code, shiftKey, repeat }) => note('keys', [key, code, shiftKey, repeat].join()));
          this.input.on('pointerdown', ({ x, y, button }) => note('downs', [x, y, button])).on('wheel', ({ deltaY }) => note('wheel', deltaY));
        }, update() { if (this.space.isDown || this.input.activePointer.isDown) note('polls', this.game.loop.frame); }`,
        'scale: { mode: Phaser.Scale.FIT, autoCenter: Phaser.Scale.CENTER_BOTH },',
      )}; run.input('say', (value) => note('said', value));`,
    });
    await game.keyboard.press('Space');
    await game.step(2);
    await game.mouse.click(120.5, 33, { button: 'right' });
    await game.mouse.wheel(0, -120);
    await game.input('say', { word: 'hi' });
    for (const action of ['down', 'down', 'up']) await game.keyboard[action]('a').then(() => game.step());
    expect(await game.read(() => own)).toEqual({
      keys: [' ,Space,false,false', 'a,KeyA,false,false', 'a,KeyA,false,true'],
      polls: [0, 3],
      downs: [[120.5, 33, 2]],
      wheel: [-120],
      said: [{ word: 'hi' }],
    });
    await game.keyboard.press('Shift+b');
    expect(await game.read((_game, last) => own.keys.at(last), -1)).toBe('B,KeyB,true,false');
  });

  it.each(['scenes', 'beside', 'bodies'])(
    'gives the same replay of %s for the same seed and script, which verifies',
    async (game) => {
      const script = async ({ keyboard, mouse }) => {
        for (let i = 0; i < 20; i++) await (i % 5 ? mouse.click(9 * i, 60) : keyboard.press('n'));
      };
      const [site, options] = [{ game, build, options: REVEAL_ALL }, { onConsole() {} }];
      const replay = await played(site, script, options);
      expect(JSON.stringify(await played(site, script, options))).toBe(JSON.stringify(replay));
      expect((await played(site, script, { ...options, seed: 'other' })).lastCheck).not.toEqual(replay.lastCheck);
      expect(await verifyGame(await write(site), replay, TRUSTING)).toMatchObject({ ok: true, ticks: 20 });
    },
  );
});

it('steps until something holds, and names its limit if it never does', async () => {
  const game = await open(siteOf(''));
  await game.until(({ loop }, frame) => loop.frame === frame, { arg: 7 });
  await expect(game.until(() => false)).rejects.toThrow(/within 3600 ticks/);
  await expect(game.until(() => false, { maxTicks: 3 })).rejects.toThrow(/within 3 ticks/);
  expect((await game.replay()).ticks).toBe(3610);
});

it('says what is wrong with a call, and goes on', async () => {
  const game = await open(siteOf(''));
  const limit = 5;
  await expect(game.keyboard.press('LEFT')).rejects.toThrow(`no key "LEFT"; did you mean 'ArrowLeft'?`);
  await expect(game.keyboard.down('Jump')).rejects.toThrow(/no key "Jump"; keys are named as in Playwright/);
  await expect(game.read(() => limit)).rejects.toThrow(/read: the function threw: limit is not defined.*argument/);
  await expect(game.read(({ scene }) => scene)).rejects.toThrow(/not plain data/);
  await expect(game.input('cheat')).rejects.toThrow(/run\.input \(publish\), but got "cheat"/);
  await expect(game.mouse.click(1, Number.NaN)).rejects.toThrow(/finite/);
  await expect(game.step(-1)).rejects.toThrow(RangeError);
  expect((await game.replay()).events).toEqual([]);
  await game.close();
  await expect(game.step()).rejects.toThrow(/has been closed/);
});

it("rejects with the game's own error, whose stack points into its files, and whose replay throws it again", async () => {
  const site = siteOf("update() { if (this.game.loop.frame === 9) throw new RangeError('no such hero'); }");
  const page = await write(site);
  const game = await open(site);
  const error = await game.step(20).catch((thrown) => thrown);
  expect([error instanceof RangeError, error.message]).toEqual([true, 'no such hero']);
  expect(error.stack.split('\n')[1]).toContain(`${join(realpathSync(dirname(page)), 'game.js')}:1:`);
  await expect(game.step()).rejects.toThrow('no such hero');
  expect(await verifyGame(page, await game.replay())).toMatchObject({
    ok: false,
    tick: 10,
    message: expect.stringContaining('no such hero'),
  });
});

it.each([
  ['starts no game', { ...siteOf(''), source: 'missing()' }, /started no game.*isReplaying.*missing is not defined/],
  ['throws as it starts', siteOf("async create() { throw new Error('no such level'); }"), /^no such level/],
])('rejects a page that %s', async (_, site, message) => {
  await expect(openGame(await write(site), { onConsole() {} })).rejects.toThrow(message);
});

it('starts a page that would wait for a click, by isReplaying, with its storage and its console', async () => {
  const said = [];
  const source = `if (PhaserTwister.isReplaying()) { PhaserTwister.recordGame({ reveal: ['storage'] }); ${sceneOf("create() { console.warn('best %s', localStorage.best); }", 'banner: true,')} }`;
  await open(
    { build: BUILDS[2], isPlain: true, source },
    { storage: { best: '41' }, onConsole: (...line) => said.push(line) },
  );
  expect(said).toEqual([['best 41', 'warn']]);
});

it('stops a game that hangs, but not a long step or a loop that waits for the clock', async () => {
  const game = await open(
    siteOf(
      'update() { for (const until = Date.now() + 20; Date.now() < until; ); while (this.game.loop.frame === 3000); }',
    ),
    { timeout: 1000 },
  );
  await expect(game.step(4000)).rejects.toThrow('failed at tick 3001: it hung for 1 seconds');
});

it('gives each run a fresh page, and reads a changed file again', async () => {
  const site = (word) =>
    siteOf(
      `create() { note('seen', ['${word}', localStorage.left, [].left, Response.prototype.left]); localStorage.left = Array.prototype.left = Response.prototype.left = 1; }`,
    );
  for (const word of ['one', 'two']) {
    const game = await open(site(word));
    expect(await game.read(() => own.seen)).toEqual([[word, undefined, undefined, undefined]]);
    await game[Symbol.asyncDispose]();
  }
});

describe.skipIf(!existsSync('/proc/self/task'))('the process', () => {
  const isAlive = (pid) =>
    existsSync(`/proc/${pid}`) && !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  async function caller(ending) {
    const page = await write(siteOf("update() { if (this.game.loop.frame === 5) for (console.log('hanging'); ; ); }"));
    const program = `import { openGame } from 'phaser-twister/node'; const page = ${JSON.stringify(page)}; const game = await openGame(page); ${ending}`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const exited = once(child, 'exit');
    await once(child.stdout, 'data');
    const pids = childrenOf(child.pid).filter(isAlive);
    return { child, exited, pids };
  }

  it('is used again, and does not keep its caller alive, even if left open', async () => {
    const { child, exited, pids } = await caller(
      "await game.close(); await openGame(page); console.log('open'); process.stdin.resume();",
    );
    child.stdin.end();
    expect([pids.length, await exited]).toEqual([1, [0, null]]);
    await expect.poll(() => isAlive(pids[0])).toBe(false);
  });

  it('does not outlive a caller that is killed while the game hangs', async () => {
    const { child, pids } = await caller('await game.step(9);');
    child.kill('SIGKILL');
    await expect.poll(() => pids.map(isAlive), { timeout: 5000 }).toEqual([false]);
  });
});

it('runs modules again from their compiled code, and reads one that has changed', async () => {
  const page =
    '<script src="library.js"></script><script src="prelude.js"></script><script type="module" src="main.js"></script>';
  const main = `import('./part.js').then(({ word }) => { note('word', word); ${sceneOf('')} })`;
  for (const word of ['one', 'one', 'two']) {
    const game = await open({
      ...siteOf(''),
      files: { 'index.html': page, 'main.js': main, 'part.js': `export const word = '${word}'` },
    });
    expect(await game.read(() => own.word)).toEqual([word]);
    await game.close();
  }
});

it('keeps a chain of microtasks inside the game', async () => {
  const game = await open(
    siteOf(
      `update() { queueMicrotask(() => queueMicrotask(() => queueMicrotask(() => note('now', performance.now())))); }`,
    ),
  );
  await game.step(3);
  expect((await game.read(() => own.now)).at(-1)).toBe(1050);
});

describe('monkey', () => {
  const monkey = (...args) =>
    spawnSync(process.execPath, ['dist/tools/cli/main.js', 'monkey', ...args], { encoding: 'utf8' });

  it('finds a crash behind a named key and one behind a small button, and saves a replay of each', async () => {
    const page = await write(
      siteOf(`create() {
        this.input.keyboard.on('keydown-F7', () => { throw new Error('key \\x1b[2J' + this.game.loop.frame); });
        this.cameras.main.setScroll(500, 0).setZoom(2);
        this.add.container(640, 90, this.add.rectangle(20, 20, 3, 3).setInteractive().on('pointerup', () => this.time.delayedCall(9, () => null.button)));
      }`),
    );
    const out = join(temporaryFolder(), 'crashes');
    const { status, stdout } = monkey(page, '--runs', '8', '--ticks', '200', '--out', out);
    const lines = [...stdout.matchAll(/^(\S+\.json): tick (\d+): \w*Error: .*(key|button)/gm)];
    expect([status, lines.map((line) => line[3]).sort(), readdirSync(out).length, stdout.includes('\x1b')]).toEqual([
      1,
      ['button', 'key'],
      2,
      false,
    ]);
    for (const [, file, tick, word] of lines) {
      const replay = readFileSync(file, 'utf8');
      expect([JSON.parse(replay).ticks, (await verifyGame(page, replay)).message]).toEqual([
        Number(tick),
        expect.stringContaining(word),
      ]);
    }
  });

  it('waits for a fade that each click begins again, and names the scenes that it did not reach', async () => {
    const title = `{ key: 'Title', create() {
      this.input.on('pointerdown', () => this.cameras.main.fadeOut(1000));
      this.cameras.main.on('camerafadeoutcomplete', () => this.scene.start('Play'));
    } }`;
    const page = await write({
      build: BUILDS[2],
      source: `start({ scene: [${title}, { key: 'Play' }, { key: 'Credits' }] })`,
    });
    expect(monkey(page, '--runs', '2', '--ticks', '900').stdout).toMatch(
      /Scenes reached: Play, Title\. Not reached: Credits\./,
    );
  });

  it('ends a run when the game reloads its page, as nothing after that could happen in a browser', async () => {
    const site = siteOf(`update() {
      if (this.game.loop.frame === 9) location.reload();
      if (this.game.loop.frame === 10) throw new Error('too late');
    }`);
    expect(monkey(await write(site), '--runs', '1', '--ticks', '50').status).toBe(0);
    await expect((await open(site)).step(50)).rejects.toThrow(/left or reloaded its page/);
  });

  it('exits with 0 if nothing crashes, and with 2 for a wrong command', async () => {
    const page = await write(siteOf(''));
    expect(monkey(page, '--runs', '1', '--ticks', '50')).toMatchObject({
      status: 0,
      stdout: 'No crash in 1 runs of 50 ticks.\nScenes reached: Level. Not reached: none.\n',
    });
    expect(
      [[], ['absent.html'], [page, '--runs', '0'], [page, '--strict']].map((args) => monkey(...args).status),
    ).toEqual([2, 2, 2, 2]);
  });
});
