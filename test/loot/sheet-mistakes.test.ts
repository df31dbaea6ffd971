import { LootTables, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { problemsOf } from '../support/loot.ts';
import { times } from '../support/statistics.ts';

const open = (...rows) => LootTables.parse(rows.join('\n'));
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

it.each([
  [',', '1', '"max(1,5,depth)"', 5, []],
  [',', '1', '"min(9; 4; depth * 2; 7)"', 4, []],
  [',', '1', '"max(0,5, depth)"', 3, [/decimal mark.*put ;/]],
  [';', '0,5', 'max(1,5,depth)', 3, [/decimal mark.*put ;/]],
  [';', '0,5', '"2 * max(1,5; 2,5; depth / 2)"', 5, []],
])('in a sheet with %j and the weight %s, reads the count %s as %i', (delimiter, weight, count, expected, warnings) => {
  const loot = open(
    ['table', 'item', 'weight', 'count'].join(delimiter),
    ['chest', 'gold', weight, count].join(delimiter),
  );
  expect([loot.odds('chest', { depth: 3 })[0].expected, loot.warnings]).toEqual([expected, matching(...warnings)]);
});

it.each(['#N/A', '5..3', '@prefixs'])('refuses the data cell %s, and names it', (cell) => {
  expect(problemsOf(`table,item,chance,data.hp\nwave,rat,100%,${cell}\n,bat,100%,2`)).toEqual(
    matching(new RegExp(`^row 2, table "wave", entry 1 \\("rat"\\): .*${cell.replace('@', '')}`)),
  );
});

it.each([
  [['1O', '2', '1..3'], [/row 2.*"1O"/]],
  [['2', '5%..10%', '2d6'], [/row 3.*"5%..10%"/]],
  [['\\boss', '2', '3'], []],
  [['low', 'high', '3', '4'], []],
])('looks for a lone text among the data %j', (cells, warnings) => {
  expect(open('table,item,weight,data.hp', ...cells.map((cell, i) => `wave,rat ${i},1,${cell}`)).warnings).toEqual(
    matching(...warnings),
  );
});

it('warns of a sum where a name belongs, but not of names with spaces or hyphens', () => {
  const conditions = ['floor + wave > 4', 'floor % 5 = 0', 'player level > 2', 'boss-kills >= 1'];
  const loot = open(
    'table,item,weight,when,count',
    ...conditions.map((when, i) => `wave,ogre ${i},1,${when},`),
    ',rat,1,,floor..floor * 3',
  );
  expect(loot.warnings).toEqual(matching(/row 2.*"floor \+ wave".*in the context/, /row 3/, /row 6.*"floor..floor"/));
});

it.each([
  ['count', '2d'],
  ['when', 'depth >'],
])('blames a bad %s on its row, in a sheet with no odds', (title, cell) => {
  expect(problemsOf(`table,item,${title}\nchest,gold,${cell}`)).toEqual(matching(/^row 2/));
});

it('warns of a row that comes again far away, and counts both', () => {
  const loot = open('monster,item,chance', 'toad,wart,20%', 'goat,horn,50%', 'goat,horn,50%', 'toad,wart,20%');
  expect(loot.warnings).toEqual(expect.arrayContaining(matching(/^row 5.*same as row 2/)));
  expect(loot.warnings.join()).not.toContain('same as row 3');
  expect(loot.odds('toad')[0].chance).toBeCloseTo(0.36);
});

it('takes a name with no item for a table that drops nothing', () => {
  expect(open('monster,item,chance', 'toad,wart,20%', 'moth,,').roll('moth', new Rng(1))).toEqual([]);
  expect(problemsOf('monster,item,chance,rolls\ntoad,wart,20%,\nmoth,,,2')).toEqual(matching(/"moth".*entries/));
});

it("warns that an affix's own data is dropped", () => {
  const loot = open('table,item,weight,data.prefix,data.bonus', 'weapon,axe,1,@prefixes,', 'prefixes,keen,1,,5');
  expect(loot.roll('weapon', new Rng(1))[0].data).toEqual({ prefix: ['keen'] });
  expect(loot.warnings).toEqual(matching(/^row 2.*data of that table is dropped/));
});

it('advises to read a column of sentences as notes', () => {
  expect(problemsOf('monster,item,chance,pity\ntoad,wart,20%,sure after a long dry spell')[0]).toContain(
    '{ "pity": "notes" }',
  );
});

it('refuses more long formulas than would fit in memory, from a sheet or an object', () => {
  const weight = times(120, () => 'a').join(' + ');
  const entries = times(20_000, (i) => ({ item: `i${i}`, weight }));
  for (const source of [
    `item,weight\n${entries.map(({ item }) => `${item},${weight}`).join('\n')}`,
    { tables: { t: { entries } } },
  ])
    expect(problemsOf(source)).toEqual(matching(/limit of 8000000 characters/));
});
