// npm run sweep [-- SEEDS]: checks every promise on 100,000 seeds of each generator, with options of every kind.

import { GENERATORS, sweep } from './generators.js';

const BATCH = 1000;
const seeds = Number(process.argv[2] ?? 100_000);
if (!Number.isSafeInteger(seeds) || seeds < 1) {
  console.error('Usage: npm run sweep -- [SEEDS]');
  process.exit(2);
}

for (const name of Object.keys(GENERATORS)) {
  const failures = [];
  for (let firstSeed = 0; firstSeed < seeds; firstSeed += BATCH)
    failures.push(...sweep(name, Math.min(BATCH, seeds - firstSeed), { firstSeed }));
  console.log([`${name}: ${failures.length} of ${seeds} seeds break a promise`, ...failures.slice(0, 5)].join('\n  '));
  if (failures.length > 0) process.exitCode = 1;
}
