import { describe, listOf } from '../../common/arguments.js';
import { compile } from '../rules/compile.js';
import { LIMITS, longRuleCounter, tooManyEntries, WRITTEN_RULES } from '../rules/limits.js';
import { DECIMAL_POINT, decimalMarksOf } from '../rules/numbers.js';
import { LootError, Problems } from '../rules/problems.js';
import { PACKED } from '../rules/warnings.js';
import { blocksOf, firstEntryIn } from './blocks.js';
import { findHeader, type Header, isHeader, ROWS_SEARCHED, readHeader, whatIsMissing } from './header.js';
import { checkLoneTexts, checkNestedTables, checkRepeatedRows } from './row-mistakes.js';
import { RowReader } from './rows.js';
import { checkBlankChances, checkFractions, checkPercentWeights, checkTableNames } from './sheet-mistakes.js';
import { type Cells, COMMENT, isComment, type Loot, rowName, type Sheet } from './source.js';
import { keyOf, type Mapping } from './titles.js';

export class SheetsReader {
  private readonly problems: Problems = new Problems();
  readonly #headers: Map<string, Header> = new Map();
  readonly #rows: RowReader = new RowReader(this.problems);
  readonly #countRule = longRuleCounter();
  #entries = 0;

  constructor(private readonly mapping: Mapping) {}

  read(sheets: readonly Sheet[]): Loot {
    try {
      return this.#read(sheets);
    } catch (error) {
      throw error instanceof LootError ? new LootError(this.#withCureForNotes(error.problems)) : error;
    }
  }

  /** A column that we only know by a usual title, such as "Condition", may be holding notes. */
  #withCureForNotes(problems: readonly string[]): string[] {
    const cured = [...problems];
    for (const { places, titles } of this.#headers.values()) {
      for (const [column, place] of places) {
        const first = cured.findIndex((problem) => problem.includes(`: ${column} is `));
        if (first === -1 || /^(table|item|weight|chance|data\..*)$/.test(column) || cured[first].includes('"notes"'))
          continue;
        cured[first] += `. If the column holds notes, pass columns: { ${describe(titles[place])}: "notes" }`;
      }
    }
    return cured;
  }

  #read(sheets: readonly Sheet[]): Loot {
    const ofLayouts = sheets.flatMap(({ problems = [] }) => problems);
    if (ofLayouts.length > 0) throw new LootError(ofLayouts);
    const { problems, mapping } = this;
    const hasPlainSheet = sheets.some(
      ({ places, rows }) => !places && isHeader(rows[findHeader(rows, mapping).index] ?? [], mapping),
    );
    // Such a sheet brings tables of its own, and adds to no other's.
    const isApart = ({ isHidden, isGrid, places }: Sheet): boolean =>
      isHidden || (hasPlainSheet && !!places && !isGrid);
    const found = [...sheets]
      .sort((a, b) => Number(isApart(a)) - Number(isApart(b)))
      .map((sheet) => ({ sheet, ...findHeader(sheet.rows, mapping) }));
    const withLoot = found.filter(({ sheet, index }) => isHeader(sheet.rows[index] ?? [], mapping));
    const likeliest = found.reduce((best, each) => (each.score > best.score ? each : best));
    if (withLoot.length === 0) refusePackedCells(sheets);
    if (likeliest.score === 0) throw new LootError(['no worksheet has a header row such as: table, item, weight']);
    for (const each of found) {
      const { sheet, index, score } = each;
      if (withLoot.includes(each) || (withLoot.length === 0 && each === likeliest))
        this.#readSheet(sheet, index, isApart(sheet));
      else if (score >= 2 && !sheet.isHidden)
        problems.warn(
          placeOf(sheet, index),
          `this worksheet is not read, as ${whatIsMissing(sheet.rows[index], mapping)}`,
        );
    }
    if (this.#rows.rows.size === 0) {
      problems.add(placeOf(likeliest.sheet, likeliest.index), 'there are no entries under this header');
      problems.throwIfAny();
    }
    this.#rows.fillBareTables();
    checkTableNames(this.#rows, problems);
    checkRepeatedRows(this.#rows, problems);
    checkNestedTables(this.#rows, problems);
    checkLoneTexts(this.#rows, problems);
    checkPercentWeights(this.#rows, problems);
    checkBlankChances(this.#rows, problems);
    if (sheets.some(({ isGrid }) => isGrid)) checkFractions(this.#rows, problems);
    const tables = compile({ tables: this.#rows.tables }, problems, this.#rows.rows);
    return {
      tables,
      warnings: [...sheets.flatMap(({ warnings = [] }) => warnings), ...problems.warnings],
      ignoredColumns: [...new Set([...this.#headers.values(), ...sheets].flatMap(({ ignored = [] }) => ignored))],
    };
  }

  #readSheet(sheet: Sheet, best: number, isApart: boolean): void {
    const { rows, delimiter } = sheet;
    const blocks = blocksOf(rows, best, this.mapping).map((block) => {
      const key = JSON.stringify([sheet.name, rows[block.start]]);
      const body = rows.slice(block.start + 1, block.end);
      const header =
        this.#headers.get(key) ??
        readHeader(rows[block.start], body, this.mapping, placeOf(sheet, block.start), this.problems);
      this.#headers.set(key, header);
      const item = header.places.get('item') as number;
      const rules = WRITTEN_RULES.flatMap((column) => header.places.get(column) ?? []);
      for (const cells of body) {
        if (!cells[item] || isComment(cells)) continue;
        if (++this.#entries > LIMITS.entries) throw tooManyEntries();
        for (const rule of rules) this.#countRule(cells[rule]);
      }
      return { ...block, header, body };
    });
    const decimals = blocks.flatMap(({ header, body }) =>
      (['weight', 'chance', 'cost'] as const).flatMap((column) =>
        body.flatMap((cells) => cells[header.places.get(column) ?? cells.length] ?? []),
      ),
    );
    const typed = decimalMarksOf(decimals, delimiter ?? '');
    const marks = delimiter ? typed : { ...DECIMAL_POINT, ambiguous: typed.comma ? sheet.typedNumbers : undefined };

    const first = blocks[0].start;
    const stray = firstEntryIn(rows.slice(0, first), rows[first], this.mapping);
    if (stray !== -1)
      this.problems.add(
        placeOf(sheet, stray),
        'it looks like an entry, but is above the header; move it down, or start it with "# "',
      );

    this.#rows.beginSheet(isApart);
    for (const { start, title, header, body } of blocks) {
      const isNamedByTitle = header.places.has('table') ? start > first : blocks.length > 1;
      if (title !== undefined && isNamedByTitle) this.#rows.tableName = title;
      else if (!header.places.has('table')) this.#rows.tableName ||= sheet.name;
      this.#queryPercentages(header, body, placeOf(sheet, start));
      let commentedOut: string | undefined;
      body.forEach((cells, i) => {
        const row = placeOf(sheet, start + 1 + i);
        if (isComment(cells)) {
          commentedOut = tableCommentedOut(cells, header) ?? commentedOut;
        } else if (delimiter !== undefined && cells.slice(header.titles.length).some(Boolean)) {
          this.problems.add(
            row,
            `it has more cells than the header: put quotes around a cell that holds ${describe(delimiter)}`,
          );
        } else if (cells.some(Boolean)) {
          const { tableName } = this.#rows;
          if (commentedOut && commentedOut !== tableName && !cells[0]) {
            this.problems.add(
              row,
              `it would join ${describe(tableName)}, as the row that named ${describe(commentedOut)} is a comment; name its table, or start it with "# " too`,
            );
          }
          commentedOut = undefined;
          this.#rows.read(cells, row, header, marks);
        }
      });
    }
    this.#tellOfPassedOver(sheet);
  }

  #tellOfPassedOver({ name, isHidden }: Sheet): void {
    const place = `worksheet ${describe(name)}`;
    const tables = listOf([...this.#rows.passedOver].slice(0, 10));
    if (tables && !isHidden)
      this.problems.add(
        place,
        `it has numbered columns, and another worksheet has ${tables} too; keep each table on one worksheet`,
      );
    else if (tables)
      this.problems.warn(
        place,
        `it is hidden, and another worksheet has ${tables}, so its rows for that are passed over; delete them, or move them there`,
      );
    else if (isHidden)
      this.problems.warn(place, 'it is hidden, but is read, as no other has its tables; show it, or delete it');
  }

  #queryPercentages({ places, titles }: Header, body: Cells, place: string): void {
    const chance = places.get('chance');
    if (chance === undefined || !keyOf(titles[chance]).includes('%')) return;
    const bare = body.map((cells) => cells[chance] ?? '').filter((cell) => /^[\d.,]+$/.test(cell));
    if (bare.length > 0 && bare.every((cell) => Number(cell.replace(',', '.')) <= 1)) {
      this.problems.warn(
        place,
        `${describe(titles[chance])} is read as percentages, so ${bare[0]} is ${bare[0]}%; write the % sign in its cells, or take it out of the title`,
      );
    }
  }
}

function placeOf(sheet: Sheet, index: number): string {
  const { name, delimiter, places } = sheet;
  return `${delimiter === undefined ? `worksheet ${describe(name)}, ` : ''}${places?.[index] ?? rowName(sheet, index)}`;
}

/** No option reads `tail:3|tooth:1`. */
function refusePackedCells(sheets: readonly Sheet[]): void {
  for (const sheet of sheets) {
    for (const [row, cells] of sheet.rows.slice(0, ROWS_SEARCHED).entries()) {
      const cell = isComment(cells) ? undefined : cells.find((each) => PACKED.test(each));
      if (!cell) continue;
      const cure = 'each needs a row of its own, under titles such as table, item, weight';
      throw new LootError([`${placeOf(sheet, row)}: the cell ${describe(cell)} holds several entries, and ${cure}`]);
    }
  }
}

/** The table that a comment named, if it was an entry before it became one. */
function tableCommentedOut(cells: readonly string[], { places }: Header): string | undefined {
  const has = (column: 'item' | 'weight' | 'chance'): string => cells[places.get(column) ?? -1] ?? '';
  const wasEntry = places.get('table') === 0 && has('item') && /^[\d.]/.test(has('weight') || has('chance'));
  return (wasEntry && cells[0].replace(COMMENT, '').trim()) || undefined;
}
