import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { useChromium } from '../../replay/player.js';
import { chromiumPath, onPath } from '../../support/chromium.js';
import { serve } from '../../support/serve.js';
import { IMAGES, ROOMS } from './rooms.js';

const chromium = useChromium();
const rooms = Object.entries(ROOMS);
const canRun = process.env.REQUIRE_BROWSER || (chromiumPath && onPath('tmxrasterizer'));

describe.skipIf(!canRun)("add.level, beside Tiled's own renderer", () => {
  const files = Object.fromEntries(Object.entries(IMAGES).map(([name, bytes]) => [`/${name}`, bytes]));

  beforeAll(() => {
    const folder = mkdtempSync(join(tmpdir(), 'tiled-'));
    const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen' };
    for (const [name, bytes] of Object.entries(IMAGES)) writeFileSync(join(folder, name), bytes);
    rooms.forEach(([, { map, twin = map }], number) => {
      const [source, picture] = [join(folder, 'room.json'), join(folder, 'room.png')];
      writeFileSync(source, JSON.stringify(twin));
      execFileSync('tmxrasterizer', ['--no-smoothing', '--advance-animations', '1', source, picture], {
        env,
        stdio: 'pipe',
      });
      Object.assign(files, { [`/${number}.tmj`]: JSON.stringify(map), [`/${number}.png`]: readFileSync(picture) });
    });
    rmSync(folder, { recursive: true });
  });

  it.each(
    ['phaser', 'phaser3', 'phaser370'].flatMap((name) => ['WEBGL', 'CANVAS'].map((renderer) => [name, renderer])),
  )('shows the same pixels on %s with %s', async (name, renderer) => {
    const scripts = [
      `node_modules/${name}/dist/phaser.min.js`,
      'dist/phaser-twister.min.js',
      'test/phaser/pictures/page.js',
    ];
    const server = await serve({ ...files, '/': '<!doctype html><meta charset="utf-8"><body>' });
    const page = await chromium().newPage();
    onTestFinished(() => page.close().finally(server.close));
    await page.goto(server.url);
    for (const path of scripts) await page.addScriptTag({ path });
    expect(await page.evaluate((given) => compareAll(...given), [renderer, rooms])).toEqual(
      Object.fromEntries(rooms.map(([room]) => [room, 0])),
    );
  });
});
