// Follows docs/tutorial.md in a project that has the tarball installed, and looks at each step in Chromium.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openGame } from 'phaser-twister/node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { watchedPage } from '../browser/game-page.ts';
import { useChromium } from '../replay/player.js';
import { chromiumPath } from '../support/chromium.js';
import { exploreUntil } from '../support/crypt.js';
import { installedProject } from '../support/installed.js';
import { blocksOf } from '../support/manual.ts';
import { serveFolder } from '../support/serve.js';
import { tutorialSteps } from '../support/tutorial.js';

const chromium = useChromium();
const [setup, verifying] = blocksOf('docs/tutorial.md', 'sh').map(({ code }) => code.trim().split('\n'));
const SHOWN = [
  /^Seed fox rolls \d+/,
  /^ground$/,
  /walls.* hero/,
  / rat/,
  /Floor 1/,
  /chest 0.*Floor 1/s,
  /stairs.*Floor 1/s,
];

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

it.each(['crypt.ts', 'floor.ts', 'drops.loot.csv', 'main.ts'])("the tutorial ends with the example's %s", (name) => {
  const example = readFileSync(`example-game/crypt/${name}`, 'utf8').replace(
    /const game = |Object\.assign\(window.*/g,
    '',
  );
  expect(codeOf(tutorialSteps().at(-1).files[`src/${name}`])).toEqual(codeOf(example));
});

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
    await game.keyboard.press('s');
    expect((await exploreUntil(game, ({ floor }) => floor === 2)).gold).toBeGreaterThan(0);
    await game.keyboard.press('l');
    await game.until(({ scene }) => scene.getScene('Crypt').progress.floor === 1, { maxTicks: 5 });
    writeFileSync(join(project.folder, 'run.json'), JSON.stringify(await game.replay()));
    const stdout = expect.stringContaining(/prints `(claims.*?)`/.exec(readFileSync('docs/tutorial.md', 'utf8'))[1]);
    expect(project.run(verifying.at(-1).replace('npx', 'npx --no --'))).toMatchObject({ status: 0, stdout });
  });
});
