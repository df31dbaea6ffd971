// npm run sweep [-- SEEDS [KIND]]: checks every promise on 100,000 seeds of each generator, with options of every kind.

import { GENERATORS, sweep } from './generators.js';
import { sweepRooms } from './rooms/sweep-rooms.js';

const BATCH = 1000;
const seeds = Number(process.argv[2] ?? 100_000);
if (!Number.isSafeInteger(seeds) || seeds < 1) {
  console.error('Usage: npm run sweep -- [SEEDS [KIND]]');
  process.exit(2);
}

const SWEEPS = {
  ...Object.fromEntries(
    Object.keys(GENERATORS).map((name) => [name, (count, firstSeed) => sweep(name, count, { firstSeed })]),
  ),
  'stitched level': (count, firstSeed) => sweepRooms(count, { firstSeed, seedsOfASet: 20 }).failures,
};

for (const [name, sweepBatch] of Object.entries(SWEEPS).filter(([each]) => each.includes(process.argv[3] ?? ''))) {
  const failures = [];
  for (let firstSeed = 0; firstSeed < seeds; firstSeed += BATCH)
    failures.push(...sweepBatch(Math.min(BATCH, seeds - firstSeed), firstSeed));
  console.log([`${name}: ${failures.length} of ${seeds} seeds break a promise`, ...failures.slice(0, 5)].join('\n  '));
  if (failures.length > 0) process.exitCode = 1;
}
