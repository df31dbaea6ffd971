import { describe } from '../../checks/arguments.js';
import { entryPlace, tablePlace, UNREADABLE } from '../rules/compile.js';
import { ENTRY_FIELDS, TABLE_FIELDS } from '../rules/definition.js';
import type { Problems } from '../rules/problems.js';
import { readCell, unwrap } from './cells.js';
import { readGrid } from './grid.js';
import { type Column, type Header, readHeader } from './header.js';
import { type DecimalMarks, decimalMarksOf, narrow } from './numbers.js';
import type { Source } from './source.js';

type Fields = Record<string, unknown>;
type SheetTable = Fields & { entries: Fields[] };

/** In a sheet, the `table` column names the row's own table, and the `item` column holds any kind of drop. */
const RULE_COLUMNS: readonly Column[] = ENTRY_FIELDS.filter((field) => field !== 'item' && field !== 'table');

const COMMENT = /^(#(\s|$)|\/\/)/;

/** What spreadsheets label a row of sums with. */
const TOTAL = /^((sub|grand )?totals?|sum|summe|gesamt)$/;

/** A name without the differences that typing makes by accident: case, width, spacing and a closing full stop. */
function loosely(name: string): string {
  return narrow(name)
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[.,:;]$/, '');
}

function dropOf(cell: string): Fields {
  if (cell.startsWith('@')) return { table: cell.slice(1).trim() };
  return loosely(cell) === 'nothing' ? {} : { item: cell.replace(/^\\/, '') };
}

/** Turns the rows under a header into the object that the same tables would be in JSON. */
class SheetReader {
  readonly tables: Record<string, SheetTable> = Object.create(null);
  readonly rows: Map<unknown, number> = new Map();
  readonly #namesByLooseName: Map<string, string> = new Map();
  #tableName = '';

  constructor(
    private readonly header: Header,
    private readonly marks: DecimalMarks,
    private readonly problems: Problems,
  ) {}

  read(cells: readonly string[], row: number): void {
    const filled = new Map<Column, string>();
    for (const [column, place] of this.header.places) if (cells[place]) filled.set(column, unwrap(cells[place]));
    const cellOf = (column: Column): string => filled.get(column) ?? '';
    const read = (place: string, column: Column): unknown =>
      this.problems.attempt(place, () => readCell(column, cellOf(column), this.marks)) ?? UNREADABLE;

    if (filled.size === 0 || (!cellOf('item') && TOTAL.test(loosely(cellOf('table'))))) return;
    if (cellOf('table')) read(`row ${row}`, 'table');
    this.#tableName = cellOf('table') || this.#tableName;
    if (!this.#tableName) {
      this.problems.add(`row ${row}`, 'it names no table, and no row above it does');
      return;
    }

    const table = this.#table(row);
    for (const column of TABLE_FIELDS.filter(cellOf)) {
      const place = tablePlace(this.#tableName, row);
      const value = read(place, column);
      if (column in table && table[column] !== value)
        this.problems.add(place, `${column} differs from an earlier row of this table`);
      table[column] = value;
    }

    const ruleColumns = RULE_COLUMNS.filter(cellOf);
    if (!cellOf('item')) {
      if (ruleColumns.length > 0)
        this.problems.add(tablePlace(this.#tableName, row), 'the item is blank: name one, or write nothing');
      return;
    }
    const entry = dropOf(cellOf('item'));
    const place = entryPlace(this.#tableName, table.entries.length, entry, row);
    read(place, 'item');
    if (TOTAL.test(loosely(cellOf('item')))) {
      this.problems.add(place, `it looks like a row of sums: remove it, or write \\${cellOf('item')} if it is an item`);
    }
    for (const column of ruleColumns) entry[column] = read(place, column);
    table.entries.push(entry);
    this.rows.set(entry, row);
  }

  #table(row: number): SheetTable {
    const name = this.#tableName;
    if (!this.tables[name]) {
      // Such a slip would split one table in two.
      const twin = this.#namesByLooseName.get(loosely(name));
      if (twin)
        this.problems.add(
          tablePlace(name, row),
          `it differs only in case or punctuation from the table ${describe(twin)}`,
        );
      this.#namesByLooseName.set(loosely(name), name);
      this.tables[name] = { entries: [] };
      this.rows.set(this.tables[name], row);
    }
    return this.tables[name];
  }
}

export function readSheet(text: string, problems: Problems): Source {
  const { rows, headerIndex, delimiter } = readGrid(text);
  const titles = rows[headerIndex];
  const header = readHeader(titles, `row ${headerIndex + 1}`, problems);
  const decimals = (['weight', 'chance', 'cost'] as const).flatMap((column) =>
    rows.flatMap((cells) => cells[header.places.get(column) ?? cells.length] ?? []),
  );
  const reader = new SheetReader(header, decimalMarksOf(decimals, delimiter), problems);

  for (let i = headerIndex + 1; i < rows.length; i++) {
    const cells = rows[i];
    if (COMMENT.test(cells[0]) || titles.every((title, column) => title === cells[column])) continue;
    if (cells.slice(titles.length).some(Boolean)) {
      problems.add(
        `row ${i + 1}`,
        `it has more cells than the header: put quotes around a cell that holds ${describe(delimiter)}`,
      );
    } else {
      reader.read(cells, i + 1);
    }
  }
  if (reader.rows.size === 0) {
    problems.add(`row ${headerIndex + 1}`, 'there are no entries under this header');
    problems.throwIfAny();
  }
  return { definition: { tables: reader.tables }, rows: reader.rows, ignoredColumns: header.ignored };
}
