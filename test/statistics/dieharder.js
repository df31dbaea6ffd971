// npm run dieharder [-- PATTERN]: Debian's dieharder on the parts of the generator that are our own design.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Rng } from 'phaser-twister/core';
import seedrandom from 'seedrandom';

const SIDE = 5000;
const WORDS = SIDE * SIDE;

/** Each with how many p-values to gather, so that it never needs more than WORDS words. */
const TESTS = Object.entries({
  diehard_birthdays: 100,
  diehard_operm5: 20,
  diehard_rank_32x32: 15,
  diehard_rank_6x8: 35,
  diehard_bitstream: 80,
  diehard_count_1s_stream: 100,
  diehard_parking_lot: 100,
  diehard_2dsphere: 100,
  diehard_3dsphere: 100,
  diehard_runs: 100,
  diehard_craps: 15,
  sts_monobit: 100,
  sts_runs: 100,
  sts_serial: 100,
  rgb_permutations: 40,
  rgb_kstest_test: 1000,
});

const rng = new Rng('dieharder');
const siblings = Array.from({ length: 64 }, (_, i) => rng.stream(`stream${i}`));
const baseline = seedrandom('dieharder');

/** Walks a square of tiles around the origin. */
function tiles(place) {
  return (i) => {
    const [x, y] = place(i % SIDE, Math.floor(i / SIDE));
    return rng.at(x - SIDE / 2, y - SIDE / 2) * 2 ** 32;
  };
}

const CONTROL = 'control: a 32-bit LCG, which must fail';
let lcg = 1;

const SOURCES = {
  '64 sibling streams, interleaved': (i) => siblings[i % siblings.length].uint32(),
  'the first word of derive(i)': (i) => rng.derive(i).uint32(),
  'at(x, y) along rows': tiles((along, line) => [along, line]),
  'at(x, y) along columns': tiles((along, line) => [line, along]),
  'at(x, y) along diagonals': tiles((along, line) => [along + line, along]),
  'baseline: seedrandom': () => baseline.int32(),
  [CONTROL]: () => {
    lcg = (Math.imul(lcg, 1664525) + 1013904223) >>> 0;
    return lcg;
  },
};

function dieharder(file, test, samples) {
  const columns = ['test_name', 'pvalues', 'assessment'].flatMap((column) => ['-D', column]);
  const { stdout, stderr, error } = spawnSync(
    'dieharder',
    ['-g', '201', '-f', file, '-d', test, '-p', samples, ...columns],
    { encoding: 'utf8' },
  );
  if (error) throw new Error(`Could not run dieharder; on Debian, apt-get install dieharder (${error.message})`);
  if (/rewound/.test(stdout + stderr)) throw new Error(`${test} used the same words twice`);
  const verdicts = stdout.match(/PASSED|WEAK|FAILED/g);
  if (!verdicts) throw new Error(`${test} gave no verdict: ${stdout}${stderr}`);
  return verdicts.map((verdict) => ({ test, verdict }));
}

const folder = mkdtempSync(join(tmpdir(), 'dieharder-'));
const file = join(folder, 'words');
try {
  console.log('| Source | Passed | Weak | Failed |\n| --- | --- | --- | --- |');
  for (const [name, word] of Object.entries(SOURCES).filter(([each]) => new RegExp(process.argv[2] ?? '').test(each))) {
    writeFileSync(
      file,
      new Uint32Array(WORDS).map((_, i) => word(i)),
    );
    const results = TESTS.flatMap(([test, samples]) => dieharder(file, test, samples));
    const [passed, weak, failed] = ['PASSED', 'WEAK', 'FAILED'].map((kind) =>
      results.filter(({ verdict }) => verdict === kind),
    );
    const listed = (some) =>
      some.length === 0 || name === CONTROL
        ? some.length
        : `${some.length} (${[...new Set(some.map(({ test }) => test))].join(', ')})`;
    console.log(`| ${name} | ${passed.length} | ${listed(weak)} | ${listed(failed)} |`);
    if (failed.length > 0 !== (name === CONTROL)) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
