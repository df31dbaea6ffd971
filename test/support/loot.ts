import { readFileSync } from 'node:fs';
import { LootError, LootTables } from 'phaser-twister/core';

export const lootFile = (name) => readFileSync(`test/fixtures/loot/${name}`);

/** One table, named `t`. */
export const tableOf = (entries, fields = {}) => LootTables.parse({ tables: { t: { ...fields, entries } } });

export const totals = (drops) => Object.fromEntries(drops.map(({ item, count }) => [item, count]));

export function problemsOf(source) {
  try {
    LootTables.parse(source);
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
