// The TypeScript blocks of a page make one program, against the installed package. It is compiled whole, and run
// without the blocks that need Phaser. A line that ends in `// => value` is an assertion. The tutorial has its own test.

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LootTables, Mt19937 } from 'phaser-twister/core';
import { transformWithOxc } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { onPath } from '../support/chromium.js';
import { installedProject } from '../support/installed.js';
import { blocksOf, needsPhaser, programOf } from '../support/manual.ts';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

let project = null;

beforeAll(() => {
  project = installedProject();
});

afterAll(() => project?.remove());

it.each(['phaser', 'phaser3'])('compiles every example against %s', (phaserPackage) => {
  project.link(phaserPackage, 'phaser');
  const files = PAGES.filter((page) => page !== 'docs/tutorial.md').map((page, i) => {
    const program = programOf([{ code: "import * as Phaser from 'phaser';\n" }, ...blocksOf(page, 'ts')]);
    return project.write(`page-${i}.ts`, program);
  });
  expect(project.typeCheck(files)).toBe('');
});

it.each(PAGES.filter((page) => readFileSync(page, 'utf8').includes('// =>')))(
  'runs the examples of %s',
  async (page) => {
    const program = programOf(blocksOf(page, 'ts').filter((block) => !needsPhaser(block)));
    const asserting = program.replace(/^(.+); \/\/ => (.+)$/gm, 'assert.deepEqual($1, $2); console.log("checked");');
    const { code } = await transformWithOxc(`import assert from 'node:assert/strict';\n${asserting}`, 'page.ts');
    project.write('page.js', code);
    const { stdout, stderr } = project.run('node page.js');
    expect(stderr).toBe('');
    expect(stdout.match(/checked/g)).toHaveLength(readFileSync(page, 'utf8').match(/\/\/ =>/g).length);
  },
);

it('reads every table of the loot page, and prints the odds that it shows', () => {
  for (const { file, code } of [...blocksOf('docs/loot.md', 'csv'), ...blocksOf('docs/loot.md', 'json')]) {
    expect(LootTables.parse(code, file === 'grid.csv' ? { grid: 'rows' } : {}).names).not.toHaveLength(0);
    if (file) project.write(file, code);
  }
  const [command, ...output] = blocksOf('docs/loot.md', 'console')[0].code.split('\n');
  expect(project.run(command.replace('$ npx', 'npx --no --')).stdout).toBe(output.join('\n'));
});

it.skipIf(!onPath('python3'))('moves a state to Python and back', () => {
  const [ours, returned] = [new Mt19937(5489), new Mt19937(0)];
  ours.skip(9999);
  const [{ code }] = blocksOf('docs/compat.md', 'python');
  const { word, ...state } = JSON.parse(
    execFileSync('python3', ['-c', code], { input: JSON.stringify(ours.getState()) }),
  );
  returned.setState(state);
  expect([word, returned.uint32()]).toEqual([ours.uint32(), ours.uint32()]);
});

it('links only to pages and headings that exist', () => {
  const anchorsOf = (page) =>
    readFileSync(page, 'utf8')
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w ]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)]
      .filter(
        ([, file, anchor]) =>
          !existsSync(join(dirname(page), file)) || (anchor && !anchorsOf(join(dirname(page), file)).includes(anchor)),
      )
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
