// Follows docs/tutorial.md in a project that has the tarball installed, and looks at each step in Chromium.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openGame } from 'phaser-twister/node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readSave, writeSave } from '../../plugin/replay/recorder/format/save-format.ts';
import { watchedPage } from '../browser/game-page.ts';
import { useChromium } from '../replay/player.js';
import { chromiumPath } from '../support/chromium.js';
import { exploreUntil } from '../support/crypt.js';
import { installedProject } from '../support/installed.js';
import { blocksOf } from '../support/manual.ts';
import { serve, serveFolder } from '../support/serve.js';
import { tutorialSteps } from '../support/tutorial.js';

const chromium = useChromium();
const [setup, verifying] = blocksOf('docs/tutorial.md', 'sh').map(({ code }) => code.trim().split('\n'));
const SHOWN = [/^Seed fox rolls \d+/, /^ground$/, /walls.* hero/, / rat/, /chest 0/, /stairs/, /stairs.*Floor 1/s];

/** Runs in the page: the text or the name of each thing on the screen. */
function shownThings() {
  const things = window.game?.scene.getScenes().flatMap(({ children }) => children.list) ?? [];
  return things
    .map(({ text, layer, name, visible }) => (visible ? (text ?? layer?.name ?? name) : ''))
    .join(' ')
    .trim();
}

/** Its imports in any order, and then its other lines, without comments or indentation. */
function codeOf(source) {
  const lines = source
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('//'));
  const isImport = (line) => line.startsWith('import ');
  return [...lines.filter(isImport).sort(), ...lines.filter((line) => !isImport(line))];
}

it.each(['crypt.ts', 'floor.ts', 'drops.loot.csv', 'run.ts', 'main.ts'])(
  "the tutorial ends with the example's %s",
  (name) => {
    const example = readFileSync(`example-game/crypt/${name}`, 'utf8').replace(
      /const game = |Object\.assign\(window.*/g,
      '',
    );
    expect(codeOf(tutorialSteps().at(-1).files[`src/${name}`])).toEqual(codeOf(example));
  },
);

describe.skipIf(!chromiumPath)('the tutorial', () => {
  let project = null;
  beforeAll(() => {
    project = installedProject();
    for (const name of ['phaser', 'jsdom', 'vite']) project.link(name);
    for (const command of setup.filter((line) => /^(mkdir src|cp )/.test(line))) project.run(`bash -c '${command}'`);
  });
  afterAll(() => project?.remove());

  it.each(tutorialSteps().map((step, i) => ({ ...step, shown: SHOWN[i] })))('$title', async ({ files, shown }) => {
    for (const [path, code] of Object.entries(files)) project.write(path, code);
    project.write('src/main.ts', files['src/main.ts'].replace('new Phaser.Game', '(window as any).game = $&'));
    expect(project.tool('vite', 'build').status).toBe(0);
    expect(project.typeCheck(['src/main.ts'])).toBe('');
    const server = await serveFolder(join(project.folder, 'dist'));
    onTestFinished(server.close);
    const { page } = await watchedPage(chromium());
    await page.goto(`${server.url}/?seed=Fox`);
    await expect.poll(() => page.evaluate(shownThings), { timeout: 20_000 }).toMatch(shown);
  });

  it('ends in a game whose stairs can be reached, whose save loads, and whose run verifies', async () => {
    const game = await openGame(join(project.folder, 'dist'), { seed: 'fox' });
    onTestFinished(() => game.close());
    await game.until(({ scene }) => scene.isActive('Hud'));
    expect((await exploreUntil(game, ({ floor }) => floor === 2)).gold).toBeGreaterThan(0);
    await game.step(2);
    await game.keyboard.press('s');
    await game.reload();
    await game.until(({ scene }) => scene.isActive('Hud'));
    await game.keyboard.press('l');
    await game.until(({ scene }) => scene.getScene('Crypt').progress.floor === 2, { maxTicks: 5 });
    writeFileSync(join(project.folder, 'run.json'), JSON.stringify(await game.replay()));
    const stdout = expect.stringContaining(/It prints `(.*?)`/.exec(readFileSync('docs/tutorial.md', 'utf8'))[1]);
    expect(project.run(verifying.at(-1).replace('npx', 'npx --no --'))).toMatchObject({ status: 0, stdout });
  });

  it("goes on from a save in a later build with one more room and item, and the manual's server accepts only the honest run", async () => {
    const read = (path) => readFileSync(join(project.folder, path));
    const edit = (path, from, to) => project.write(path, String(read(path)).replace(from, to));
    let live = 'v1';
    const fileAt = (path) => join(project.folder, live, path === '/' ? 'index.html' : path);
    const server = await serve(
      new Proxy({}, { get: (_, path) => (existsSync(fileAt(path)) ? readFileSync(fileAt(path)) : undefined) }),
    );
    onTestFinished(server.close);
    const context = (await watchedPage(chromium())).page.context();
    const floorOf = (page) =>
      page.evaluate(() => [String(game.scene.getScene('Crypt').level), game.scene.getScene('Crypt').progress.floor]);
    async function visit() {
      const page = await context.newPage();
      await page.goto(`${server.url}/?seed=amber-fox`);
      await page.waitForFunction(() => window.game?.scene.isActive('Hud'));
      return page;
    }

    edit('src/main.ts', 'replayBar(run);', '(window as any).run = run;');
    expect(project.tool('vite', 'build --outDir v1').status).toBe(0);
    const first = await visit();
    const firstFloor = await floorOf(first);
    await exploreUntil(first, ({ used }) => used.includes('key'));
    await first.keyboard.press('s');
    await first.waitForFunction(() => localStorage.crypt);
    await first.close();

    project.write('public/rooms/annex.tmx', read('public/rooms/crossing.tmx'));
    edit('public/rooms/crypt.world', '"maps": [', '"maps": [{ "fileName": "annex.tmx" },');
    edit('src/drops.loot.csv', /$/, ',crown,900,,,\n');
    edit('src/progress.ts', 'gem: 0', 'gem: 0, crown: 0');
    edit('src/run.ts', "gameVersion: '1'", "gameVersion: '2'");
    live = 'v2';
    expect(project.tool('vite', 'build --outDir v2').status).toBe(0);
    const second = await visit();
    expect(await floorOf(second)).not.toEqual(firstFloor);
    await second.keyboard.press('l');
    await expect.poll(() => floorOf(second), { timeout: 10_000 }).toEqual(firstFloor);
    await exploreUntil(second, ({ floor }) => floor === 2);
    const [honest, gold] = await second.evaluate(() => [run.replay(), game.scene.getScene('Crypt').progress.gold]);

    const save = readSave(await second.evaluate(() => localStorage.crypt));
    const rich = writeSave({ ...save, body: save.body.replace(/"gold":\d+/, '"gold":9999') });
    await second.evaluate((text) => localStorage.setItem('crypt', text), rich);
    await second.close();
    const third = await visit();
    await third.keyboard.press('l');
    await third.waitForFunction(() => game.scene.getScene('Crypt').progress.gold === 9999);

    project.write('runs.json', JSON.stringify([honest, await third.evaluate(() => run.replay())]));
    project.write('leaderboard.js', blocksOf('docs/leaderboards.md', 'js')[0].code);
    edit('leaderboard.js', /BUILDS = .*/, "BUILDS = { 1: 'v1/index.html', 2: 'v2/index.html' };");
    edit('leaderboard.js', "gameVersion: '1'", "gameVersion: '2'");
    edit('leaderboard.js', 'state.score', 'state.gold');
    // The bot's fingers are quicker than a person's.
    edit('leaderboard.js', 'A_SECOND = 25', 'A_SECOND = 200');
    project.write(
      'post.js',
      `import { readFileSync } from 'node:fs';
      process.env.PORT = '0';
      const { server } = await import('./leaderboard.js');
      if (!server.listening) await new Promise((resolve) => server.once('listening', resolve));
      for (const run of JSON.parse(readFileSync('runs.json'))) {
        const response = await fetch('http://127.0.0.1:' + server.address().port, { method: 'POST', body: JSON.stringify(run) });
        console.log(response.status, await response.text());
      }
      server.close();`,
    );
    expect(project.run('node post.js').stdout).toMatch(new RegExp(`^200 {"score":${gold}}\\n422 .*save\\.crypt`));
  }, 300_000);
});
