import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { ENTRY_FIELDS, TABLE_FIELDS } from '../../plugin/loot/rules/definition.ts';
import { lootFile, problemsOf } from '../support/loot.ts';
import { times } from '../support/statistics.ts';

const schema = JSON.parse(readFileSync('loot.schema.json', 'utf8'));
const fitsSchema = new Ajv({ strictTypes: false }).compile(schema);
const withEntry = (entry, fields = {}) => ({
  tables: { chest: { ...fields, entries: [{ item: 'gold', weight: 1 }, entry] } },
});
const chain = (length, rolls) => ({
  tables: Object.fromEntries(
    times(length, (i) => [`t${i}`, { rolls, entries: [i + 1 < length ? { table: `t${i + 1}` } : { item: 'gold' }] }]),
  ),
});

it.each([
  [{ wieght: 1, chance: 1 }, /no field "wieght" \(the nearest is "weight"\)/],
  [{ weight: 1, table: 'chest' }, /both item and table/],
  [{ weight: -1 }, /weight is -1/],
  [{ weight: '1' }, /weight is "1"/],
  [{ weight: null }, /weight is null/],
  [{ chance: 5 }, /could mean 5% or 1\/5/],
  [{ chance: 1, scale: { luck: 1 } }, /does not go with a chance/],
  [{ weight: 1, cost: 0 }, /cost is 0/],
  [{ weight: 1, count: -1 }, /count is -1/],
  [{ weight: 1, count: 'lots' }, /count is "lots"/],
  [{ weight: 1, pity: 0 }, /pity is 0/],
  [{ weight: 1, pity: { by: 5 } }, /pity.from is undefined/],
  [{ weight: 1, limit: -1 }, /limit is -1/],
  [{ weight: 1, when: { depth: { mim: 1 } } }, /"mim".*nearest is "min"/],
  [{ weight: 1, when: { biome: [] } }, /when.biome is an empty array/],
])('refuses the entry %o by its place, as the schema does', (fields, cause) => {
  const source = withEntry({ item: 'gem', ...fields }, { budget: 5 });
  expect(problemsOf(source)[0]).toMatch(/^table "chest", entry 2 \("gem"\): /);
  expect(problemsOf(source)[0]).toMatch(cause);
  expect(fitsSchema(source)).toBe(false);
});

it.each([
  [withEntry({ weight: Infinity }), /weight is Infinity/],
  [withEntry({ weight: 1, scale: { luck: Number.NaN } }), /scale.luck is NaN/],
  [withEntry({ chance: '1/0' }), /chance is "1\/0"/],
  [withEntry({ weight: 1, count: '4-1' }), /low to high/],
  [withEntry({ weight: 1, count: '1d4-5' }), /from 0 up/],
  [withEntry({ weight: 1, count: '99999d6' }), /limit is 1000 dice/],
  [withEntry({ weight: 1, pity: { from: 9, by: 5 } }), /pity.by is 5/],
  [withEntry({ weight: 1, cost: 2 }), /table with a budget/],
  [withEntry({ item: 'gem' }), /no weight or chance/],
  [withEntry({ table: 'chets', weight: 1 }), /no table "chets" \(the nearest is "chest"\)/],
  [withEntry({ table: 'constructor', weight: 1 }), /no table "constructor"/],
  [withEntry('gem'), /entry 2: it is "gem"/],
  [withEntry({ weight: 1 }, { rolls: 1, budget: 1 }), /both rolls and budget/],
  [withEntry({ weight: 1, cost: 0.001 }, { budget: 1e6 }), /steps/],
  [{ tables: { a: { entries: [] } } }, /one or more entries/],
  [{ tabels: {} }, /no tables/],
  [
    {
      tables: { a: { entries: [{ table: 'b' }] }, b: { entries: [{ table: 'c' }] }, c: { entries: [{ table: 'b' }] } },
    },
    /"b" -> "c" -> "b"/,
  ],
  [chain(30, 10), /steps, and the limit is 1000000/],
  [chain(20_000, 1), /nest deeper than the limit of 64/],
  ['{"tables": {"a": {"entries": [{}]},\n"a": {"entries": [{}]}}}', /line 2: "a" is given twice/],
  ['{"tables":\n {"a" 1}}', /line 2, column 7: .*colon expected/],
  [`{"tables":${'['.repeat(100_000)}`, /nests more than/],
  [new Uint8Array(33 * 2 ** 20), /larger than the limit of 32 MiB/],
])('refuses bad tables (case %#)', (source, cause) => {
  expect(problemsOf(source)[0]).toMatch(cause);
});

it('holds the nesting limit whichever way round the tables are written', () => {
  const reversed = ({ tables }) => ({ tables: Object.fromEntries(Object.entries(tables).reverse()) });
  for (const arrange of [(source) => source, reversed]) {
    expect(problemsOf(arrange(chain(64, 1)))).toEqual([]);
    expect(problemsOf(arrange(chain(65, 1)))).toHaveLength(1);
  }
});

it('treats __proto__ as an ordinary name', () => {
  for (const text of [
    '{"tables":{"__proto__":{"entries":[{"item":"constructor","limit":1}]}}}',
    'table,item,weight,limit\n__proto__,constructor,1,1',
  ]) {
    const [loot, rng] = [LootTables.parse(text), new Rng(1)];
    expect(loot.roll('__proto__', rng)).toEqual([{ item: 'constructor', count: 1 }]);
    expect(loot.roll('__proto__', Rng.fromSnapshot(JSON.stringify(rng.snapshot())))).toEqual([]);
  }
});

it('has a schema that knows every field, and passes good files', () => {
  const fieldsOf = (name) => Object.keys(schema.definitions[name].properties).sort();
  expect(fieldsOf('entry')).toEqual([...ENTRY_FIELDS, 'notes'].sort());
  expect(fieldsOf('table')).toEqual([...TABLE_FIELDS, 'entries', 'notes'].sort());
  for (const name of ['dungeon.json', 'every-field.json']) expect(fitsSchema(JSON.parse(lootFile(name)))).toBe(true);
});
