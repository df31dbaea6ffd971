// npm run bench [-- PATTERN] [--node]: the built package beside its peers, as Markdown tables.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { bundle } from '../support/bundle.js';
import { chromiumPath, launchChromium, onPath } from '../support/chromium.js';
import { serve } from '../support/serve.js';
import { commandRows } from './commands.js';
import { lastReleaseRows } from './last-release.js';
import { recordingRows } from './recording.js';
import { savingRows } from './saving.js';
import { verifyingRows } from './verifying.js';

const CPP = 'C++ std::mt19937';
const ROUNDS = 3;

/** Our case, the peer's, and how many times faster ours should be. */
const FASTER = [
  ['float', 'pure-rand float', 1.5],
  ['float', 'stdlib float', 1.5],
  ['float', 'Phaser frac', 2],
  ['float', 'seedrandom', 4],
  ['float', 'pure-rand xoroshiro128+', 1],
  ['between', 'pure-rand between', 1.2],
  ['between', 'Phaser between', 3],
  ['gaussian', 'rot.js getNormal', 1.5],
  ['gaussian in a bare loop', 'rot.js in a bare loop', 1.5],
  ['gaussian', 'd3 normal', 1.1],
  ['exponential', 'd3 exponential', 1],
  ['poisson', 'd3 poisson', 1],
  ['binomial', 'd3 binomial', 1],
  ['at', 'simplex-noise', 1.1],
  ['scatter 100 wide', 'fast-2d-poisson 100 wide', 1.5],
  ['scatter a room', 'fast-2d-poisson a room', 0.5],
  ['checksum', 'JSON.stringify', 0.33],
  ['pick of 8', 'chance weighted of 8', 4],
  ['pick of 1000', 'chance weighted of 1000', 50],
  ['fill', 'pure-rand fill', 4],
  ['fill', CPP, 2],
  ['snapshot and restore', 'pure-rand state', 5],
  ['derive', 'random-js seedWithArray', 3],
  ['restore at 10^8', 'random-js discard', 30],
  ['dungeon', 'rot.js Digger', 10],
  ['dungeon', '@mikewesthad/dungeon', 1.5],
  ['cave', 'rot.js Cellular', 15],
  ['stitch 12 rooms', 'rot.js Digger', 25],
  ['stitch 12 odd rooms with halls', 'rot.js Digger', 15],
  ['stitch 12 rooms in eight forms', 'rot.js Digger', 15],
  ['stitch 12 rooms with accept', 'rot.js Digger', 15],
  ['maze', 'rot.js EllerMaze', 1],
  ['noise', 'fastnoise-lite', 1.1],
  ['stepsFrom', 'rot.js Dijkstra', 10],
];

/** Two of our cases, and how many times the cost of the second the first may be. */
const NO_DEARER = [
  ['restore at 2^53 - 1', 'restore at 10^8', 3],
  ['float in a scene', 'float', 1.1],
  ['BandTable.at', 'at', 1.3],
  ['chest', 'hand-written chest', 3],
  ['chest with changing luck', 'chest', 2],
  ['30 scaled entries with changing luck', '30 scaled entries', 2],
  ['unique picks of 20,000', 'unique picks of 2,000', 3],
  ['refuse 500,001', 'parse 50,000', 1],
  ['refuse ten million JSON entries', 'parse 500,000', 1],
  ['pass over ten million blank rows', 'parse 500,000', 1],
  ['parse 100,000', 'parse 10,000', 13],
  ['verify 1,000,000', 'verify 100,000', 13],
  ['scatter 1,000 wide', 'scatter 100 wide', 13],
  ...['dungeon', 'cave', 'maze', 'node map', 'place', 'connect', 'exact noise'].map((name) => [
    `${name}, ten times the area`,
    name,
    13,
  ]),
  ['fillLayer from a table', 'putTilesAt of those tiles', 1.5],
  ['fillLayer from autotile', 'putTilesAt of those walls', 3],
  ['room grid, ten times the rooms', 'room grid', 13],
  ['12 rooms from a snapshot', 'stitch 12 rooms', 1],
  ['300 rooms from a snapshot', 'stitch 300 rooms', 1],
  ['stitch 120 rooms', 'stitch 12 rooms', 15],
  ['stitch 12 rooms, with new options', 'stitch 12 rooms', 5],
  ['dungeon, generated and furnished', 'dungeon, ten times the area', 25],
  ['stitch 300 rooms, and furnish them', 'stitch 300 rooms', 25],
  ['read 40 rooms from LDtk', 'read 40 rooms from Tiled', 1.5],
  ['add.level of rooms', "Phaser's own building of that map", 1.5],
];

const { values: flags, positionals } = parseArgs({ options: { node: { type: 'boolean' } }, allowPositionals: true });
const isChosen = ([ours]) => new RegExp(positionals[0] ?? '').test(ours);
const hasBrowser = Boolean(chromiumPath) && !flags.node;
const names = [...new Set([...FASTER, ...NO_DEARER].filter(isChosen).flatMap((row) => row.slice(0, 2)))];
const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' });

function timeCpp() {
  const compiler = onPath('g++', 'clang++');
  if (!compiler) return Number.NaN;
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    run(compiler, '-O3', '-march=native', '-std=c++17', 'test/bench/fill.cpp', '-o', join(folder, 'fill'));
    return Number(run(join(folder, 'fill')));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The best of several rounds, each through every case, so that a noisy moment does not fall on one side. */
async function timeAll(time) {
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) samples.get(name).push(name === CPP ? timeCpp() : await time(name));
  }
  return new Map([...samples].map(([name, times]) => [name, Math.min(...times)]));
}

async function timeInChromium() {
  const server = await serve({
    '/': '<meta charset="utf-8"><script src="bench.js" defer></script>',
    '/bench.js': await bundle('test/bench/in-browser.js'),
  });
  const browser = await launchChromium();
  console.log(`Chromium ${browser.version()}`);
  try {
    return await timeAll(async (name) => {
      // Each page has a context, and so a renderer process, of its own.
      const page = await browser.newPage();
      await page.goto(server.url);
      const nanoseconds = await page.evaluate((each) => window.measure(each), name);
      await page.close();
      return nanoseconds;
    });
  } finally {
    await browser.close();
    server.close();
  }
}

function duration(nanoseconds) {
  const [size, unit] =
    [
      [1e6, 'ms'],
      [1e3, 'µs'],
      [0, 'ns'],
    ].find(([least]) => nanoseconds >= least) ?? [];
  return unit ? `${Number((nanoseconds / (size || 1)).toPrecision(3))} ${unit}` : 'not run';
}

function printTable(titles, rows) {
  if (rows.length > 0)
    console.log(
      ['', ...[titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)].join('\n'),
    );
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
const node = await timeAll((name) => Number(run(process.execPath, 'test/bench/in-node.js', name)));
const browser = hasBrowser ? await timeInChromium() : new Map();

function compare([ours, other, target], isFaster) {
  const ratio = (times) => (isFaster ? times.get(other) / times.get(ours) : times.get(ours) / times.get(other));
  const show = (times) => (Number.isNaN(ratio(times)) ? 'not run' : `${ratio(times).toFixed(2)}x`);
  const isMissed = isFaster ? ratio(node) < target : ratio(node) > target;
  return [
    ours,
    duration(node.get(ours)),
    other,
    duration(node.get(other)),
    `${target}x`,
    show(node) + (isMissed ? ' **missed**' : ''),
    show(browser),
  ];
}

printTable(
  ['Ours', 'Time', 'Peer', 'Time', 'Target, faster by', 'Node', 'Chromium'],
  FASTER.filter(isChosen).map((row) => compare(row, true)),
);
printTable(
  ['Case', 'Time', 'Against', 'Time', 'Target, at most', 'Node', 'Chromium'],
  NO_DEARER.filter(isChosen).map((row) => compare(row, false)),
);

function memoryRows() {
  const heap = ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256'];
  const bytes = JSON.parse(run(process.execPath, ...heap, 'test/bench/memory.js'));
  return [
    ['bytes allocated by a single draw, the worst of seven kinds', bytes.draw, 'at most', 1],
    ['bytes for a stream never drawn from', bytes.unused, 'at most', 2496],
    ['bytes for a stream in use', bytes.used, 'at most', 6000],
    ['bytes left by a dropped stream', Math.max(0, bytes.dropped), 'at most', 100],
    ['bytes a tile that a dungeon keeps, after `place` and `roomAt`', bytes.tile, 'at most', 8],
  ];
}

function largeLevelRows() {
  const [ours, autotiled, own, ownAutotiled] = ['ours', 'autotiled', 'own', 'own autotiled'].map((way) =>
    JSON.parse(run(process.execPath, '--expose-gc', 'test/bench/large-level.js', way)),
  );
  return ['bytes', 'time'].flatMap((cost) => [
    [`times the ${cost} of a map with insertNull: add.level of 1,000 rooms`, ours[cost] / own[cost], 'at most', 1.5],
    [
      `times the ${cost} of a map with insertNull: the same, autotiled`,
      autotiled[cost] / ownAutotiled[cost],
      'at most',
      1.5,
    ],
  ]);
}

async function sizeRows() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const bytesOf = async (list) => {
    const entry = join(folder, 'entry.js');
    writeFileSync(
      entry,
      `import { ${list} } from ${JSON.stringify(resolve('dist/index.js'))}; globalThis.used = [${list}];`,
    );
    return gzipSync(await bundle(entry, { minify: true, format: 'es', external: ['phaser'] })).length;
  };
  const all =
    'generateDungeon, generateCave, generateMaze, generateRoomGrid, generateNodeMap, levelFrom, createNoise, autotile';
  const added = (await bytesOf(`Rng, ${all}`)) - (await bytesOf('Rng'));
  const rooms = (await bytesOf('RngPlugin, LevelPlugin, stitchRooms')) - (await bytesOf('RngPlugin'));
  rmSync(folder, { recursive: true });
  return [
    ['bytes that all of levels and terrain add to `Rng`, gzipped', added, 'at most', 15_000],
    ['bytes that `LevelPlugin` and `stitchRooms` add to `RngPlugin`, gzipped', rooms, 'at most', 30_000],
  ];
}

const figures = [
  ...(isChosen(['size']) ? await sizeRows() : []),
  ...(isChosen(['memory']) ? memoryRows() : []),
  ...(isChosen(['large level']) ? largeLevelRows() : []),
  ...(isChosen(['commands']) ? commandRows() : []),
  ...(isChosen(['last release']) ? await lastReleaseRows(hasBrowser) : []),
  ...(isChosen(['recording']) && hasBrowser ? await recordingRows() : []),
  ...(isChosen(['saving']) && hasBrowser ? await savingRows() : []),
  ...(isChosen(['verifying']) && hasBrowser ? await verifyingRows() : []),
];
printTable(
  ['What', 'Measured', 'Target'],
  figures.map(([what, measured, kind, target]) => [
    what,
    measured.toFixed(measured < 100 ? 2 : 0) +
      ((kind === 'at most' ? measured <= target : measured >= target) ? '' : ' **missed**'),
    `${kind} ${target}`,
  ]),
);
