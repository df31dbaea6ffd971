import { LootTables, Rng } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { openWorkbook } from '../../plugin/loot/open-workbook.ts';
import { lootFile, meansOf, problemsOf } from '../support/loot.ts';
import { workbookOf } from '../support/workbook.ts';

const sheet = (name) => lootFile(`sheets/${name}`);
const read = (source, options) => {
  const loot = LootTables.parse(source, options);
  return [meansOf(loot), loot.warnings];
};

describe('numbered groups of columns', () => {
  it.each([
    [sheet('slots.csv'), { rat: { tail: 0.75, tooth: 0.375 }, ogre: { club: 0.125, hide: 0.5, gold: 4.375 } }],
    ['Name,Drop,Chance,Drop 2,Chance 2\nrat,tail,50%,tooth,10%', { rat: { tail: 0.5, tooth: 0.1 } }],
    [
      'key,rolls,item1,item1weight,item2,item2weight\nrat,2,a,1,b,3\nbat,,null,null,-,0\nTotal,,,,,',
      { rat: { a: 0.5, b: 1.5 }, bat: {} },
    ],
    ['Zone;Reward #1;Chance % #1;Reward #2;Chance % #2\ncave;ore;12,5;gem;1', { cave: { ore: 0.125, gem: 0.01 } }],
  ])('are entries of the row (case %#)', (source, means) => {
    expect(read(source)).toEqual([means, []]);
  });

  it('may hold chances, beside a column that is not read', () => {
    expect(read(sheet('slots-chance.csv'), { columns: { HP: 'notes' } })).toEqual([
      { slime: { gel: 0.6, core: 0.05 }, wolf: { pelt: 0.4 } },
      [],
    ]);
  });

  it('are mapped by their title, with or without its number', () => {
    const text = 'id,Thing 1,Freq 1,Thing 2,Freq 2\nrat,a,1,b,3';
    const numbered = { 'Thing 1': 'item', 'Freq 1': 'weight', 'Thing 2': 'item', 'Freq 2': 'weight' };
    for (const columns of [{ Thing: 'item', Freq: 'weight' }, numbered])
      expect(read(text, { columns })).toEqual([{ rat: { a: 0.25, b: 0.75 } }, []]);
  });

  it("name the designer's row and column in an error", () => {
    expect(problemsOf('Drops\nmonster,item1,weight1,item2,weight2\nrat,a,1,b,1\nbat,c,1,d,lots')).toEqual([
      expect.stringMatching(/^row 4, column "item2", table "bat", entry 2 \("d"\): weight is "lots"/),
    ]);
  });

  it('leave a list of monsters as it was read before, with a warning', () => {
    expect(
      read('Name,Weight,Drop 1,Chance 1\nrat,3,tail,5%\nbat,1,wing,5%', { columns: { 'Chance 1': 'notes' } }),
    ).toEqual([{ loot: { rat: 0.75, bat: 0.25 } }, [expect.stringMatching(/"Drop 1" is not read/)]]);
  });

  it.each([
    ['Drop,Weight,Drop 2\ntail,1,tooth', /"Drop 2" is not read/],
    ['Drop,Weight,Drop 2,Weight 2\ntail,1,tooth,lots', /numbered columns are not read.*"lots"/],
  ])('leave %j as it was read before, with a warning', (text, warning) => {
    const [means, warnings] = read(text);
    expect([means, warnings[0]]).toEqual([{ loot: { tail: 1 } }, expect.stringMatching(warning)]);
  });

  it('add tables to a workbook, but neither change nor spoil those of its other worksheets', async () => {
    const plain = [
      ['table', 'item', 'weight'],
      ['rat', 'tail', 1],
    ];
    const open = (...rows) =>
      openWorkbook('test', workbookOf({ numbered: [['mob', 'item1', 'weight1'], ...rows], plain }), {});
    const both = await open(['rat', 'fur', 1], ['bat', 'wing', 1]);
    expect([meansOf(both), both.warnings]).toEqual([
      { rat: { tail: 1 }, bat: { wing: 1 } },
      [expect.stringMatching(/"rat".*passed over/)],
    ]);
    const spoilt = await open(['bat', 'wing', 'lots']);
    expect([meansOf(spoilt), spoilt.warnings]).toEqual([
      { rat: { tail: 1 } },
      [expect.stringMatching(/not read.*"lots"/)],
    ]);
  });
});

describe('grids', () => {
  it.each([
    [sheet('grid-row-per-table.csv'), 'rows', 'silver', { common: 0.55, rare: 0.35, epic: 0.1 }],
    [sheet('grid-row-per-table.csv'), 'rows', 'golden', { rare: 0.6, epic: 0.4 }],
    [sheet('grid-row-per-item.csv'), 'columns', 'floor3', { bat: 0.5, ogre: 0.5 }],
    [
      'Odds\n,picks,item,unique,Total,note\nboss,2,75%,25%,100%,2nd try\nTotal,,1,1,,',
      'rows',
      'boss',
      { item: 1.5, unique: 0.5 },
    ],
    ['item;count;1;2\ngold;5;0,5;\nnothing;;1,5;0', 'columns', '1', { gold: 1.25 }],
    ['item;count;1;2\ngold;5;0,5;\nnothing;;1,5;0', 'columns', '2', {}],
    ['rare,common,chest\n1,3,box', 'rows', 'box', { rare: 0.25, common: 0.75 }],
    ['chest,gold,@gems\nbox,1,1\ngems,1,\nempty,0,', 'rows', 'empty', {}],
  ])('have a table in each row or column (case %#)', (source, grid, table, means) => {
    const [tables, warnings] = read(source, { grid });
    expect([tables[table], warnings]).toEqual([means, []]);
  });

  it('give the drops of the same tables with a row for each entry', () => {
    const rolls = (loot, rng = new Rng(1)) => Array.from({ length: 50 }, () => loot.roll('silver', rng));
    expect(rolls(LootTables.parse(sheet('grid-row-per-table.csv'), { grid: 'rows' }))).toEqual(
      rolls(LootTables.parse('table,item,weight\nsilver,common,55\n,rare,35\n,epic,10')),
    );
  });

  it('take `columns`, and warn of cells that may be chances', () => {
    const text = 'mob,item,tail,tooth\nrat,1,0.2,0.05';
    expect(read(text, { grid: 'rows', columns: { item: 'notes' } })[1]).toEqual([
      expect.stringMatching(/"weight": "chance"/),
    ]);
    expect(read(text, { grid: 'rows', columns: { item: 'notes', weight: 'chance' } })).toEqual([
      { rat: { tail: 0.2, tooth: 0.05 } },
      [],
    ]);
  });

  it('name a bad cell, a sheet that is no grid, and a bad option', () => {
    expect(() => read('chest,a,b\nx,1,2\ny,3,-4', { grid: 'rows' })).toThrow(/^row 3, column "b".*weight is -4/);
    expect(() => read('chest,a,b\nx,1,2\ny,3,#REF!', { grid: 'rows' })).toThrow(/^row 3, column "b".*formula/);
    expect(() => read('chest,a\nx,y', { grid: 'rows' })).toThrow(/no sheet has a row of titles with names and weights/);
    expect(() => read('', { grid: 'row' })).toThrow(/grid must be 'rows' or 'columns'/);
  });
});

describe('the advice of a refusal', () => {
  const adviceFor = (source) => {
    const code = /it loads with (.*) \(on the command line/.exec(problemsOf(source)[0])?.[1];
    return code && new Function(`return { ${code} }`)();
  };

  it.each([
    [sheet('grid-row-per-table.csv'), { grid: 'rows' }],
    [sheet('grid-row-per-item.csv'), { grid: 'columns' }],
    [sheet('own-titles.csv'), { columns: { stage_no: 'table', reward_code: 'item', ratio: 'weight' } }],
    ['敌人\t物品\t概率\n鼠\t尾\t0.2\n鼠\t牙\t0.1', { columns: { 敌人: 'table', 物品: 'item', 概率: 'chance' } }],
    ['Table,Item,Chance\nrat,a,60\nrat,b,15', { columns: { Chance: 'chance%' } }],
    ['Table,Item,Chance\nrat,a,60\nrat,b,40', { columns: { Chance: 'weight' } }],
    ['key,item1,item1chance,item2,item2chance\nrat,a,700,b,300', { columns: { chance: 'weight' } }],
    ['mob,tail,tooth\nrat,20%,5%\nbat,0,7%', { grid: 'rows', columns: { weight: 'chance' } }],
  ])('loads the sheet (case %#)', (source, options) => {
    expect(adviceFor(source)).toEqual(options);
    expect(LootTables.parse(source, options).warnings).toEqual([]);
  });

  it.each([
    ['a sheet with another fault', 'zone,thing,freq\ncave,bat,3\ncave,rat,4\ncave,eel,-1'],
    ['one slip among chances', 'item,chance\na,0.5\nb,0.25\nc,5'],
  ])('is not given for %s', (_, text) => {
    expect(problemsOf(text)).not.toEqual([]);
    expect(adviceFor(text)).toBeUndefined();
  });

  it.each([
    [
      'grid-advice-on-stats.csv',
      ['table "1" would give health 85%, speed 11%, spawnGap 3%', 'table "health" would give 1 22%'],
    ],
    ['grid-two-groups.csv', ['nothing 38%, coins 23%, gear 15%, fine 19%, superb 4%']],
    ['count-means-tries.csv', ['comet 25% (a stack of 3), buoy 40%']],
    ['advice-swaps-columns.csv', ['table "A1" would give 11 60%, 12 20%, 13 20%', 'would give A1 33%']],
  ])('shows what each reading of %s would give', (name, outcomes) => {
    for (const outcome of outcomes) expect(problemsOf(sheet(name))[0]).toContain(outcome);
  });

  it('is quoted for a shell', () => {
    expect(problemsOf("Thing's $name,ratio\nbat,3")[0]).toContain(
      `--column 'Thing'\\''s $name=item' --column ratio=weight`,
    );
  });

  it('says that a packed cell needs a row for each entry', () => {
    expect(problemsOf(sheet('packed.csv'))).toEqual([
      expect.stringMatching(/^row 2.*several entries, and each needs a row/),
    ]);
  });
});
