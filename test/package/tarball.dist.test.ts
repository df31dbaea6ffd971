import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import * as twister from 'phaser-twister/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bundle } from '../support/bundle.js';
import { installedProject } from '../support/installed.js';
import { play, stepsArbitrary } from '../support/mixed-calls.js';

let project = null;

beforeAll(() => {
  project = installedProject();
});

afterAll(() => project?.remove());

describe('without Phaser', () => {
  it('installs only its text decoders, and runs the command line', () => {
    const installed = project.run('npm ls --all --parseable').stdout.match(/(?<=node_modules.).*/g);
    expect(installed).toEqual(['phaser-twister', '@exodus/bytes']);
    expect(project.run('npx --no -- phaser-twister --version').stdout).toBe(
      `${JSON.parse(readFileSync('package.json')).version}\n`,
    );
  });

  it('goes on in a new process from any snapshot', () => {
    const steps = stepsArbitrary(fc);
    const cases = fc.sample(fc.tuple(steps, steps), { seed: 11, numRuns: 200 }).map(([before, after], seed) => {
      const rng = new twister.Rng(seed);
      play(twister, rng, before);
      return { snapshot: rng.snapshot(), after, expected: play(twister, rng, after) };
    });
    project.write('cases.json', JSON.stringify(cases.map(({ snapshot, after }) => [snapshot, after])));
    project.write('mixed-calls.js', readFileSync('test/support/mixed-calls.js'));
    project.write(
      'restore.js',
      `import { readFileSync } from 'node:fs';
      import * as twister from 'phaser-twister/core';
      import { play } from './mixed-calls.js';
      const cases = JSON.parse(readFileSync('cases.json'));
      console.log(JSON.stringify(cases.map(([snapshot, after]) => play(twister, twister.Rng.fromSnapshot(snapshot), after))));`,
    );
    expect(JSON.parse(project.run('node restore.js').stdout)).toEqual(cases.map(({ expected }) => expected));
  });

  it('has types for core and compat that need neither the DOM nor Node', () => {
    project.write(
      'server.ts',
      "export * as core from 'phaser-twister/core'; export * as compat from 'phaser-twister/compat';",
    );
    expect(project.typeCheck(['server.ts'], '--module nodenext --lib es2022')).toBe('');
  });

  it('has source maps that lead to our TypeScript', () => {
    project.write(
      'throws.js',
      "import { generateCave, Rng } from 'phaser-twister/core'; generateCave(new Rng(1), {});",
    );
    const [, line] = /plugin.levels.cave.cave\.ts:(\d+)/.exec(
      project.run('node --enable-source-maps throws.js').stderr,
    );
    expect(readFileSync('plugin/levels/cave/cave.ts', 'utf8').split('\n')[line - 1]).toMatch(/check/);
  });

  it('carries the notices of what it bundles', () => {
    const notices = readFileSync(`${project.folder}/node_modules/phaser-twister/dist/THIRD-PARTY-NOTICES.txt`, 'utf8');
    for (const name of [
      '@stdlib/math-base-special-sin',
      'papaparse',
      'jsonc-parser',
      'earcut',
      'fastest-levenshtein',
      'fflate',
      'saxen',
    ])
      expect(notices).toContain(name);
  });
});

it.each(['phaser', 'phaser3'])('types a game on %s, and fails its typos', (phaserPackage) => {
  project.link(phaserPackage, 'phaser');
  project.write('game.ts', readFileSync('test/fixtures/typed-game.ts'));
  expect(project.typeCheck(['game.ts'])).toBe('');
});

it('passes publint and attw', () => {
  expect(project.tool('publint', `run --strict "${project.tarball}"`)).toMatchObject({ status: 0 });
  expect(project.tool('attw', `--profile esm-only --no-definitely-typed "${project.tarball}"`)).toMatchObject({
    status: 0,
  });
});

describe("in a game's bundle", () => {
  const importing = (names, from = 'phaser-twister') => {
    const input = project.write('entry.js', `import { ${names} } from '${from}'; globalThis.used = [${names}];`);
    return bundle(input, { root: project.folder, minify: true, external: ['phaser'], format: 'es' });
  };

  it.each([
    ['Rng', 12_500],
    ['RngPlugin', 13_600],
    ['recordGame', 66_000],
  ])('%s takes at most %i bytes, minified and gzipped', async (name, limit) => {
    const { length } = gzipSync(await importing(name));
    console.info(`${name}: ${length} bytes`);
    expect(length).toBeLessThanOrEqual(limit);
  });

  it.each([['generateDungeon', 7000]])('%s adds at most %i bytes to Rng', async (names, limit) => {
    const added = gzipSync(await importing(`Rng, ${names}`)).length - gzipSync(await importing('Rng')).length;
    console.info(`${names}: ${added} more bytes`);
    expect(added).toBeLessThanOrEqual(limit);
  });

  it.each([
    ['a level', 'minSteps', 'levelFrom'],
    ['the reader of Tiled', 'Tile Layer Format', 'LevelPlugin'],
    ['compat', 'nextGaussian', 'ShadowRandom', 'phaser-twister/compat'],
    ['recordGame', 'is being recorded already', 'recordGame'],
    ['the replay bar', 'phaser-twister-replay-bar', 'replayBar'],
    ['the inspector', 'phaser-twister-inspector', 'inspect'],
    ['the trace and the guard', 'stackTraceLimit', 'DrawTrace, DeterminismGuard'],
  ])('%s is there only if imported', async (_, mark, names, from) => {
    expect(await importing(names, from)).toContain(mark);
    expect(await importing('RngPlugin, LootPlugin, ReplayPlugin, capture, scatter, verifyReplay')).not.toContain(mark);
  });
});
