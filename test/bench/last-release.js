// This checkout beside the last release, which is built from git and runs its own cases of the same names.

import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { timeRecordedTick } from './recording.js';

const RELEASE = { version: '1.4.0', commit: 'd0e97ca' };
const ROUNDS = 3;
const NOISE = 1.05;
const CASES = [
  'float',
  'between',
  'gaussian',
  'at',
  'pick of 8',
  'BandTable.at',
  'chest',
  '30 scaled entries',
  'dungeon',
  'cave',
  'maze',
  'room grid',
  'node map',
  'stepsFrom',
  'place',
  'stitch 12 rooms',
  'stitch 300 rooms',
  'stitch 12 odd rooms with halls',
];

const VERIFYING = `
  import { verifyGame } from 'phaser-twister/node';
  import { buildArcade, recordArcade } from './test/support/arcade.js';
  const page = await buildArcade(process.argv[1]);
  const replay = await recordArcade(page, 3600);
  const times = [];
  for (let i = 0; i < 5; i++) {
    const start = performance.now();
    if (!(await verifyGame(page, replay, { seed: 'amber-fox' })).ok) throw new Error('The run did not verify');
    times.push(performance.now() - start);
  }
  console.log(Math.min(...times));`;

/** Each row is what was measured, the figure, the kind of target and the target. */
export async function lastReleaseRows(hasBrowser) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const inNode = (args) => (cwd) =>
    Number(
      String(execFileSync(process.execPath, args, { cwd }))
        .trim()
        .split('\n')
        .pop(),
    );
  const timers = {
    ...Object.fromEntries(CASES.map((name) => [name, inNode(['test/bench/in-node.js', name])])),
    'verifying a minute': inNode(['--input-type=module', '--eval', VERIFYING, join(folder, 'arcade')]),
    ...(hasBrowser && { 'a recorded tick': timeRecordedTick }),
  };
  try {
    execSync(`git archive ${RELEASE.commit} | tar -x -C "${folder}"`);
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
    execSync('node scripts/build.js', { cwd: folder });
    const rows = [];
    for (const [what, time] of Object.entries(timers)) {
      const [now, before] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        now.push(await time('.'));
        before.push(await time(folder));
      }
      const ratio = Math.min(...now) / Math.min(...before);
      rows.push([`times as long as in ${RELEASE.version}: ${what}`, ratio, 'at most', NOISE]);
    }
    return rows;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
