import { readFileSync } from 'node:fs';
import { LootTables, Recorder } from 'phaser-twister/core';
import { beforeAll, expect, it } from 'vitest';
import { dungeon } from '../../example-game/dungeon/rules/dungeon.ts';
import { playUntil } from '../support/bot.js';
import { bundle } from '../support/bundle.js';
import { HOSTS } from './hosts.js';

const OTHERS = Object.keys(HOSTS).filter((name) => name !== 'Node');
const run = playUntil(
  new Recorder(dungeon(LootTables.parse(readFileSync('example-game/dungeon/loot.csv'))), { seed: 'engines' }),
  () => false,
);
const results = {};

beforeAll(async () => {
  const script = `${await bundle('test/same-bits/workload.js')}\nconst result = runWorkload(${JSON.stringify(run.replay())})`;
  for (const [name, host] of Object.entries(HOSTS)) results[name] = JSON.parse(await host(script));
}, 900_000);

it('compares at least 1,000 levels of each kind, and 100,000 results of everything else but the far skip', () => {
  const isEnough = (line) => /: \d{6} results|^(generate|levelFrom|place|stitch).*: 1000 results/.test(line);
  expect(results.Node.fingerprints.filter((line) => !isEnough(line))).toEqual([expect.stringMatching(/^skip/)]);
});

it.each(OTHERS)('gives the same bits in %s as in Node', (name) => {
  expect(results[name].fingerprints).toEqual(results.Node.fingerprints);
  expect(results[name].odds).toBe(results.Node.odds);
});

it.each(Object.keys(HOSTS))('verifies a whole run of the example game in %s', (name) => {
  expect(run.state().depth).toBeGreaterThan(2);
  expect(results[name].verdict).toEqual({ ok: true, state: run.state() });
});

it('can tell engines apart: native Math.log differs between them', () => {
  expect(new Set(Object.values(results).map(({ control }) => control)).size).toBeGreaterThan(1);
});
