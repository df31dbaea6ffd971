import { LootError, LootTables } from 'phaser-twister';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startGame } from '../support/game.ts';
import { lootFile } from '../support/loot.ts';
import { serve } from '../support/serve.js';

async function load(...names) {
  const files = Object.fromEntries(
    names.filter((name) => name !== 'missing.csv').map((name) => [`/${name}`, lootFile(name)]),
  );
  const server = await serve(files, { 'access-control-allow-origin': '*' });
  onTestFinished(server.close);
  const failures = [];
  const create = vi.fn();
  function preload() {
    this.load.setBaseURL(server.url).on('loaderror', (file, error) => failures.push([file.key, error]));
    for (const name of names) this.load.loot(name, name);
  }
  const { scene, step } = await startGame({
    scenes: { Level: { preload, create }, Other: {} },
    loader: { maxRetries: 0 },
  });
  await vi.waitFor(() => {
    step();
    expect(create).toHaveBeenCalled();
  }, 20_000);
  return { scene, failures };
}

it('loads each form of a file, for every scene', async () => {
  const names = ['dungeon.json', 'excel-european.csv', 'excel-unicode.txt'];
  const { scene, failures } = await load(...names);
  const expected = LootTables.parse(lootFile('dungeon.csv')).odds('chest', { depth: 3 });
  for (const name of names) expect(scene('Other').cache.loot.get(name).odds('chest', { depth: 3 })).toEqual(expected);
  expect(failures).toEqual([]);
});

it('reports a bad file and a missing one, and still reaches create', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const { scene, failures } = await load('range-became-a-date.csv', 'missing.csv', 'dungeon.csv');
  const cause = /range-became-a-date.csv: row 3.*into a date/;
  expect(Object.fromEntries(failures)).toHaveProperty(['range-became-a-date.csv'], expect.any(LootError));
  expect([failures.length, scene().load.totalFailed]).toEqual([2, 2]);
  expect(logged).toHaveBeenCalledWith(expect.stringMatching(cause));
  expect(() => scene().cache.loot.get('range-became-a-date.csv')).toThrow(cause);
  expect(() => scene().cache.loot.get('missing.csv')).toThrow(/check its URL/);
  expect(scene().cache.loot.get('dungeon.csv').names).toEqual(['chest', 'gems']);
});
