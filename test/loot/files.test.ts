import { LootTables, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { lootFile, optionsOf, problemsOf } from '../support/loot.ts';
import { times } from '../support/statistics.ts';

const CONTEXT = { depth: 3, luck: 1, threat: 9, biome: 'cave', night: true };

function behaviour(source, options) {
  const [loot, rng] = [LootTables.parse(source, options), new Rng('files')];
  const [name] = loot.names;
  return {
    odds: loot.odds(name, CONTEXT),
    drops: times(300, () => loot.roll(name, rng, CONTEXT)),
    save: rng.snapshot(),
  };
}

const json = lootFile('dungeon.json').toString();
const csv = lootFile('dungeon.csv').toString();
const expected = behaviour(JSON.parse(json));
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each(['dungeon.json', 'dungeon.csv', 'excel-european.csv', 'excel-unicode.txt', 'untidy.csv'])(
  'reads %s to the same odds and the same drops',
  (name) => {
    expect(behaviour(lootFile(name), optionsOf(name))).toEqual(expected);
    expect(behaviour(new Uint8Array(lootFile(name)).buffer, optionsOf(name))).toEqual(expected);
  },
);

it('has a spelling in a sheet for every field, and a save moves between the two forms', () => {
  expect(behaviour(lootFile('every-field.csv'))).toEqual(behaviour(lootFile('every-field.json')));
});

it.each(
  Object.entries({
    'a sep= line': `sep=;\r\n${lootFile('excel-european.csv').toString('latin1')}`,
    'a sep= line with an unusual mark': `sep=~\n${csv.replaceAll(/,(?! )/g, '~')}`,
    'old Mac line ends': csv.replaceAll('\n', '\r'),
    'mixed line ends': csv.replace('\n', '\r\n'),
    'spaces after commas': csv.replaceAll(/,(?! )/g, ', '),
    'big-endian UTF-16': utf16(`\uFEFF${csv}`).swap16(),
    'decomposed accents': csv.normalize('NFD'),
    'a quoted decimal comma': csv.replace('22.5', '"22,5"'),
    'numbers formatted to two places': csv
      .replace(',60,', ',60.00,')
      .replace(',50,', ',50.00,')
      .replace('100%', '100.00%'),
    'an en dash': csv.replace('1-3', '1–3'),
    'ranges kept as text': csv.replace('1-3', '"=""1-3"""').replace('@gems', "'@gems"),
    'comments and a repeated header': csv.replace('gems,,ruby', `# gems\n${csv.split('\n')[0]}\ngems,,ruby`),
    'a row of sums': `${csv}Total,,,105,,,,`,
    'full-width digits': csv
      .replace(',60,', ',６０,')
      .replace('2d6', '２ｄ６')
      .replace('100%', '１００％')
      .replace('>= 3', '>= ３'),
    'Nothing. as a sentence': csv.replace('nothing', 'Nothing.'),
    'JSON under a comment': `// exported\n/* by hand */\n${json}`,
    'short rows': csv.replaceAll(/,+$/gm, ''),
    'JSON with a mark, comments and a trailing comma': `\uFEFF${json.replace('"rolls": 2,', '"rolls": 2, // two\n').replace('"count": 50', '"count": 50,')}`,
    'JSON in UTF-16': utf16(`\uFEFF${json}`),
  }),
)('reads a file with %s', (_, source) => {
  expect(behaviour(source)).toEqual(expected);
});

it('guesses no encoding, and reads UTF-16 with no mark once it is named', () => {
  for (const text of [csv, 'item,weight\ngold,1'])
    expect(problemsOf(utf16(text))[0]).toMatch(/name its encoding.*utf-16le/);
  expect(behaviour(utf16(csv), { encoding: 'utf-16le' })).toEqual(expected);
  expect(behaviour(utf16(`\uFEFF${csv}`), { encoding: 'gbk' })).toEqual(expected);
});

it('takes a decimal of three places where the rest of the sheet settles the mark', () => {
  const share = (text) => LootTables.parse(text).odds('t')[0].chance;
  expect(share('table;item;weight\nt;a;1,125\nt;b;0,875')).toBe(0.5625);
  expect(share('table,item,weight\nt,a,1.125\nt,b,9')).toBeCloseTo(1 / 9, 12);
  expect(share('table;item;weight\nt;a;1 000\nt;b;1000')).toBe(0.5);
});

describe('names the row and the cause of', () => {
  it('a range that became a date', () => {
    expect(problemsOf(lootFile('range-became-a-date.csv'))).toEqual([
      expect.stringMatching(
        /^row 3, table "chest", entry 2 \("potion"\): .*spreadsheet turned a range into a date.*1\.\.3/,
      ),
    ]);
  });

  it.each(['3-Jan', 'Jan-03', '03. Jan', '03-janv.', '1/3/2026', '01.03.2026', '2026-03-01', '2026-01-03 00:00:00'])(
    'the date %s',
    (date) => {
      expect(problemsOf(csv.replace('1-3', date))).toEqual([expect.stringMatching(/^row 3.*into a date.*1\.\.3/)]);
    },
  );

  it.each([
    ['100%', '5', /^row 6.*could mean 5% or 1\/5/],
    ['100%', '20-Jan', /^row 6.*fraction into a date.*1 in 20/],
    [',60,', ',"1,000",', /^row 2.*could mean 1000 or 1/],
    [',60,', ',"1,000.5",', /^row 2.*thousands separators/],
    [',60,', ',60%,', /^row 2.*chance column/],
    [',60,', ',#REF!,', /^row 2.*formula/],
    [',60,', ',,', /^row 2.*no weight or chance/],
    ['weight', 'wieght', /^row 1.*"wieght" is close to "weight"/],
    ['count', 'cuont', /^row 1.*"cuont" is close to "count"/],
    ['chance', 'Boss chance', /^row 1.*"Boss chance" is close to "chance"/],
    ['luck * 2', 'luck * 2,5', /^row 9.*more cells than the header/],
    ['luck * 2', 'luck', /^row 9.*scale is "luck"/],
    ['depth >= 3', 'depth => 3', /^row 7.*when is "depth => 3"/],
    ['depth >= 3', 'depth = 3-7', /^row 7.*range as 3\.\.7/],
    ['nothing', '', /^row 5.*item is blank/],
    ['chest,,potion', 'chest,3,potion', /^row 3.*rolls differs/],
    ['chest,,potion', 'Chest,,potion', /^row 3.*differs only in case/],
    ['chest,,potion', 'chest.,,potion', /^row 3.*case or punctuation/],
    ['nothing', 'Total', /^row 5.*row of sums/],
    ['gilded"', 'gilded', /^row 7: a quote is not closed/],
  ])('%s written as %s', (from, to, cause) => {
    expect(problemsOf(csv.replace(from, to))).toEqual([expect.stringMatching(cause)]);
  });

  it('a thousands point in a European sheet', () => {
    expect(problemsOf('table;item;weight\nt;a;1.000')).toEqual([expect.stringMatching(/^row 2.*could mean 1000 or 1/)]);
  });

  it('every problem at once, in order of row', () => {
    const broken = csv
      .replace('luck * 2', '?')
      .replace('@gems', '@gem')
      .replace(',60,', ',-1,')
      .replace('1-3', '3-Jan');
    expect(problemsOf(broken).map((problem) => problem.split(',')[0])).toEqual(['row 2', 'row 3', 'row 4', 'row 9']);
  });
});

it.each([
  ['', /empty/],
  ['just some words', /neither JSON, nor a sheet/],
  ['table,item,weight\n', /no entries/],
  ['table,weight\na,1', /no "item" column/],
  ['<!DOCTYPE html><html>', /web page/],
  [Buffer.from('PK\x03\x04'), /workbook/],
  [lootFile('excel-european.csv').toString('utf8'), /wrong encoding/],
  [lootFile('excel-unicode.txt').subarray(0, 101), /not valid utf-16le/],
])('says what is wrong with a file that holds no tables (case %#)', (source, cause) => {
  expect(problemsOf(source)).toEqual([expect.stringMatching(cause)]);
});
