import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ReplayError } from 'phaser-twister/core';
import { openGame, verifyGame } from 'phaser-twister/node';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readSystemFile } from '../../../plugin/replay/headless/system-files.ts';
import { childrenOf } from '../../support/processes.ts';
import { temporaryFolder } from '../../support/temporary.ts';
import { BUILDS, playerOf, sceneOf, useSiteFolder } from '../site.js';

const write = useSiteFolder();
const site = { build: BUILDS[3], source: sceneOf('create() {}') };
let page = '';
let replay = null;
beforeAll(async () => {
  replay = await playerOf(write)(site, (game) => game.step(5));
  page = await write(site);
});

/** The processes that run games for this one. Tests kill them, so no stranger may be among them. */
const children = () =>
  childrenOf(process.pid).filter((id) => readSystemFile(`/proc/${id}/cmdline`).endsWith(`\0${process.pid}\0`));

describe.runIf(process.platform === 'linux')('the processes', () => {
  const limit = Number(process.env.PHASER_TWISTER_PROCESSES);

  it('take a burst in turn, within their limit, while games stay open', async () => {
    const game = await openGame(page);
    onTestFinished(() => game.close());
    const seen = [];
    const verdicts = await Promise.all(
      Array.from({ length: 5 * limit }, () => verifyGame(page, replay).finally(() => seen.push(children().length))),
    );
    expect(verdicts.filter(({ ok }) => !ok)).toEqual([]);
    expect(Math.max(...seen)).toBeLessThanOrEqual(limit + 1);
  });

  it('are replaced when they have died while warm', async () => {
    await verifyGame(page, replay);
    expect(children().map((id) => process.kill(id, 'SIGKILL'))).toContain(true);
    expect((await verifyGame(page, replay)).ok).toBe(true);
  });

  it('give an error and no verdict when they are killed', async () => {
    const killer = setInterval(() => children().map((id) => process.kill(id, 'SIGKILL')), 5);
    onTestFinished(() => clearInterval(killer));
    const error = await verifyGame(page, replay).catch((thrown) => thrown);
    expect([error instanceof Error, error instanceof ReplayError, error.message]).toEqual([
      true,
      false,
      expect.stringMatching(/could not start|was ended/),
    ]);
  });

  it('may leave no core file', async () => {
    await verifyGame(page, replay);
    expect(readFileSync(`/proc/${children()[0]}/limits`, 'utf8')).toMatch(/core file size\s+0\s+0\s/);
  });
});

describe('an installation', () => {
  const verifyIn = async (folder, before = '', flags = []) => {
    writeFileSync(join(folder, 'run.json'), JSON.stringify(replay));
    const script = `${before}; const { verifyGame } = await import('phaser-twister/node');
      const run = (await import('node:fs')).readFileSync('run.json', 'utf8');
      console.log(await verifyGame(${JSON.stringify(page)}, run).then(({ ok, message }) => message ?? ok, ({ message }) => 'thrown: ' + message));`;
    writeFileSync(join(folder, 'verify.mjs'), script);
    return (await promisify(execFile)(process.execPath, [...flags, 'verify.mjs'], { cwd: folder })).stdout.trim();
  };

  /** A workspace with its own copy of jsdom, whose dependencies are links at the root, as hoisting and pnpm leave them. */
  function workspace() {
    const root = realpathSync(temporaryFolder());
    const game = join(root, 'packages/game');
    for (const name of ['dist', 'package.json'])
      cpSync(name, join(game, 'node_modules/phaser-twister', name), { recursive: true });
    cpSync('node_modules/jsdom', join(game, 'node_modules/jsdom'), { recursive: true });
    mkdirSync(join(root, 'node_modules'));
    for (const name of readdirSync('node_modules').filter((each) => each !== 'jsdom'))
      symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name), 'junction');
    return game;
  }

  it("may have jsdom's dependencies anywhere, and says what to change where it cannot work", async () => {
    const game = workspace();
    expect(await verifyIn(game)).toBe('true');
    expect(await verifyIn(game, "process.versions.pnp = '3'")).toMatch(/^thrown: .*nodeLinker: node-modules/);
    expect(await verifyIn(game, '', ['--no-experimental-require-module'])).toMatch(/^thrown: .*22\.13/);
  });

  it('names the versions if jsdom does not load on this Node', async () => {
    const game = workspace();
    const jsdom = join(game, 'node_modules/jsdom');
    const manifest = { name: 'jsdom', version: '30.0.0', main: 'index.js', engines: { node: '>=99' } };
    writeFileSync(join(jsdom, 'package.json'), JSON.stringify(manifest));
    writeFileSync(join(jsdom, 'index.js'), 'undefined.bind();');
    expect(await verifyIn(game)).toMatch(
      /^thrown: .*jsdom 30\.0\.0 did not load on Node \d.*needs Node >=99.*jsdom@29/,
    );
  });

  it.runIf(process.platform === 'linux').each([
    [4096, 'kept'],
    [128, 'replaced'],
  ])('in a container of %d MiB has its warm process %s', async (mebibytes, fate) => {
    const inContainer = `import children from 'node:child_process';
      const { fork } = children;
      process.constrainedMemory = () => ${mebibytes * 2 ** 20};
      let child;
      children.fork = (...args) => (child = fork(...args));
      (await import('node:module')).syncBuiltinESMExports();
      process.on('exit', () => console.log(child.killed ? 'replaced' : 'kept'))`;
    expect(await verifyIn(workspace(), inContainer)).toBe(`true\n${fate}`);
  });
});
