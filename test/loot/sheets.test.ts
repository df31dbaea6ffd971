import fc from 'fast-check';
import { LootError, LootTables, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { openWorkbook } from '../../plugin/loot/open-workbook.ts';
import { lootFile, meansOf, problemsOf } from '../support/loot.ts';
import { workbookOf } from '../support/workbook.ts';

const sheet = (name) => lootFile(`sheets/${name}`);

it.each([
  ['qty.csv', { chest: { gold: 30, potion: 0.8 } }],
  ['minmaxcount.csv', { chest: { gold: 18, potion: 0.6 } }],
  ['condition.csv', { chest: { gold: 1, crown: 0 } }],
  ['picks.csv', { chest: { gold: 1.8, crown: 1.2 } }],
  ['programmer-headers.csv', { wolf: { pelt: 0.9, fang: 0.05 } }],
  ['no-table.csv', { loot: { gold: 0.6, potion: 0.4 } }],
  ['weight-pct.csv', { chest: { gold: 0.6, potion: 0.4 } }],
  ['chance-thousands.csv', { boss: { pet: 0.0002 } }],
  ['gsheets-checkbox.csv', { chest: { Gold: 0.92381, Potion: 0.783333, Gem: 0.292857 } }],
  ['stacked-title.csv', { chest: { gold: 0.6, potion: 0.4 }, boss: { crown: 1 } }],
  ['wider-second-header.csv', { chest: { gold: 0.6, bow: 0.2, pearl: 0.4 } }],
  ['stray-quotes.csv', { chest: { gold: 0.6, potion: 0.4 } }],
])('reads %s with no warning', (name, means) => {
  const loot = LootTables.parse(sheet(name));
  expect([meansOf(loot), loot.warnings]).toEqual([means, []]);
});

it.each([
  ['Enemy ID\tdropItem\tDROP_WEIGHT\tAmount (min)\tAmount (max)\nrat\ttail\t1\t2\t4', { rat: { tail: 3 } }],
  ['Item Name,Drop Weight\ntable,item,weight\nt,a,1', { t: { a: 1 } }],
  ['Item Name,Weight\na,1\nitem,weight,count\nb,1,4', { loot: { a: 0.5, b: 2 } }],
  ['item,rarity,weight\na,rare,1\nb,rare,1\nc,epic,2', { loot: { a: 0.25, b: 0.25, c: 0.5 } }],
  ['table,rolls,item,chance\nt,first,a,25%\n,,b,', { t: { a: 0.25, b: 0.75 } }],
  ['item,weight,data.tag\na,1,str+1\nb,1,\\depth * 2', { loot: { a: 0.5, b: 0.5 } }],
  ['```csv\nitem,weight\ngold,1\n```\n', { loot: { gold: 1 } }],
  ['id,entry_id,weight\nchest,gold,1\nchest,key,1\nboss,gem,1', { chest: { gold: 0.5, key: 0.5 }, boss: { gem: 1 } }],
  ['id,item,weight\nr1,gold,1\nr2,key,1', { loot: { gold: 0.5, key: 0.5 } }],
  ['Table,Item,Weight,Drop chance\nt,a,1,\n,b,,25%', { t: { a: 1, b: 0.25 } }],
  ['Chest\nitem,weight\ngold,1\n\nBoss\nchance,item\n50%,crown', { Chest: { gold: 1 }, Boss: { crown: 0.5 } }],
  ['table;item;weight;count\nt;a;0,5 + depth * 1,5;1,5\n;nothing;2', { t: { a: 0.75 } }],
  ['table,Max Drops,skip_empty,rolls,item,weight\nt,2,yes,5,a,1', { t: { a: 2 } }],
])('reads %j', (text, means) => {
  const loot = LootTables.parse(text);
  expect([meansOf(loot), loot.warnings]).toEqual([means, []]);
});

it('reads a table of monsters and rates', () => {
  expect(meansOf(LootTables.parse(sheet('monster-item-rate.csv')))).toEqual({ goblin: { gold: 3, potion: 0.4 } });
});

it('reads what `columns` maps, and names a field that is none', () => {
  const loot = LootTables.parse(sheet('minmax.csv'), { columns: { min: 'minCount', Max: 'maxCount' } });
  expect([meansOf(loot), loot.warnings]).toEqual([{ chest: { gold: 18, potion: 0.6 } }, []]);
  const own = LootTables.parse('Ding,Freq,Weight,Stufe\naxe,1,heavy,3', {
    columns: { Ding: 'item', Freq: 'weight', Stufe: 'data.level' },
  });
  expect(own.roll('loot', new Rng(1))).toEqual([{ item: 'axe', count: 1, data: { level: 3 } }]);
  expect(meansOf(LootTables.parse('item,chance\nkey,60', { columns: { chance: 'chance%' } }))).toEqual({
    loot: { key: 0.6 },
  });
  expect(() => LootTables.parse('', { columns: { Freq: 'wieght' } })).toThrow(/"Freq".*"wieght".*nearest is "weight"/);
});

it('lists the titles found and those needed', () => {
  expect(problemsOf('Zone,Thing,Freq\ncave,bat,3')).toEqual([
    expect.stringContaining('the column "Freq" is not read'),
    expect.stringMatching(/"Zone", "Thing", "Freq".*fill in columns: \{ "Zone": "\?", "Thing": "\?", "Freq": "\?" \}/),
  ]);
});

it('opens a sheet whose usual title holds notes once that is said, and reads the other columns', () => {
  const text = 'table,item,weight,Condition,Qty\nchest,sword,1,rusty,2';
  expect(problemsOf(text)).toEqual([expect.stringMatching(/rusty.*columns: \{ "Condition": "notes" \}/)]);
  expect(meansOf(LootTables.parse(text, { columns: { Condition: 'notes' } }))).toEqual({ chest: { sword: 2 } });
});

it.each([
  ['budget-fraction.csv', /^row 2.*budget is rounded by chance/],
  ['unknown-group.csv', /"entity": "table"/],
  ['chance-sums-100.csv', /21% of rolls are empty; use weight/],
  ['typo-table.csv', /^row 4.*"chets".*"chest"/],
  ['forgot-at.csv', /^row 3.*write @gems/],
  ['nothing.json', /entry 2.*entry 3/s],
  ['emptied-subtable.csv', /^row 3.*50%.*skipEmpty/],
  ['limit-in-two-tables.csv', /^row 5.*counts its own/],
])('warns of %s', (name, warning) => {
  expect(LootTables.parse(sheet(name)).warnings.join('\n')).toMatch(warning);
});

it.each([
  ['item,weight,zone\nore,1,cave\ngem,1,cave\neel,1,lake', /"zone": "table"/],
  ['drop_id,item_id,chance\nrat,a,0.1\nrat,b,0.1', /"drop_id": "table"/],
  ['table,budget,item,weight\nt,threat *,a,1', /is no formula/],
  ['table,item,Chance %\nt,a,0.05', /0.05 is 0.05%/],
  ['table,item,weight,data.level\nt,a,1,3-Jan', /into a date/],
])('warns of %j', (text, warning) => {
  expect(LootTables.parse(text).warnings).toEqual([expect.stringMatching(warning)]);
});

it('has no warning for our own files, nor for tables in a series', () => {
  const files = ['dungeon.csv', 'dungeon.json', 'every-field.csv', 'excel-unicode.txt', 'untidy.csv'].map(lootFile);
  const series = 'table,item,weight\ntier1,a,1\n,b,1\ntier2,c,1\nboss A,a,1\n,b,1\nboss B,c,1';
  expect([...files, series].flatMap((file) => LootTables.parse(file).warnings)).toEqual([]);
});

it.each([
  [sheet('date-cjk.csv'), /range into a date/],
  ['table,item,weight\nt,a,5%\n,b,1', /only some of its weights/],
  ['table,item,weight,count\nt,a,1,"1,2"', /1\.\.2/],
  ['table,item,weight,min count,max count\nt,a,1,,4', /minCount is ""/],
  [`table,item,weight\n${'tt,a,1\n'.repeat(500_001)}`, /limit of 500000 entries/],
])('refuses a sheet that cannot be told for sure (case %#)', (source, cause) => {
  expect(problemsOf(source)).toEqual([expect.stringMatching(cause)]);
});

describe('code pages', () => {
  it.each([
    ['bda3', 'cp936', '剑'],
    ['96f29190', 'shift_jis', '薬草'],
    ['7ab36f746f', 'windows-1250', 'złoto'],
    ['e7eeebeef2ee', 'cp1251', 'золото'],
    ['639c7572', 'windows-1252', 'cœur'],
    ['8c63', 'cp949', '똠'],
    ['9def', 'big5', '嘅'],
  ])('refuses the bytes %s, and reads them as %s', (hex, encoding, item) => {
    const bytes = Buffer.concat([Buffer.from('item,weight\n'), Buffer.from(hex, 'hex'), Buffer.from(',1')]);
    expect(problemsOf(bytes)).toEqual([
      expect.stringMatching(/not valid utf-8: save it as UTF-8, or name its encoding/),
    ]);
    expect(meansOf(LootTables.parse(bytes, { encoding }))).toEqual({ loot: { [item]: 1 } });
  });

  it('names an encoding that is unknown, or wrong', () => {
    expect(() => LootTables.parse(sheet('sjis.csv'), { encoding: 'klingon' })).toThrow(/"klingon" is not known/);
    expect(() => LootTables.parse(sheet('sjis.csv'), { encoding: 'utf-8' })).toThrow(/not valid utf-8/);
  });
});

describe('workbooks', () => {
  const open = (bytes) => openWorkbook('test', bytes, {});

  it('reads each worksheet of loot, and passes over notes', async () => {
    const loot = await open(sheet('workbook.xlsx'));
    expect([meansOf(loot), loot.warnings]).toEqual([
      { chest: { gold: 4.2, crown: 0.025, ruby: 0.3, 翡翠: 0.1 }, gems: { ruby: 0.75, 翡翠: 0.25 } },
      [],
    ]);
  });

  it.each([
    ['literal-percent-format.xlsx', { rat: { crown: 0.005 } }, []],
    ['escaped-emoji.xlsx', { chest: { '💎 gem': 0.5, 'salt & pepper': 0.5 } }, []],
    ['hidden-backup.xlsx', { chest: { gold: 0.9, gem: 0.1 } }, [expect.stringMatching(/"Drops old".*passed over/)]],
  ])('reads %s as it is shown', async (name, means, warnings) => {
    const loot = await open(sheet(name));
    expect([meansOf(loot), loot.warnings]).toEqual([means, warnings]);
  });

  it('still reads a hidden worksheet whose tables no other has', async () => {
    const sheets = {
      gems: [
        ['item', 'weight'],
        ['ruby', 1],
      ],
      chest: [
        ['item', 'weight'],
        ['@gems', 1],
      ],
    };
    const loot = await open(workbookOf(sheets, '', (xml) => xml.replace('name="gems"', '$& state="veryHidden"')));
    expect([meansOf(loot).chest, loot.warnings]).toEqual([
      { ruby: 1 },
      [expect.stringMatching(/"gems": it is hidden, but is read/)],
    ]);
  });

  it('reads a boolean saved as a word, an escaped % sign, and dates from 1904', async () => {
    const rows = [
      ['item', 'chance', 'data.cursed', 'data.from'],
      ['a', '<c s="4"><v>100</v></c>', '<c t="b"><v>true</v></c>', '<c s="2"><v>1</v></c>'],
    ];
    const loot = await open(
      workbookOf({ t: rows }, '', (xml) => xml.replace('<sheets>', '<workbookPr date1904="1"/>$&')),
    );
    expect(loot.roll('t', new Rng(1))).toEqual([{ item: 'a', count: 1, data: { cursed: true, from: '1904-01-02' } }]);
  });

  it('takes formulas, percentages and merged cells as they are shown', async () => {
    const rows = [
      ['Item', 'Chance %', 'Qty'],
      ['R&amp;D', '<c s="1"><f>0.1+0.2</f><v>0.30000000000000004</v></c>', 5],
      [
        '<c t="inlineStr"><is><r><t>薬</t></r><r><t>草</t></r><rPh><t>ヤクソウ</t></rPh></is></c>',
        '<c s="3"><v>1E-9</v></c>',
      ],
      ['key', 1.125],
    ];
    const loot = await open(workbookOf({ wolf: rows }, '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>'));
    expect(meansOf(loot)).toEqual({ wolf: { 'R&D': 1.5, 薬草: 5e-9, key: 0.01125 } });
  });

  it.each([
    ['<c s="2"><v>46025</v></c>', /worksheet "t", row 2.*range into a date. Write 1\.\.3/],
    ['<c t="e"><v>#DIV/0!</v></c>', /formula/],
    ['<c><f>A1</f></c>', /no value/],
    ['<c t="str"><f>A1</f></c>', /no value/],
    ['<c r="A9999999"><v>1</v></c>', /no valid address/],
  ])('refuses the cell %s', async (cell, cause) => {
    await expect(
      open(
        workbookOf({
          t: [
            ['item', 'weight', 'count'],
            ['a', 1, cell],
          ],
        }),
      ),
    ).rejects.toThrow(cause);
  });

  it('refuses one that is cut short, or unpacks past the limit', async () => {
    await expect(open(sheet('workbook.xlsx').subarray(0, 4000))).rejects.toThrow(LootError);
    await expect(open(workbookOf({ t: [] }, ' '.repeat(129 * 2 ** 20)))).rejects.toThrow(/limit of 128 MiB/);
  });
});

it('gives only results or a LootError for damaged sheets and formulas', () => {
  const sound = `Table,Rolls,Max Drops,Item,Weight,Chance,Min Qty,Max Qty,count,when,data.level
chest,1 + luck,3,gold,10 + luck * (2 - depth),5% + luck * 1%,,,2d6kh1 * depth,"not (depth < 2 or biome != cave)",1..5
,,,@gems,4,,1,2,,,@gems
gems,first,,ruby,,1/20,,,d4!,biome = cave|sea,2d6`;
  const pieces = fc.constantFrom(
    ...'(),;"\n\t%*/-+.@\\|=!<>d09 ',
    '',
    '..',
    ' or ',
    ' not ',
    '1e999',
    '999999999',
    '__proto__',
    '\uE000',
  );
  const edits = fc.array(fc.tuple(fc.nat(sound.length), fc.nat(3), pieces), { minLength: 1, maxLength: 3 });
  let opened = 0;
  fc.assert(
    fc.property(edits, (each) => {
      const text = each.reduce((so, [at, cut, piece]) => so.slice(0, at) + piece + so.slice(at + cut), sound);
      try {
        const loot = LootTables.parse(text);
        expect(loot.warnings).toBeInstanceOf(Array);
        for (const { count } of loot.roll(loot.names[0], new Rng(1), { luck: 2, depth: 3, biome: 'cave' }))
          expect(Number.isSafeInteger(count) && count > 0).toBe(true);
        opened++;
      } catch (error) {
        if (!(error instanceof LootError)) throw error;
      }
    }),
    { seed: 13, numRuns: 2000 },
  );
  expect(opened).toBeGreaterThan(100);
});
