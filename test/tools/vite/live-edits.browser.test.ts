import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../../support/chromium.js';
import { installedProject } from '../../support/installed.js';
import { workbookOf } from '../../support/workbook.ts';

const FORMATS = {
  csv: (item, weight = 1) => `table,item,weight\nchest,${item},${weight}`,
  xlsx: (item, weight = 1) =>
    workbookOf({
      chest: [
        ['item', 'weight'],
        [item, weight],
      ],
    }),
};

const gameFor = (file) => `
  import * as Phaser from 'phaser';
  import { RngPlugin, recordGame } from 'phaser-twister';
  import loot from './${file}';
  function update() {
    document.title = loot.roll('chest', this.rng)[0].item;
  }
  const plugins = { scene: [{ key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng' }] };
  recordGame();
  new Phaser.Game({ type: Phaser.CANVAS, width: 50, height: 50, plugins, scene: { update } });`;

let project = null;
let browser = null;

/** `vite dev`, and its address. */
async function startVite() {
  const args = ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--force'];
  const vite = spawn(process.execPath, args, { cwd: project.folder, env: { ...process.env, NO_COLOR: '1' } });
  onTestFinished(() => (vite.kill() ? once(vite, 'exit') : undefined));
  return new Promise((resolve, reject) => {
    vite.stdout.on('data', (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
    vite.on('exit', (status) => reject(new Error(`Vite ended with ${status}`)));
  });
}

async function saveAsSpreadsheetsDo(file, contents) {
  const locks = [`~$${file}`, `.~lock.${file}#`].map((name) => project.write(name, 'designer'));
  const temporary = project.write('A1B2C3.tmp', contents);
  rmSync(join(project.folder, file));
  // Long enough for the watcher to report the file as gone.
  await new Promise((resolve) => setTimeout(resolve, 400));
  renameSync(temporary, join(project.folder, file));
  for (const lock of locks) rmSync(lock);
}

describe.skipIf(!chromiumPath).each(['vite4', 'vite'])('with %s', (vitePackage) => {
  beforeAll(async () => {
    project = installedProject();
    project.link(vitePackage, 'vite');
    project.link('phaser');
    project.write(
      'vite.config.js',
      "import { lootFiles } from 'phaser-twister/vite'; export default { plugins: [lootFiles()] };",
    );
    browser = await launchChromium();
  });

  afterAll(() => browser?.close().finally(project.remove));

  it.each(Object.entries(FORMATS))('an edit to a .%s file reaches the running game', async (extension, sheetOf) => {
    const file = `drops.loot.${extension}`;
    project.write(file, sheetOf('gold'));
    project.write('index.html', '<script type="module" src="game.js"></script>');
    project.write('game.js', gameFor(file));
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const [loads, warnings] = [[], []];
    page.on('load', () => loads.push(page.url()));
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    const drops = (item) => expect.poll(() => page.title(), { timeout: 30_000 }).toBe(item);
    const overlay = page.locator('vite-error-overlay .message');

    await page.goto(await startVite());
    await drops('gold');
    project.write(file, sheetOf('gem'));
    await drops('gem');
    await saveAsSpreadsheetsDo(file, sheetOf('crown'));
    await drops('crown');

    await saveAsSpreadsheetsDo(file, sheetOf('dust', -1));
    expect(await overlay.textContent()).toMatch(/drops\.loot\.\w+: .*row 2/);
    await page.evaluate(() => Object.assign(document, { title: '' }).title);
    await drops('crown');
    await saveAsSpreadsheetsDo(file, sheetOf('ruby'));
    await drops('ruby');

    expect(await overlay.count()).toBe(0);
    expect(loads).toHaveLength(1);
    expect(warnings).toContainEqual(expect.stringContaining('will not verify'));
  });
});
