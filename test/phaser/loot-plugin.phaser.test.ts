import { LootError, LootTables } from 'phaser-twister';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadInGame } from '../support/game.ts';
import { lootFile } from '../support/loot.ts';

function load(...names) {
  return loadWith(names, (loader) => names.map((name) => loader.loot(name, name)));
}

function loadWith(names, queue) {
  const files = Object.fromEntries(
    names.filter((name) => name !== 'missing.csv').map((name) => [`/${name}`, lootFile(name)]),
  );
  return loadInGame(files, queue);
}

it('loads each form of a file, for every scene', async () => {
  const names = ['dungeon.json', 'dungeon.csv', 'excel-unicode.txt'];
  const { scene, failures } = await load(...names);
  const expected = LootTables.parse(lootFile('dungeon.csv')).odds('chest', { depth: 3, luck: 0 });
  for (const name of names)
    expect(scene('Other').cache.loot.get(name).odds('chest', { depth: 3, luck: 0 })).toEqual(expected);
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

it("takes every form that Phaser's own files take, and prints warnings", async () => {
  const warned = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  const names = [
    'dungeon.csv',
    'sheets/workbook.xlsx',
    'sheets/no-table.csv',
    'sheets/cp1250.csv',
    'dead-entry.csv',
    'sheets/grid-row-per-table.csv',
  ];
  const { scene, failures } = await loadWith(names, (loader) => {
    loader.loot('dungeon').loot({ key: 'book', url: names[1] });
    loader.loot([
      { key: 'lone', url: names[2] },
      { key: 'doubt', url: names[4] },
      { key: 'grid', url: names[5], grid: 'rows' },
    ]);
    loader.addPack({
      level: {
        files: [{ type: 'loot', key: 'polish', url: names[3], encoding: 'cp1250', columns: { weight: 'weight' } }],
      },
    });
  });
  const { loot } = scene().cache;
  expect(failures).toEqual([]);
  expect(['dungeon', 'book', 'lone'].map((key) => loot.get(key).names)).toEqual([
    ['chest', 'gems'],
    ['chest', 'gems'],
    ['lone'],
  ]);
  expect(loot.get('grid').names).toEqual(['wooden', 'silver', 'golden']);
  expect(loot.get('polish').odds('chest')[0].item).toBe('złoto');
  expect(warned.mock.calls).toEqual([[expect.stringMatching(/dead-entry.csv: row 3/)]]);
  expect(loot.remove('absent').remove('lone').exists('lone')).toBe(false);
});
