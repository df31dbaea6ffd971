// The command line on large inputs, from the start of its process to the end.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CLI = 'dist/tools/cli/main.js';
const WORLD = 'example-game/crypt/public/rooms/crypt.world';
const LIBRARY_ODDS = `
  import { readFileSync } from 'node:fs';
  import { LootTables } from 'phaser-twister/core';
  const tables = LootTables.parse(readFileSync(process.argv[1]));
  for (const name of tables.names) tables.odds(name);`;

function timeOf(...args) {
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    execFileSync(process.execPath, args, { maxBuffer: 2 ** 30 });
    return performance.now() - start;
  });
  return Math.min(...times);
}

export function commandRows() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const [sheet, out] = [join(folder, 'loot.csv'), join(folder, 'level.tmj')];
  const rows = Array.from({ length: 50_000 }, (_, i) => `table ${i % 500},item ${i},${1 + (i % 9)},1-${1 + (i % 4)}`);
  writeFileSync(sheet, ['table,item,weight,count', ...rows].join('\n'));
  const rooms = (count) => timeOf(CLI, 'rooms', WORLD, '--rooms', count, '--seed', '7', '--out', out);
  try {
    const odds = timeOf(CLI, 'odds', sheet) / timeOf('--input-type=module', '--eval', LIBRARY_ODDS, sheet);
    return [
      ['times as long as for 12 rooms: `rooms` for 1,000', rooms('1000') / rooms('12'), 'at most', 3],
      ['times as long as the library: `odds` on 50,000 rows', odds, 'at most', 1.5],
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
