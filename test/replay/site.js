import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { openGame } from 'phaser-twister/node';
import { afterAll } from 'vitest';
import { sealedText, sealOfText } from '../../plugin/replay/recorder/format/format.js';
import { png, wav } from '../support/assets.js';
import { bundle } from '../support/bundle.js';
import { serve } from '../support/serve.js';

const gameSource = (name) => readFileSync(`test/replay/games/${name}.js`, 'utf8');

const ASSETS = {
  'sheet.png': png(32, 16),
  'block.png': png(64, 64),
  'beep.wav': wav(0.25),
  'loot.csv': 'table,item,weight,count\nchest,gold,3,1-50\nchest,gem,1,\n',
};

/** A game of one scene with these methods. */
export const sceneOf = (methods, config = '') =>
  `start({ width: 300, height: 200, ${config} scene: { key: 'Level', ${methods} } })`;

/** The ways in which a page gets Phaser and this package. */
export const BUILDS = [
  'Phaser 4 as a module',
  'Phaser 3 as a module',
  'Phaser 4 from a script tag',
  'Phaser 3 from a script tag',
];

/** Each supported Phaser once. */
export const PHASERS = [...BUILDS.slice(2), 'Phaser 3.70 from a script tag'];

/** For runs that read all that a device has. */
export const REVEAL_ALL = { reveal: ['storage', 'crypto', 'dialog'] };
export const TRUSTING = { refuse: [], seed: null };

const libraries = new Map();

async function buildLibrary(build) {
  const phaser = build.includes('3.70') ? 'phaser370' : build.includes('3') ? 'phaser3' : 'phaser';
  if (build.includes('module')) {
    return bundle('test/replay/library.js', {
      alias: phaser === 'phaser3' ? { phaser: resolve('node_modules/phaser3') } : {},
    });
  }
  return `${readFileSync(`node_modules/${phaser}/dist/phaser.min.js`)};\n${readFileSync('dist/phaser-twister.min.js')}`;
}

/** The files of a page that runs one of games/, or `source`. `before` and `after` are the page's own scripts. */
export async function siteFiles({
  game,
  source = gameSource(game),
  build = BUILDS[0],
  before = '',
  after = '',
  files = {},
  ...setup
}) {
  if (!libraries.has(build)) libraries.set(build, buildLibrary(build));
  return {
    'index.html': `<!doctype html><meta charset="utf-8"><style>html, body { margin: 0; height: 100%; overflow: hidden }</style>
      <body><input id="field" style="position: fixed; right: 0; bottom: 0">
      <script src="library.js"></script><script src="prelude.js"></script><script src="game.js"></script><script src="after.js"></script>`,
    'library.js': await libraries.get(build),
    'prelude.js': `${before};\nglobalThis.setup = ${JSON.stringify({ options: {}, ...setup })};\n${gameSource('prelude')}`,
    'game.js': source,
    'after.js': after,
    ...ASSETS,
    ...files,
  };
}

export async function serveSite(site) {
  const files = await siteFiles(site);
  return serve({
    '/': files['index.html'],
    ...Object.fromEntries(Object.entries(files).map(([name, body]) => [`/${name}`, body])),
  });
}

export async function writeSite(folder, site) {
  mkdirSync(folder, { recursive: true });
  for (const [name, body] of Object.entries(await siteFiles(site)))
    if (body !== undefined) writeFileSync(join(folder, name), body);
  return join(folder, 'index.html');
}

/** Gives a function that writes a site and gives its page. They all take turns in one folder, whose process stays warm. */
export function useSiteFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'site-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (site) => {
    rmSync(folder, { recursive: true });
    return writeSite(folder, site);
  };
}

/** Gives a function that plays a site in Node by `script`, and gives the replay. */
export const playerOf =
  (write) =>
  async (site, script = (game) => game.step(90), options = {}) => {
    const game = await openGame(await write(site), { seed: 'amber-fox', ...options });
    try {
      await script(game);
      return await game.replay();
    } finally {
      await game.close();
    }
  };

/** As a cheat would: no check stands in the way, and the seal is made again. */
export function forged(replay, edit, more = {}) {
  const { lastCheck: _dropped, ...fields } = { ...replay, events: edit(structuredClone(replay.events)), ...more };
  return { ...fields, seal: sealOfText(sealedText(fields)) };
}

/** Runs of format 1, each with its game's source and own account. */
export const STORED_RUNS = JSON.parse(readFileSync('test/fixtures/version-1/game-runs.json', 'utf8'));
