import { describe } from '../../checks/arguments.js';
import { compile, tooManyEntries } from '../rules/compile.js';
import { LIMITS } from '../rules/limits.js';
import { DECIMAL_POINT, decimalMarksOf } from '../rules/numbers.js';
import { LootError, Problems } from '../rules/problems.js';
import { findHeader, type Header, isHeader, itemColumnOf, readHeader, whatIsMissing } from './header.js';
import { RowReader } from './rows.js';
import { checkPercentWeights, checkTableNames } from './sheet-slips.js';
import type { Cells, Loot, Worksheet } from './source.js';
import { keyOf, type Mapping } from './titles.js';

/** A worksheet has no delimiter. */
export interface Sheet extends Worksheet {
  readonly delimiter?: string;
}

/** A header and the rows under it. A sheet may stack several, each with a title above it. */
interface Block {
  readonly start: number;
  end: number;
  readonly title: string | undefined;
}

const COMMENT = /^(#(\s|$)|\/\/)/;

function blocksOf(rows: Cells, first: number, mapping: Mapping): Block[] {
  const itemTitle = rows[first][itemColumnOf(rows[first], mapping)]?.toLowerCase();
  const isItemTitle = (cell: string): boolean => cell.length === itemTitle?.length && cell.toLowerCase() === itemTitle;
  const blocks: Block[] = [];
  for (let start = first; start < rows.length; start++) {
    if (
      start > first &&
      (!rows[start].some(isItemTitle) || COMMENT.test(rows[start][0]) || !isHeader(rows[start], mapping))
    )
      continue;
    const last = blocks.at(-1);
    let above = start - 1;
    while (above >= 0 && !rows[above].some(Boolean)) above--;
    const [title, ...others] = above > (last?.start ?? -1) ? rows[above].filter(Boolean) : [];
    const isTitle = title !== undefined && others.length === 0 && rows[above][0] === title && !COMMENT.test(title);
    if (last) last.end = isTitle ? above : start;
    blocks.push({ start, end: rows.length, title: isTitle ? title : undefined });
  }
  return blocks;
}

class SheetsReader {
  readonly problems: Problems = new Problems();
  readonly headers: Map<string, Header> = new Map();
  readonly #rows: RowReader = new RowReader(this.problems);
  #entries = 0;

  constructor(private readonly mapping: Mapping) {}

  read(sheets: readonly Sheet[]): Loot {
    const { problems, mapping } = this;
    const found = sheets.map((sheet) => ({ sheet, ...findHeader(sheet.rows, mapping) }));
    const withLoot = found.filter(({ sheet, index }) => isHeader(sheet.rows[index] ?? [], mapping));
    const likeliest = found.reduce((best, each) => (each.score > best.score ? each : best));
    if (likeliest.score === 0) throw new LootError(['no worksheet has a header row such as: table, item, weight']);
    for (const each of found) {
      const { sheet, index, score } = each;
      if (withLoot.includes(each) || (withLoot.length === 0 && each === likeliest)) this.#readSheet(sheet, index);
      else if (score >= 2)
        problems.warn(
          placeOf(sheet, index),
          `this worksheet is not read, as ${whatIsMissing(sheet.rows[index], mapping)}`,
        );
    }
    if (this.#rows.rows.size === 0) {
      problems.add(placeOf(likeliest.sheet, likeliest.index), 'there are no entries under this header');
      problems.throwIfAny();
    }
    checkTableNames(this.#rows, problems);
    checkPercentWeights(this.#rows, problems);
    const tables = compile({ tables: this.#rows.tables }, problems, this.#rows.rows);
    return {
      tables,
      warnings: problems.warnings,
      ignoredColumns: [...new Set([...this.headers.values()].flatMap(({ ignored }) => ignored))],
    };
  }

  #readSheet(sheet: Sheet, first: number): void {
    const { rows, delimiter } = sheet;
    const blocks = blocksOf(rows, first, this.mapping).map((block) => {
      const key = JSON.stringify([sheet.name, rows[block.start]]);
      const body = rows.slice(block.start + 1, block.end);
      const header =
        this.headers.get(key) ??
        readHeader(rows[block.start], body, this.mapping, placeOf(sheet, block.start), this.problems);
      this.headers.set(key, header);
      const item = header.places.get('item') as number;
      for (const cells of body)
        if (cells[item] && !COMMENT.test(cells[0]) && ++this.#entries > LIMITS.entries) throw tooManyEntries();
      return { ...block, header, body };
    });
    const decimals = blocks.flatMap(({ header, body }) =>
      (['weight', 'chance', 'cost'] as const).flatMap((column) =>
        body.flatMap((cells) => cells[header.places.get(column) ?? cells.length] ?? []),
      ),
    );
    const marks = delimiter === undefined ? DECIMAL_POINT : decimalMarksOf(decimals, delimiter);

    this.#rows.tableName = '';
    for (const { start, title, header, body } of blocks) {
      const isNamedByTitle = header.places.has('table') ? start > first : blocks.length > 1;
      if (title !== undefined && isNamedByTitle) this.#rows.tableName = title;
      else if (!header.places.has('table')) this.#rows.tableName ||= sheet.name;
      this.#queryPercentages(header, body, placeOf(sheet, start));
      let commentedOut: string | undefined;
      body.forEach((cells, i) => {
        const row = placeOf(sheet, start + 1 + i);
        if (COMMENT.test(cells[0] ?? '')) {
          commentedOut = tableCommentedOut(cells, header) ?? commentedOut;
        } else if (delimiter !== undefined && cells.slice(header.titles.length).some(Boolean)) {
          this.problems.add(
            row,
            `it has more cells than the header: put quotes around a cell that holds ${describe(delimiter)}`,
          );
        } else if (cells.some(Boolean)) {
          const { tableName } = this.#rows;
          if (commentedOut && commentedOut !== tableName && !cells[0]) {
            this.problems.warn(
              row,
              `it joins ${describe(tableName)}, as the row that named ${describe(commentedOut)} is a comment; name its table, or start it with "# " too`,
            );
          }
          commentedOut = undefined;
          this.#rows.read(cells, row, header, marks);
        }
      });
    }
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

function placeOf({ name, delimiter }: Sheet, index: number): string {
  return `${delimiter === undefined ? `worksheet ${describe(name)}, ` : ''}row ${index + 1}`;
}

/** The table that a comment named, if it was an entry before it became one. */
function tableCommentedOut(cells: readonly string[], { places }: Header): string | undefined {
  const has = (column: 'item' | 'weight' | 'chance'): string => cells[places.get(column) ?? -1] ?? '';
  const wasEntry = places.get('table') === 0 && has('item') && /^[\d.]/.test(has('weight') || has('chance'));
  return (wasEntry && cells[0].replace(COMMENT, '').trim()) || undefined;
}

/**
 * A column that we only know by a usual title, such as "Amount", may be holding notes. A sheet that is sound without
 * it opens without it, with a warning.
 */
export function readSheets(sheets: readonly Sheet[], mapping: Mapping): Loot {
  const reader = new SheetsReader(mapping);
  try {
    return reader.read(sheets);
  } catch (refusal) {
    const optional = [...new Set([...reader.headers.values()].flatMap((header) => header.optional))];
    if (!(refusal instanceof LootError) || refusal.message === tooManyEntries().message) throw refusal;
    const choices =
      optional.length > 1
        ? [...optional.slice(0, 6).map((title) => [title]), optional]
        : optional.map((title) => [title]);
    for (const titles of choices) {
      try {
        const loot = new SheetsReader({
          ...mapping,
          ...Object.fromEntries(titles.map((title) => [title, 'notes'])),
        }).read(sheets);
        const warning = `the column ${titles.map(describe).join(' and ')} is not read, as it does not fit (${refusal.problems[0]}); mend it, or map it to "notes" with columns`;
        return { ...loot, warnings: [warning, ...loot.warnings] };
      } catch (error) {
        if (!(error instanceof LootError)) throw error;
      }
    }
    throw refusal;
  }
}
