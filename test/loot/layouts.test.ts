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

  it.each([
    ['Name,Weight,Drop 1,Chance 1\nrat,3,tail,5%', /"Drop 1" is not read/],
    ['Drop,Weight,Drop 2\ntail,1,tooth', /"Drop 2" is not read/],
    ['Drop,Weight,Drop 2,Weight 2\ntail,1,tooth,lots', /^row 2, column "Drop 2".*"lots"/],
  ])('are not left unread in %j', (text, problem) => {
    expect(problemsOf(text)[0]).toMatch(problem);
  });

  it('add tables to a workbook, but none that another worksheet has', async () => {
    const plain = [
      ['table', 'item', 'weight'],
      ['rat', 'tail', 1],
    ];
    const open = (...rows) =>
      openWorkbook('test', workbookOf({ numbered: [['mob', 'item1', 'weight1'], ...rows], plain }), {});
    expect(meansOf(await open(['bat', 'wing', 1]))).toEqual({ rat: { tail: 1 }, bat: { wing: 1 } });
    await expect(open(['rat', 'fur', 1])).rejects.toThrow(/another worksheet has "rat"/);
    await expect(open(['bat', 'wing', 'lots'])).rejects.toThrow(/"numbered", row 2.*"lots"/);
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

describe('a refusal', () => {
  it.each([
    [sheet('own-titles.csv'), ['table', 'item', 'weight', 'notes']],
    ['敌人\t物品\t概率\n鼠\t尾\t0.2\n鼠\t牙\t0.1', ['table', 'item', 'chance']],
  ])('shows a `columns` that loads the sheet once it is filled in (case %#)', (source, fields) => {
    const toFillIn = JSON.parse(/fill in columns: (\{.*?\})/.exec(problemsOf(source).join())[1]);
    const columns = Object.fromEntries(Object.keys(toFillIn).map((title, i) => [title, fields[i]]));
    expect(LootTables.parse(source, { columns }).warnings).toEqual([]);
  });

  it('names the option for a grid', () => {
    expect(problemsOf(sheet('grid-row-per-table.csv'))).toEqual([expect.stringContaining("grid: 'rows' or 'columns'")]);
  });

  it.each([sheet('packed.csv'), 'monster,spoils\nrat,tail:3|tooth:1'])(
    'says that a packed cell needs a row for each entry (case %#)',
    (source) => {
      expect(problemsOf(source)[0]).toMatch(/^row 2.*several entries.*a row/);
    },
  );
});
