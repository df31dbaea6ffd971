// Sheets that could lose or misread what was typed, each with its right result.

import { strToU8, unzipSync, zipSync } from 'fflate';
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
  ['chest,rope,lamp,id\nsmall,3,1,7\nlarge,1,1,7', 'rows', '"id" is not read'],
  [sheet('item-named-as-source.csv'), undefined, 'write \\Clay'],
])('warns first of what case %# may lose', (source, grid, warning) => {
  expect(warningsOf(source, { grid })[0]).toContain(warning);
});

it.each([
  [
    'table,item,weight,Condition\nchest,dragon,1,depth >= 50\nbarrel,gem,1,depth >> 3',
    /^row 3.*when is.*"Condition": "notes"/,
  ],
  ['table,item,weight,Qty\nchest,gold,1,50\nbarrel,gem,1,2-Jan', /^row 3.*into a date/],
  ['Critter,item,weight\nrat,tail,1\nrat,tooth,1\ndragon,hoard,1', /^row 1.*"Critter": "table" \}, or "notes"/],
  [sheet('id-after-marker.csv'), /"id": "table"/],
  ['table,item,weight\nchest,gold,1\n# boss,axe,1\n,crown,1', /^row 4.*would join "chest"/],
  ['t,a,1\ntable,item,weight\nt,b,1', /^row 1.*above the header/],
  ['table,item,weight\nt,a,5%\n,b,1%', /add up to 6%.*"weight": "chance%"/],
  ['table,item,Weight %\nt,a,5\n,b,1', /add up to 6%.*"Weight %": "chance%"/],
  ['table,item,weight,drop_chance\nt,a,1,0.1\n,b,1,0.3', /"drop_chance": "chance"/],
  ['table,item,chance,min,max\nt,a,5%,2,4', /"min": "minCount"/],
  ['table,item,weight,Qty,Amount\nt,a,1,2,50', /"Amount" is not read/],
  ['table,item,weight,count,min count,max count\nt,a,1,2,3,4', /^row 2.*both a count/],
  ['table,item,weight,Requires\nt,a,1,depth > 3', /"Requires": "when"/],
  [
    'table,entry_type,item,weight\nchest,Item,gold,1\n,Table,gems,1\ngems,Item,ruby,1',
    /^row 3.*"entry_type".*write @gems/,
  ],
  ['table,item,chance\nchest,gem,5%\n,crown,', /^row 3.*would always drop; write 100%/],
  ['table,item,weight\nt,a,1\n,None,3', /^row 3.*write nothing.*write \\None/],
  ['table,item,weight,data.level\nt,a,1,1\n,,,5', /^row 3.*item is blank/],
  ['table,item,weight,data.level\nt,a,1,2d6 + depth', /^row 2.*not formulas/],
  ['table,item,weight,data.level\nt,a,1,1..5\n,b,1,3-Jan', /^row 3.*into a date/],
  [sheet('fullwidth-at.csv'), /^row 3.*plain @/],
  [sheet('comment-item.csv'), /^row 3.*first cell/],
  [sheet('total-weight.csv'), /^row 4.*sums/],
  [sheet('when-not.csv'), /^row 3.*write != for/],
  [sheet('weight-by-level.csv'), /"weight L2" is not read/],
  ['table;item;weight;count\nt;a;1;max(1,5,depth)', /^row 2.*put ; between/],
])('refuses case %#, which would be lost or misread, with its cure', (source, problem) => {
  expect(problemsOf(source)).toContainEqual(expect.stringMatching(problem));
});

it.each([
  ['chest,cost,rope,lamp\nsmall,50,3,1', /"cost" is a field of an entry/],
  ['# box,rope,lamp\nsmall,1,2\nlarge,5,2', /or the comment above it is the header/],
  ['mob,tail,tooth\nrat,20%,5%', /add up to 25%.*"weight": "chance%"/],
])('refuses the grid %j', (source, problem) => {
  expect(problemsOf(source, { grid: 'rows' })).toEqual([expect.stringMatching(problem)]);
});

it.each([
  [`item,weight\n${[...'abcdef'].map((item) => `${item},17%`).join('\n')}`, { a: 0.166667 }],
  ['item,weight,when\na,60%,\nb,40%,depth < 5\nc,40%,depth >= 5', { a: 0.6 }],
  ['item,Weight %\na,0.6\nb,0.4', { a: 0.6 }],
  ['item,weight,Drop %\na,3,75%\nb,1,25%', { a: 0.75 }],
  ['Rarity,item,weight\nrare,a,1\nrare,b,1\nepic,c,2', { a: 0.25 }],
  ['Done,item,weight\nyes,a,1\nyes,b,1\nno,c,2', { a: 0.25 }],
  ['Notes,Num,item,weight,Price,Requires\nnew,1,a,1,9,art\n,2,b,1,5,\n,3,c,2,5,', { a: 0.25 }],
  ['kind,item,weight\nTable,oak,1\nChair,pine,1\nChair,\\None,2', { oak: 0.25, None: 0.5 }],
  ['item,weight,data.caption,data.since\na,1,Sword + 1,3-Jan', { a: 1 }],
  ['Drops of 2.0\nitem,weight,when\na,1,depth = 1 || not biome = cave', { a: 1 }],
])('still opens %j, which is read rightly', (source, means) => {
  expect(meansOf(LootTables.parse(source)).loot).toMatchObject(means);
});

it('makes chances of percentages with the option that the refusal names', () => {
  const loot = LootTables.parse('table,item,Weight %\nt,a,5\n,b,1', { columns: { 'Weight %': 'chance%' } });
  expect(meansOf(loot)).toEqual({ t: { a: 0.05, b: 0.01 } });
});

it("reads a workbook's times and codes as they are shown, and rounds no weight", async () => {
  const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;
  const loot = await inWorkbook(
    ['item', 'weight', 'data.lasts', 'data.from', 'data.age'],
    [styled(5, 7), styled(5, 0.25), styled(6, 0.0208333333333333), styled(7, 46392.75), styled(8, 1.5)],
  );
  expect(firstDrop(loot)).toEqual({
    item: '007',
    count: 1,
    data: { lasts: '0:30:00', from: '2027-01-05T18:00:00', age: '36:00:00' },
  });
});

it("finds a workbook's main part wherever it lies", async () => {
  const files = unzipSync(
    workbookOf({
      urn: [
        ['item', 'weight'],
        ['ash', 1],
      ],
    }),
  );
  const moved = {
    '_rels/.rels': strToU8(
      '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="book/main.xml"/></Relationships>',
    ),
    'book/main.xml': files['xl/workbook.xml'],
    'book/_rels/main.xml.rels': strToU8(
      '<Relationships><Relationship Id="r0" Target="../sheets/one.xml"/></Relationships>',
    ),
    'sheets/one.xml': files['xl/s0.xml'],
  };
  expect(meansOf(await openWorkbook('test', zipSync(moved), {}))).toEqual({ urn: { ash: 1 } });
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
