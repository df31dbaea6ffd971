import { readFileSync } from 'node:fs';
import { checksum, LootError, LootTables, Rng } from 'phaser-twister/core';
import { openWorkbook } from '../../plugin/loot/open-workbook.ts';

export const lootFile = (name) => readFileSync(`test/fixtures/loot/${name}`);

/** Excel on Windows saved this one in its code page. */
export const optionsOf = (name) => (name === 'excel-european.csv' ? { encoding: 'windows-1252' } : {});

export const openFixture = async (name, options = {}) =>
  name.endsWith('.xlsx') ? openWorkbook('test', lootFile(name), options) : LootTables.parse(lootFile(name), options);

/** A checksum of 50 rolls of each table. */
export function dropsOf(loot) {
  const rng = new Rng('pinned');
  const contextAt = (i) => ({
    depth: i % 7,
    luck: i % 3,
    biome: i % 4 ? 'cave' : 'sea',
    threat: i % 9,
    wave: i % 5,
    night: i % 2 === 0,
  });
  return checksum(
    Array.from({ length: 50 }, (_, i) => loot.names.map((name) => [name, loot.roll(name, rng, contextAt(i))])),
  );
}

/** One table, named `t`. */
export const tableOf = (entries, fields = {}) => LootTables.parse({ tables: { t: { ...fields, entries } } });

export const totals = (drops) => Object.fromEntries(drops.map(({ item, count }) => [item, count]));

export function problemsOf(source, options) {
  try {
    LootTables.parse(source, options);
  } catch (error) {
    if (error instanceof LootError) return error.problems;
    throw error;
  }
  return [];
}

const round = (number) => Number(number.toPrecision(6));
/** Each table's items, with their mean counts. */
export const meansOf = (loot, context = { depth: 1, biome: 'sea' }) =>
  Object.fromEntries(
    loot.names.map((name) => [
      name,
      Object.fromEntries(loot.odds(name, context).map(({ item, expected }) => [item, round(expected)])),
    ]),
  );
