// Sheets that could lose or misread what was typed, each with its right result.

import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { openWorkbook } from '../../plugin/loot/open-workbook.ts';
import { lootFile, meansOf, problemsOf } from '../support/loot.ts';
import { workbookOf } from '../support/workbook.ts';

const sheet = (name) => lootFile(`sheets/${name}`);
const warningsOf = (source, options) => LootTables.parse(source, options).warnings;
const firstDrop = (loot) => loot.roll(loot.names[0], new Rng(1))[0];
const inWorkbook = (...rows) => openWorkbook('test', workbookOf({ urn: rows }), {});

it.each([
  [sheet('hash-header-grid.csv'), 'rows', 'small', { rope: 0.75, lamp: 0.25 }],
  ['# by Ann,see the wiki,v2\nchest,rope,lamp\nsmall,3,1', 'rows', 'small', { rope: 0.75, lamp: 0.25 }],
  ['# floors,first,second\nitem,1,2\nrope,3,1\nlamp,1,1', 'columns', '1', { rope: 0.75, lamp: 0.25 }],
  ['# item,1,2\nrope,3,1\nlamp,1,1', 'columns', '1', { rope: 0.75, lamp: 0.25 }],
  [sheet('type-row.csv'), undefined, 'crate', { rope: 0.75, lamp: 0.25 }],
  ['chest,rope,lamp\nstring,int,float\nsmall,3,1', 'rows', 'small', { rope: 0.75, lamp: 0.25 }],
  [sheet('no-weight-column.csv'), undefined, 'crate', { rope: 0.5, lamp: 0.5 }],
  ['No.,Item,Qty\n1,rope,4\n2,lamp,', undefined, 'loot', { rope: 2, lamp: 0.5 }],
  [',item,weight,id\n0,rope,3,17\n1,lamp,1,4', undefined, 'loot', { rope: 0.75, lamp: 0.25 }],
  [sheet('item-named-as-source.csv').toString().replace('Mudling,', 'Mudling,\\'), undefined, 'Mudling', { Clay: 0.5 }],
])('reads case %# whole, with no warning', (source, grid, table, means) => {
  const loot = LootTables.parse(source, { grid });
  expect([meansOf(loot)[table], loot.warnings]).toEqual([means, []]);
});

it.each([
  [sheet('ignored-limit.csv'), undefined, '"limittimes" is not read'],
  ['item,weight,\nrope,3,7\nlamp,1,2', undefined, 'column 3'],
  ['chest,cost,rope,lamp\nsmall,50,3,1', 'rows', '"cost" holds numbers'],
  ['# box,rope,lamp\nsmall,1,2\nlarge,5,2', 'rows', 'if the comment above it is the header'],
  [sheet('source-column-unread.csv'), undefined, 'table "F_TOAD" would give I_WART 35%'],
  [sheet('item-named-as-source.csv'), undefined, 'write \\Clay'],
])('warns first of what case %# may lose', (source, grid, warning) => {
  expect(warningsOf(source, { grid })[0]).toContain(warning);
});

it('shows both columns that may name the tables', () => {
  expect(warningsOf(sheet('id-after-marker.csv')).join()).toMatch(
    /"1" would give 900 75%, 902.*"41" would give 900 75%, 901/,
  );
});

it.each(['#NV', '#N/D', '#N/B', '#Н/Д', '#¡REF!', '#¿NOMBRE?', '#NOM ?', '#DĚLENÍ_NULOU!', '#YOK', 'Fehler:502'])(
  'refuses the failed formula %s',
  (error) => {
    expect(problemsOf(sheet('error-in-german.csv').toString().replace('#NV', error))[0]).toContain('has failed');
    expect(() => warningsOf(`chest;rope;lamp\nsmall;3;${error}`, { grid: 'rows' })).toThrow('has failed');
  },
);

it('keeps `#1 fan` as a name, a long fraction as a number, and a long id as text', () => {
  expect(firstDrop(LootTables.parse('item,weight,data.id\n#1 fan,1,12345678901234567'))).toMatchObject({
    item: '#1 fan',
    data: { id: '12345678901234567' },
  });
  expect(firstDrop(LootTables.parse(sheet('long-fraction-in-data.csv'))).data).toEqual({ crit: 0.0333333333333333 });
});

it('refuses a sheet with no weights if numbers are unread, as they may be the weights', () => {
  for (const text of ['item,often\nrope,3\nlamp,1', 'table,item\ncrate,rope,3'])
    expect(problemsOf(text)[0]).toContain('no "weight" or "chance"');
});

it("refuses a workbook's text 1.500 among decimal commas, but not its number 1.125", async () => {
  await expect(openWorkbook('test', sheet('count-thousands-point.xlsx'), {})).rejects.toThrow('could mean 1500 or 1.5');
  expect(meansOf(await inWorkbook(['item', 'chance', 'count'], ['ash', '0,5', 1.125]))).toEqual({
    urn: { ash: 0.5625 },
  });
});

it("reads a workbook's line break as a CSV file's", async () => {
  const loot = await inWorkbook(['item', 'weight', 'data.a', 'data.b'], ['ash', 1, 'one\r\ntwo', 'one_x000D_\ntwo']);
  expect(firstDrop(loot).data).toEqual({ a: 'one\ntwo', b: 'one\ntwo' });
});

it('names the right row after many blank ones', () => {
  expect(problemsOf(`item,weight${'\n'.repeat(5000)}rope,lots`)[0]).toMatch(/^row 5001,/);
});

it('counts the entries of JSON while it reads them', () => {
  // The file is cut short, which a reader that went on to the end would report instead.
  expect(problemsOf(`{"tables":{"t":{"entries":[${'{},'.repeat(500_001)}`)).toEqual([
    expect.stringContaining('500000 entries'),
  ]);
});
