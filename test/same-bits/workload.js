// Bundled from the built package, and run as it is by every engine.

import { checksum, LootTables, Rng, verifyReplay } from 'phaser-twister/core';
import vectors from '../../docs/vectors.json?raw';
import lootFile from '../../example-game/dungeon/loot.csv?raw';
import { dungeon } from '../../example-game/dungeon/rules/dungeon.ts';
import { perform, reviveBigints } from '../support/operations.js';

const RESULTS = 100_000;

const LEVELS = 1000;

function resultsOf(vector) {
  if (/^(generate|levelFrom|place|stitch)/.test(vector.op)) return perform(vector, LEVELS).out;
  // A scatter gives many points a call, and a far skip takes milliseconds.
  if (vector.op === 'scatter' && !vector.args[1].max) {
    const [shape, { avoid }] = vector.args;
    return perform({ ...vector, args: [shape, { spacing: avoid ? 0.018 : 0.033, avoid }] }, 1).out[0];
  }
  if (vector.op === 'scatter.spacingAt')
    return perform({ ...vector, args: [{ x: 0, y: 0, width: 10, height: 40 }, { spacing: 0.033 }, 0.006] }, 1).out[0];
  return perform(vector, vector.op === 'skip' && vector.args[0] > 1e6 ? 4 : RESULTS).out;
}

globalThis.runWorkload = (replay) => {
  const fingerprints = JSON.parse(vectors, reviveBigints).cases.map((vector, i) => {
    const results = resultsOf(vector);
    return `${vector.op} (case ${i}): ${results.length} results, ${checksum(results)}`;
  });
  // As text, since JavaScriptCore's shell has no TextDecoder.
  const loot = LootTables.parse(lootFile);
  const rng = new Rng('control');
  return JSON.stringify({
    fingerprints,
    odds: checksum(loot.names.map((name) => loot.odds(name, { depth: 5, threat: 7, luck: 0 }))),
    verdict: verifyReplay(dungeon(loot), replay),
    control: checksum(Array.from({ length: RESULTS }, () => Math.log(rng.float()))),
  });
};
