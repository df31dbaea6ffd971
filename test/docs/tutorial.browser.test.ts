// Follows docs/tutorial.md in a project that has the tarball installed, and looks at each step in Chromium.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openGame } from 'phaser-twister/node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { watchedPage } from '../browser/game-page.ts';
import { useChromium } from '../recording/player.js';
import { chromiumPath } from '../support/chromium.js';
import { exploreUntil } from '../support/crypt.js';
import { installedProject } from '../support/installed.js';
import { blocksOf } from '../support/manual.ts';
import { serveFolder } from '../support/serve.js';
import { tutorialSteps } from '../support/tutorial.js';

const chromium = useChromium();
const [setup, verifying] = blocksOf('docs/tutorial.md', 'sh').map(({ code }) => code.trim().split('\n'));
const SHOWN = [/^Seed fox rolls \d+/, /#{44}/, ...Array(5).fill(/^Floor 1/)];

describe.skipIf(!chromiumPath)('the tutorial', () => {
  let project = null;
  beforeAll(() => {
    project = installedProject();
    for (const name of ['phaser', 'jsdom']) project.link(name);
    for (const command of setup.filter((line) => /^(mkdir src|cp) /.test(line))) project.run(`bash -c '${command}'`);
  });
  afterAll(() => project?.remove());

  it.each(tutorialSteps().map((step, i) => ({ ...step, shown: SHOWN[i] })))('$title', async ({ files, shown }) => {
    for (const [path, code] of Object.entries(files)) project.write(path, code);
    expect(project.typeCheck(['src/main.ts'])).toBe('');
    project.write('src/main.ts', files['src/main.ts'].replace('new Phaser.Game', 'window.game = $&'));
    expect(project.tool('vite', 'build').status).toBe(0);
    const server = await serveFolder(join(project.folder, 'dist'));
    onTestFinished(server.close);
    const { page } = await watchedPage(chromium());
    await page.goto(`${server.url}/?seed=Fox`);
    const text = () => window.game?.scene.getScenes()[0]?.children.list.find((each) => each.text)?.text;
    expect(await (await page.waitForFunction(text)).jsonValue()).toMatch(shown);
  });

  it('ends in a game whose stairs can be reached, whose save loads, and whose run verifies', async () => {
    const game = await openGame(join(project.folder, 'dist'), { seed: 'fox' });
    onTestFinished(() => game.close());
    await game.until(({ scene }) => scene.isActive('Crypt'));
    await game.keyboard.press('s');
    expect((await exploreUntil(game, ({ floor }) => floor === 2)).gold).toBeGreaterThan(0);
    await game.keyboard.press('l');
    await game.until(({ scene }) => scene.getScene('Crypt').progress.floor === 1, { maxTicks: 5 });
    writeFileSync(join(project.folder, 'run.json'), JSON.stringify(await game.replay()));
    expect(project.run(verifying.at(-1).replace('npx', 'npx --no --')).status).toBe(0);
  });
});
