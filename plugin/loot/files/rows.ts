import { describe } from '../../common/arguments.js';
import { entryPlace, LITERAL, tablePlace, UNREADABLE } from '../rules/compile.js';
import { ENTRY_FIELDS, TABLE_FIELDS } from '../rules/definition.js';
import { type DecimalMarks, narrow } from '../rules/numbers.js';
import type { Problems } from '../rules/problems.js';
import { misreadingOf } from '../rules/warnings.js';
import { PERCENTAGE, readCell, readCountPair, TOTAL, UNTICKED, unwrap } from './cells.js';
import { commaWarningOf } from './formula-cells.js';
import type { Header } from './header.js';
import type { Column } from './titles.js';

type Fields = Record<string | symbol, unknown>;
export type SheetTable = Fields & { entries: Fields[] };

/** In a sheet, the `table` column names the row's own table, and the `item` column holds any kind of drop. */
const RULE_COLUMNS: readonly Column[] = ENTRY_FIELDS.filter(
  (field) => field !== 'item' && field !== 'table' && field !== 'data',
);

const isOfEntry = (column: Column): boolean => column !== 'table' && !TABLE_FIELDS.some((field) => field === column);

/** As a column of types may say. */
const CALLED_TABLE = /^((loot|sub|nested)[ _-]?)?(table|pool)([ _-]?ref(erence)?)?$/i;

/** `biome = not cave` would wait for the text "not cave". */
const NEGATED_VALUE = /(=|[^|]\|)\s*(not\s|!)/i;

const FORMULA_COLUMNS: readonly Column[] = ['rolls', 'budget', 'weight', 'chance', 'count'];

/** A name without the differences that typing makes by accident: case, width, spacing and a closing full stop. */
function loosely(name: string): string {
  return narrow(name)
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[.,:;]$/, '');
}

function dropOf(cell: string): Fields {
  if (cell.startsWith('@')) return { table: cell.slice(1).trim() };
  if (cell.startsWith('\\')) return { item: cell.slice(1), [LITERAL]: true };
  return loosely(cell) === 'nothing' ? {} : { item: cell };
}

/** Turns the rows under headers into the object that the same tables would be in JSON. */
export class RowReader {
  readonly tables: Record<string, SheetTable> = Object.create(null);
  /** Where each table and entry came from. */
  readonly rows: Map<unknown, string> = new Map();
  /** The entries whose weight is a percentage, by its sign or its column's title, each with those two. */
  readonly percentages: Map<Fields, { cell: string; title: string }> = new Map();
  /** The entries that a column which is not read calls tables, each with that column's title. */
  readonly calledTables: Map<Fields, string> = new Map();
  /** The entries with a blank chance and no weight, and whether their sheet has a column of weights. */
  readonly blankChances: Map<Fields, boolean> = new Map();
  /** The tables that this sheet names, but may not add to. */
  readonly passedOver: Set<string> = new Set();
  #closed: ReadonlySet<string> = new Set();
  /** For rows with a blank `table`. */
  tableName = '';
  readonly #namesByLooseName: Map<string, string> = new Map();

  constructor(private readonly problems: Problems) {}

  beginSheet(isApart: boolean): void {
    this.tableName = '';
    this.passedOver.clear();
    this.#closed = new Set(isApart ? Object.keys(this.tables) : []);
  }

  read(cells: readonly string[], row: string, header: Header, marks: DecimalMarks): void {
    const { places, isChanceInPercent, isWeightInPercent } = header;
    const filled = new Map<Column, string>();
    for (const [column, place] of places) {
      // A column of checkboxes says FALSE on every row that is not ticked.
      const isBlank = !cells[place] || ((column === 'unique' || column === 'skipEmpty') && UNTICKED.test(cells[place]));
      if (!isBlank) filled.set(column, unwrap(cells[place]));
    }
    const cellOf = (column: Column): string => filled.get(column) ?? '';
    const read = (place: string, column: Column): unknown => {
      const warning = FORMULA_COLUMNS.includes(column) && commaWarningOf(column, cellOf(column), marks);
      if (warning) this.problems[warning.isGuess ? 'add' : 'warn'](place, warning.cause);
      return this.problems.attempt(place, () => readCell(column, cellOf(column), marks)) ?? UNREADABLE;
    };

    if (filled.size === 0 || (!cellOf('item') && TOTAL.test(loosely(cellOf('table'))))) return;
    if (cellOf('table')) read(row, 'table');
    this.tableName = cellOf('table') || this.tableName;
    if (!this.tableName) {
      this.problems.add(row, 'it names no table, and no row above it does');
      return;
    }

    if (this.#closed.has(this.tableName)) {
      this.passedOver.add(this.tableName);
      return;
    }

    const table = this.#table(row);
    for (const column of TABLE_FIELDS.filter(cellOf)) {
      const place = tablePlace(this.tableName, row);
      const value = read(place, column);
      if (column in table && table[column] !== value)
        this.problems.add(place, `${column} differs from an earlier row of this table`);
      table[column] = value;
    }

    const ruleColumns = RULE_COLUMNS.filter(cellOf);
    if (!cellOf('item')) {
      if ([...filled.keys()].some(isOfEntry))
        this.problems.add(tablePlace(this.tableName, row), 'the item is blank: name one, or write nothing');
      return;
    }
    const entry = dropOf(cellOf('item'));
    const place = entryPlace(this.tableName, table.entries.length, entry, row);
    read(place, 'item');
    if (TOTAL.test(loosely(cellOf('item')))) {
      this.problems.add(place, `it looks like a row of sums: remove it, or write \\${cellOf('item')} if it is an item`);
    }
    const misreading = entry[LITERAL] || entry.item === undefined ? undefined : misreadingOf(entry.item as string);
    if (misreading)
      this.problems.add(place, `${misreading}; or write \\${cellOf('item').slice(0, 60)} if it is an item`);
    const calledTableBy = header.ignored.find((title) => CALLED_TABLE.test(cells[header.titles.indexOf(title)] ?? ''));
    if (calledTableBy) this.calledTables.set(entry, calledTableBy);
    if (/^[\d.,]+$/.test(cellOf('chance')) && isChanceInPercent) filled.set('chance', `${cellOf('chance')}%`);
    if (NEGATED_VALUE.test(cellOf('when')))
      this.problems.add(
        place,
        `when is ${describe(cellOf('when'))}: write != for "is not", or put quotes around the text`,
      );
    for (const column of ruleColumns) entry[column] = read(place, column);
    if (PERCENTAGE.test(cellOf('weight')) || (isWeightInPercent && typeof entry.weight === 'number'))
      this.percentages.set(entry, { cell: cellOf('weight'), title: header.titles[places.get('weight') as number] });
    if (places.has('chance') && !cellOf('chance') && !cellOf('weight'))
      this.blankChances.set(entry, places.has('weight'));
    if (cellOf('minCount') || cellOf('maxCount')) {
      if (cellOf('count')) this.problems.add(place, 'it has both a count and a least or most count: keep one');
      entry.count =
        this.problems.attempt(place, () => readCountPair(cellOf('minCount'), cellOf('maxCount'), marks)) ?? UNREADABLE;
    }
    for (const [column, cell] of filled) {
      if (!column.startsWith('data.')) continue;
      const value = this.problems.attempt(place, () => readCell(column, cell, marks));
      entry.data ??= Object.create(null);
      if (value !== undefined) (entry.data as Fields)[column.slice('data.'.length)] = value;
    }
    table.entries.push(entry);
    this.rows.set(entry, row);
  }

  /** A row with only a name, among tables that have entries, is a table that drops nothing. */
  fillBareTables(): void {
    const tables = Object.values(this.tables);
    if (tables.every(({ entries }) => entries.length === 0)) return;
    for (const table of tables) {
      if (table.entries.length > 0 || TABLE_FIELDS.some((field) => field in table)) continue;
      table.entries.push({});
      this.rows.set(table.entries[0], this.rows.get(table) as string);
    }
  }

  #table(row: string): SheetTable {
    const name = this.tableName;
    if (!this.tables[name]) {
      // Such a mistake would split one table in two.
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
