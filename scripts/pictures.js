// npm run pictures: runs the code of the README and of docs/levels.md, renders and plays the crypt, and writes docs/pictures/.

import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, transformWithOxc } from 'vite';
import { launchChromium } from '../test/support/chromium.js';
import { exploreUntil } from '../test/support/crypt.js';

const PAINTING = `
  import * as lab from '/lab/pictures.ts';
  const pictures = {
    dungeon: lab.pictureOfLevel(dungeon),
    cave: lab.pictureOfLevel(cave),
    maze: lab.pictureOfLevel(maze),
    grid: lab.pictureOfRoomGrid(grid),
    nodes: lab.pictureOfNodeMap(nodes, 6),
    island: lab.pictureOfLevel(island, { colourAt: (x, y) => lab.TERRAIN_COLOURS[groundAt(x, y)] }),
  };
  window.pictures = Object.entries(pictures).map(([name, picture]) => {
    const canvas = document.createElement('canvas');
    lab.paintOn(canvas, picture, name === 'grid' ? 420 : 720);
    return [name, canvas.toDataURL().split(',')[1]];
  });`;

const programs = {};
const manual = {
  name: 'manual',
  resolveId: (id) => (id in programs ? id : undefined),
  load: async (id) => (id in programs ? (await transformWithOxc(programs[id], 'page.ts')).code : undefined),
};
const vite = await createServer({
  root: 'example-game',
  configFile: 'vite.config.ts',
  logLevel: 'error',
  plugins: [manual],
});
const [url] = (await vite.listen()).resolvedUrls.local;
const { blocksOf, programOf } = await vite.ssrLoadModule('../test/support/manual.ts');
programs['/readme.js'] = blocksOf('README.md', 'ts')[0].code;
programs['/rooms.js'] = readFileSync('scripts/room-pictures.js', 'utf8');
programs['/levels.js'] = programOf(blocksOf('docs/levels.md', 'ts')) + PAINTING;

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 900, height: 520 } });
const shoot = (name) => page.locator('canvas').screenshot({ path: `docs/pictures/${name}.png` });

await page.goto(`${url}crypt/?seed=fox`);
await page.waitForFunction(() => window.game?.scene.isActive('Crypt'));
await page.addStyleTag({ content: 'a, .phaser-twister-replay-bar { visibility: hidden }' });
await exploreUntil(page, ({ used }) => used.length === 2);
await shoot('crypt');

await page.goto(url);
await page.addStyleTag({ content: 'body { margin: 0 } h1, a { display: none }' });
await page.evaluate(() => document.head.append(Object.assign(document.createElement('base'), { href: '/crypt/' })));
await page.evaluate("import('/readme.js').then(() => import('/levels.js')).then(() => {})");
await page.waitForTimeout(1000);
await shoot('readme');
const ofRooms = await page.evaluate("import('/rooms.js').then(({ roomPictures }) => roomPictures())");
for (const [name, base64] of [...(await page.evaluate(() => window.pictures)), ...ofRooms])
  writeFileSync(`docs/pictures/${name}.png`, base64, 'base64');

await browser.close();
await vite.close();
