// npm run record-arcade: stores a new run of the arcade example, after a change to its rules that was meant.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyGame } from 'phaser-twister/node';
import { buildArcade, recordArcade } from '../test/support/arcade.js';

const folder = await buildArcade(mkdtempSync(join(tmpdir(), 'arcade-')));
const replay = await recordArcade(folder, 3600);
const verdict = await verifyGame(folder, replay, { seed: replay.seed });
rmSync(folder, { recursive: true });
if (!verdict.ok) throw new Error(verdict.message);
writeFileSync('test/fixtures/arcade-run.json', `${JSON.stringify(replay)}\n`);
console.log(
  `Stored a minute that ends with ${JSON.stringify(verdict.state)}. Put that in test/replay/headless/arcade.slow.test.ts.`,
);
