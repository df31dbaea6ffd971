// This checkout beside the last release, which is built from git and runs its own cases of the same names.

import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const RELEASE = { version: '1.2.0', commit: 'e9f62c4' };
const ROUNDS = 3;
const NOISE = 1.05;
const CASES = ['float', 'between', 'gaussian', 'at', 'pick of 8', 'BandTable.at', 'chest', '30 scaled entries'];

const VERIFYING = `
  import { verifyGame } from 'phaser-twister/node';
  import { buildArcade, recordArcade } from './test/support/arcade.js';
  const page = await buildArcade(process.argv[1]);
  const replay = await recordArcade(page, 3600);
  const times = [];
  for (let i = 0; i < 5; i++) {
    const start = performance.now();
    if (!(await verifyGame(page, replay)).ok) throw new Error('The run did not verify');
    times.push(performance.now() - start);
  }
  console.log(Math.min(...times));`;

/** Each row is what was measured, the figure, the kind of target and the target. */
export function lastReleaseRows() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const row = (what, ...args) => {
    const times = [[], []];
    for (let round = 0; round < ROUNDS; round++)
      for (const [i, cwd] of ['.', folder].entries())
        times[i].push(Number(execFileSync(process.execPath, args, { cwd })));
    return [
      `times as long as in ${RELEASE.version}: ${what}`,
      Math.min(...times[0]) / Math.min(...times[1]),
      'at most',
      NOISE,
    ];
  };
  try {
    execSync(`git archive ${RELEASE.commit} | tar -x -C "${folder}"`);
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
    execSync('node scripts/build.js', { cwd: folder });
    return [
      ...CASES.map((name) => row(name, 'test/bench/in-node.js', name)),
      row('verifying a minute', '--input-type=module', '--eval', VERIFYING, join(folder, 'arcade')),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
