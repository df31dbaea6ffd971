// The tarball in a project of its own, with the oldest Vite that we support and the newest.

import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { installedProject } from '../../support/installed.js';
import { blocksOf } from '../../support/manual.ts';
import { workbookOf } from '../../support/workbook.ts';

const SHEET = `table,item,weight,when,scale,data.level
chest,gold,1,depth > 1,,
,@gear,1,biome = cave,luck * 2,
gear,axe,1,,,1..5`;

let project = null;

beforeAll(() => {
  project = installedProject();
  project.link('vitest');
});

afterAll(() => project?.remove());

const read = (name) => readFileSync(join(project.folder, name), 'utf8');

/** Builds `dist/game.js`, which Node can run. */
function build(game, options = {}) {
  project.write('game.js', game);
  project.write(
    'vite.config.js',
    `import { lootFiles } from 'phaser-twister/vite';
    const output = { entryFileNames: 'game.js' };
    export default { plugins: [lootFiles(${JSON.stringify(options)})], build: { target: 'es2022', rollupOptions: { input: 'game.js', output } } };`,
  );
  const { status, stdout, stderr } = project.run('node node_modules/vite/bin/vite.js build');
  return { status, output: stdout + stderr };
}

const rolling = (file, table) => `import { Rng } from 'phaser-twister/core';
  import loot from './${file}';
  console.log(JSON.stringify(loot.roll('${table}', new Rng(1), { depth: 2, biome: 'sea', luck: 0 })));`;

describe.each(['vite4', 'vite'])('with %s', (vitePackage) => {
  beforeAll(() => project.link(vitePackage, 'vite'));

  it.each([
    ['drops.loot.csv', SHEET, 'chest', {}],
    ['drops.loot.tsv', 'item\tweight\ngold\t1', 'drops', {}],
    ['drops.loot.jsonc', '{ "tables": { /* a note */ "t": { "entries": [{ "item": "gold" }] } } }', 't', {}],
    [
      'drops.loot.xlsx',
      workbookOf({
        boss: [
          ['item', 'weight'],
          ['gold', 1],
        ],
      }),
      'boss',
      {},
    ],
    ['plain.csv', 'Thing,weight\ngold,1', 'plain', { include: '**/*.csv', columns: { Thing: 'item' } }],
  ])('builds a game that rolls %s', (file, contents, table, options) => {
    project.write(file, contents);
    expect(build(rolling(file, table), options)).toMatchObject({ status: 0 });
    expect(JSON.parse(project.run('node dist/game.js').stdout)).toEqual([{ item: 'gold', count: 1 }]);
    expect(read(`${file}.d.ts`)).toContain(`"${table}": {`);
  });

  it('fails on a problem, with the file and the row', () => {
    project.write('bad.loot.csv', 'item,weight\ngold,1\ngem,-3');
    expect(build(rolling('bad.loot.csv', 'bad'))).toEqual({
      status: 1,
      output: expect.stringMatching(/bad\.loot\.csv: row 3/),
    });
  });

  it('fails on a warning, unless strict is false', () => {
    project.write('odd.loot.csv', 'item,weight\ngold,1\ngem,0');
    const output = expect.stringMatching(/odd\.loot\.csv: .*row 3/);
    expect(build(rolling('odd.loot.csv', 'odd'))).toEqual({ status: 1, output });
    expect(build(rolling('odd.loot.csv', 'odd'), { strict: false })).toEqual({ status: 0, output });
  });
});

it('adds at most 20,000 gzipped bytes to a game', () => {
  const sizeOf = (game) => {
    expect(build(game)).toMatchObject({ status: 0 });
    return gzipSync(read('dist/game.js')).length;
  };
  project.write('drops.loot.csv', SHEET);
  const added =
    sizeOf(rolling('drops.loot.csv', 'chest')) -
    sizeOf(`import { Rng } from 'phaser-twister/core'; console.log(new Rng(1));`);
  console.info(`an imported sheet: ${added} more bytes`);
  expect(added).toBeLessThanOrEqual(20_000);
});

it("builds the manual's example", () => {
  for (const { file, code } of [blocksOf('docs/loot.md', 'csv')[0], ...blocksOf('docs/loot.md', 'js')])
    project.write(file, code);
  expect(project.run('node node_modules/vite/bin/vite.js build --ssr game.js')).toMatchObject({ status: 0 });
  expect(project.run('node dist/game.js').stdout).toMatch(/^\d+ (gold|potion)\n$/);
});

it('works in Vitest', () => {
  mkdirSync(join(project.folder, 'tests'));
  project.write('tests/shop.loot.csv', 'item,weight\ngold,3\ngem,1');
  project.write(
    'tests/shop.test.js',
    `import { expect, it } from 'vitest';
    import loot from './shop.loot.csv';
    it('has odds', () => expect(loot.odds('shop')[0].chance).toBe(0.75));`,
  );
  expect(project.tool('vitest', 'run')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });
});

describe('the types', () => {
  function complaintsOf(sheet, code) {
    project.write('typed.loot.csv', sheet);
    expect(build("import './typed.loot.csv';", { strict: false })).toMatchObject({ status: 0 });
    project.write(
      'typed.ts',
      `import { Rng } from 'phaser-twister/core';
      import loot from './typed.loot.csv';
      const rng = new Rng(1);
      ${code}`,
    );
    return project.typeCheck(['typed.ts'], '--module esnext --moduleResolution bundler');
  }

  it('know the tables, items, data and context', () => {
    const code = `interface Hero { depth: number; luck: number; biome: string; name: string; bag: { size: number } }
      declare const hero: Hero;
      const item: 'gold' | 'axe' = loot.roll('chest', rng, hero, { exclude: ['axe'] })[0].item;
      const level: number = loot.roll('gear', rng)[0].data.level;
      for (const drop of loot.roll('chest', rng, hero)) if (drop.item === 'axe') drop.data.level.toFixed();
      // @ts-expect-error
      loot.roll('chets', rng, hero);
      // @ts-expect-error
      loot.roll('gear', rng)[0].item === 'gold';
      // @ts-expect-error
      loot.roll('chest', rng);
      // @ts-expect-error: a name in scale is needed too
      loot.roll('chest', rng, { depth: 1, biome: 'sea' });
      // @ts-expect-error
      loot.odds('chest', { ...hero, depth: '1' });
      // @ts-expect-error
      loot.roll('chest', rng, hero, { exclude: ['ax'] });`;
    expect(complaintsOf(SHEET, code)).toBe('');
  });

  it('hold any text', () => {
    const item = `*/ "; \${x} \\ '`;
    const code = `loot.roll('__proto__', rng)[0].item satisfies ${JSON.stringify(item)};`;
    expect(complaintsOf(`table,item\n__proto__,"${item.replaceAll('"', '""')}"`, code)).toBe('');
  });

  it.each([1, 2000])('compile for 20,000 entries in %i tables', (tables) => {
    const rows = Array.from({ length: 20_000 }, (_, i) => `t${i % tables},item${i},1,${i}`);
    const tops = Array.from({ length: tables }, (_, i) => `all,@t${i},1,`);
    const code = `const [drop] = loot.roll('all', rng, {}, { exclude: ['item7'] });
      if (drop.item === 'item19999') drop.data.price.toFixed();
      // @ts-expect-error
      drop.item === 'item20000';`;
    expect(complaintsOf(['table,item,weight,data.price', ...rows, ...tops].join('\n'), code)).toBe('');
  });
});
