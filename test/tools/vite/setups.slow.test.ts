// Projects that are laid out or configured in less usual ways, with the oldest Vite that we support and the newest.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { installedProject } from '../../support/installed.js';

const sheetOf = (item) => `table,item\nchest,${item}`;

/** What a script has in scope: a dev server, and ways to ask it as a page would. */
const PRELUDE = `
  import { rmSync, writeFileSync } from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { build, createServer } from 'vite';
  import { lootFiles } from 'phaser-twister/vite';
  const configOf = (root, more) => ({ root, configFile: false, logLevel: 'warn', plugins: [lootFiles()], ...more });
  const serve = async (root, options) => (await createServer(configOf(root, { server: { host: '127.0.0.1', ...options } }))).listen();
  const itemOf = ({ default: loot }) => loot.odds('chest')[0].item;

  /** The item in the first sheet that a page reaches by following imports. */
  async function servedItem(server, path = '/game.js') {
    const code = await (await fetch(new URL(path, server.resolvedUrls.local[0]))).text();
    if (path.includes('loot:')) return /gold|gem|ruby/.exec(code)?.[0];
    const next = /from ["'](\\/[^"']+)["']/.exec(code)?.[1];
    return next && servedItem(server, next);
  }

  async function until(item, read) {
    for (let tries = 0; tries < 200 && (await read()) !== item; tries++) await sleep(50);
    return read();
  }`;

let project = null;

beforeAll(() => {
  project = installedProject();
});

afterAll(() => project?.remove());

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project.folder, name)), { recursive: true });
    writeFileSync(join(project.folder, name), text);
  }
}

function run(files, script) {
  write({ ...files, 'script.js': `${PRELUDE}\n${script}\nprocess.exit();` });
  const { stdout, stderr } = project.run('node script.js');
  return `${stdout}${stderr}`.trim();
}

function builtText(root) {
  const assets = join(project.folder, root, 'dist/assets');
  return readdirSync(assets)
    .map((name) => readFileSync(join(assets, name), 'utf8'))
    .join();
}

const importing = (source) => `import loot from '${source}'; export default loot; globalThis.loot = loot;`;
const PAGE = '<script type="module" src="/game.js"></script>';

describe.each(['vite4', 'vite'])('with %s', (vitePackage) => {
  beforeAll(() => project.link(vitePackage, 'vite'));

  it('sees an edit with no hot updates, in a page and through ssrLoadModule', () => {
    const files = { 'still/game.js': importing('./a.loot.csv'), 'still/a.loot.csv': sheetOf('gold') };
    const script = `const server = await serve('still', { hmr: false });
      const onServer = async () => itemOf(await server.ssrLoadModule('/game.js'));
      console.log(await servedItem(server), await onServer());
      writeFileSync('still/a.loot.csv', ${JSON.stringify(sheetOf('gem'))});
      console.log(await until('gem', () => servedItem(server)), await until('gem', onServer));`;
    expect(run(files, script)).toBe('gold gold\ngem gem');
  });

  it('gives ssrLoadModule the sheet itself', () => {
    const script = `console.log(itemOf(await (await serve('own')).ssrLoadModule('/a.loot.csv')));`;
    expect(run({ 'own/a.loot.csv': sheetOf('gold') }, script)).toBe('gold');
  });

  it('follows a sheet outside the root that each save removes for a moment', () => {
    const files = { 'inner/game.js': importing('../data/a.loot.csv'), 'data/a.loot.csv': sheetOf('gold') };
    const script = `const server = await serve('inner');
      console.log(await servedItem(server));
      for (const item of ['gem', 'ruby']) {
        rmSync('data/a.loot.csv');
        await sleep(30);
        writeFileSync('data/a.loot.csv', 'table,item\\nchest,' + item);
        console.log(await until(item, () => servedItem(server)));
      }`;
    expect(run(files, script)).toBe('gold\ngem\nruby');
  });

  it.each([
    ['a % in the path', '100% fun', './a.loot.csv', { '100% fun/a.loot.csv': sheetOf('gold') }],
    ['a % in the name', 'share', './5% a.loot.csv', { 'share/5% a.loot.csv': sheetOf('gold') }],
    ['a # in the name', 'hash', './no #2.loot.csv', { 'hash/no #2.loot.csv': sheetOf('gold') }],
    [
      'a subpath import',
      'subpath',
      '#loot',
      {
        'subpath/package.json': '{ "type": "module", "imports": { "#loot": "./a.loot.csv" } }',
        'subpath/a.loot.csv': sheetOf('gold'),
      },
    ],
    [
      "a package's export",
      'exported',
      'tables/chests',
      {
        'node_modules/tables/package.json': '{ "name": "tables", "exports": { "./chests": "./a.loot.csv" } }',
        'node_modules/tables/a.loot.csv': sheetOf('gold'),
      },
    ],
    [
      'a dependency that imports its own sheet',
      'dependent',
      'chests',
      {
        'node_modules/chests/package.json': '{ "name": "chests", "type": "module", "main": "index.js" }',
        'node_modules/chests/index.js': importing('./a.loot.csv'),
        'node_modules/chests/a.loot.csv': sheetOf('gold'),
      },
    ],
  ])('serves and builds with %s', (_, root, source, files) => {
    const game = { [`${root}/game.js`]: importing(source), [`${root}/index.html`]: PAGE };
    const script = `console.log(await servedItem(await serve('${root}'))); await build(configOf('${root}'));`;
    expect(run({ ...game, ...files }, script)).toMatch(/^gold$/m);
    expect(builtText(root)).toContain('gold');
  });

  it('builds a worker that imports a sheet', () => {
    const files = {
      'worker/index.html': PAGE,
      'worker/game.js': "new Worker(new URL('./roller.js', import.meta.url), { type: 'module' });",
      'worker/roller.js': importing('./a.loot.csv'),
      'worker/a.loot.csv': sheetOf('gold'),
    };
    expect(run(files, "await build(configOf('worker'));")).toBe('');
    expect(builtText('worker')).toContain('gold');
  });

  it('builds when the types cannot be written, and says so', () => {
    const files = {
      'locked/index.html': PAGE,
      'locked/game.js': importing('./a.loot.csv'),
      'locked/a.loot.csv': sheetOf('gold'),
      // A folder in the way stops even an administrator, whom permissions would not.
      'locked/a.loot.csv.d.ts/keep': '',
    };
    expect(run(files, "await build(configOf('locked'));")).toMatch(/a\.loot\.csv: its types could not be written/);
    expect(builtText('locked')).toContain('gold');
  });
});
