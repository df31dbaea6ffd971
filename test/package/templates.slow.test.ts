// The tarball in small projects shaped like Phaser's templates, and as the README and the manual use it.

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../support/chromium.js';
import { installedProject } from '../support/installed.js';
import { blocksOf } from '../support/manual.ts';
import { serveFolder } from '../support/serve.js';

let project = null;

beforeAll(() => {
  project = installedProject();
  for (const name of ['vue', 'vitest']) project.link(name);
  cpSync('test/fixtures/templates', project.folder, { recursive: true });
});

afterAll(() => project?.remove());

function succeeds({ status, stdout, stderr }) {
  expect(status, stdout + stderr).toBe(0);
}

it('says what to install when jsdom is missing', () => {
  const { status, stderr } = project.run('npx --no -- phaser-twister verify vue/index.html run.json');
  expect([status, stderr]).toEqual([1, expect.stringContaining('npm install --save-dev jsdom')]);
});

describe.each(['phaser', 'phaser3'])('on %s', (phaserPackage) => {
  beforeAll(() => {
    project.link(phaserPackage, 'phaser');
    project.link('jsdom');
  });

  it('adds no type error to a game with target ES6', () => {
    const errors = project
      .typeCheck(['typescript/main.ts'], '--target es6 --module esnext --moduleResolution bundler')
      .split('\n');
    expect(errors.filter((line) => /^\S/.test(line) && !/phaser3?\/types\//.test(line))).toEqual([]);
  });

  it.skipIf(!chromiumPath).each(['typescript', 'vue'])('builds and runs a %s game with Vite', async (name) => {
    succeeds(project.tool('vite', `build ${name}`));
    const [server, browser] = await Promise.all([serveFolder(join(project.folder, name, 'dist')), launchChromium()]);
    onTestFinished(() => browser.close().finally(server.close));
    const page = await browser.newPage();
    await page.goto(server.url);
    // The first word of std::mt19937 with its default seed.
    await page.getByText('3499211612 gold').waitFor();
  });

  it('leaves the workbook reader in a file of its own', () => {
    succeeds(project.tool('vite', 'build typescript'));
    const assets = join(project.folder, 'typescript/dist/assets');
    const readers = readdirSync(assets).filter((name) => readFileSync(join(assets, name), 'utf8').includes('_rels/'));
    expect(readers).toEqual([expect.stringMatching(/^read-workbook/)]);
  });

  it('runs a scene in Vitest, with no alias', () => {
    project.write('vitest/canvas-stub.js', readFileSync('test/support/canvas-stub.js'));
    succeeds(project.tool('vitest', 'run --environment jsdom --dir vitest'));
    succeeds(project.tool('vitest', 'run --environment jsdom --dir vitest --config vitest/inline.config.js'));
  });
});

it("builds the arcade game, and verifies a run with the command and the manual's examples", () => {
  project.link('phaser');
  cpSync('example-game/arcade', project.folder, { recursive: true });
  project.write('run.json', readFileSync('test/fixtures/arcade-run.json'));
  for (const page of ['docs/leaderboards.md', 'docs/testing.md'])
    for (const { file, code } of blocksOf(page, 'js')) project.write(file, code);
  project.write(
    'post.js',
    `import { openGame } from 'phaser-twister/node';
    process.env.PORT = '0';
    const { server } = await import('./leaderboard.js');
    const { tidySeed } = await import('phaser-twister/core');
    const robot = await openGame('dist/index.html', { seed: tidySeed('Amber-Fox') });
    await robot.keyboard.press('Space');
    await robot.until(({ registry }) => registry.get('score') > 0);
    const honest = JSON.stringify(await robot.replay());
    console.log(await robot.read(({ registry }) => registry.get('score')));
    for (let i = 0; i < 40; i++) await robot.keyboard.press('ArrowLeft');
    const inChunks = new Blob([honest]).stream();
    for (const body of [inChunks, '{"score":9999}', JSON.stringify(await robot.replay()), ' '.repeat(8_000_001)]) {
      const response = await fetch('http://127.0.0.1:' + server.address().port, { method: 'POST', body, duplex: 'half' });
      console.log(response.status, await response.text());
    }
    await robot.close();
    server.close();`,
  );
  succeeds(project.tool('vite', 'build'));
  succeeds(project.run('npx --no -- phaser-twister verify dist/index.html run.json --seed any --allow storage'));
  succeeds(project.tool('vitest', 'run game.test seeds.test'));
  succeeds(project.run(blocksOf('docs/testing.md', 'sh')[0].code.replace('npx', 'npx --no --')));
  expect(project.run('node post.js').stdout).toMatch(/^(\d+)\n200 {"score":\1}\n400 .*\n422 .*Too fast.*\n413 /);
});
