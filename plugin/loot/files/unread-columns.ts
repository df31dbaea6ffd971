// A column that is not read may be simply not ours, or may hold what the drops depend on.

import { describe } from '../../common/arguments.js';
import { holdsNumbers, isNumber, isYesOrNo } from './cells.js';
import { type Cells, isData } from './source.js';
import { ambiguousColumnOf, type Column, columnsIn, isLabel, keyOf, type Mapping, mappedColumnOf } from './titles.js';

/** Titles that say what an item is like, and not where it drops. */
const ATTRIBUTE = /rarit|quality|type|kind|category|class|icon|sprite|colou?r|slot|price|value|displayname/;

export const isIdTitle = (title: string): boolean => /^(id|key)$/.test(keyOf(title));

export function cellsOfColumn(body: Cells, column: number): string[] {
  return body.filter(isData).map((cells) => cells[column] ?? '');
}

/** Whether a column gives several rows one name, as a column of tables would. */
export function groupsRows(names: readonly string[]): boolean {
  return names.some(Boolean) && (names.includes('') || new Set(names).size < names.length);
}

/** Whether it is a column of numbers that does more than number the rows. */
export function holdsValues(title: string, cells: readonly string[]): boolean {
  const isCounting = cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
  const isId = title !== '' && isLabel(title) && (!groupsRows(cells) || !isIdTitle(title));
  const numbersTheRows = isCounting && cells.length > (/^$|id$/.test(keyOf(title)) ? 0 : 2);
  return holdsNumbers(cells) && !isId && !numbersTheRows;
}

export function hasUnreadNumbers(titles: readonly string[], body: Cells, mapping: Mapping): boolean {
  const columns = columnsIn(titles, mapping);
  return titles.some(
    (title, i) => !columns[i] && !mappedColumnOf(title, mapping) && holdsValues(title, cellsOfColumn(body, i)),
  );
}

/** The field that a column with an ambiguous title would be lost from, if its cells suit that field. */
export function fieldSuggestedBy(title: string, cells: readonly string[]): Column | undefined {
  const column = ambiguousColumnOf(title);
  if (column === 'when') return cells.some((cell) => /[<>=≥≤≠]/.test(cell)) ? column : undefined;
  return column === 'item' || holdsValues(title, cells) ? column : undefined;
}

function mayNameTables(title: string, names: readonly string[]): boolean {
  const describesItems = (isLabel(title) && !isIdTitle(title)) || ATTRIBUTE.test(keyOf(title));
  const different = new Set(names.filter(Boolean));
  return !describesItems && different.size > 1 && ![...different].every(isYesOrNo);
}

/** For a column before the items, in a sheet with no column of tables. */
export function surelyNamesTables(title: string, names: readonly string[]): boolean {
  return mayNameTables(title, names) && groupsRows(names);
}

/** For any other unread column of such a sheet. */
export function perhapsNamesTables(
  title: string,
  names: readonly string[],
  items: readonly string[],
  isBeforeItems: boolean,
): boolean {
  if (isIdTitle(title) || !mayNameTables(title, names)) return false;
  const isText = !names.some(isNumber);
  if (isBeforeItems) return isText || /id$/.test(keyOf(title));
  const itemsWithNames = names.map((name, row) => `${name}\n${items[row]}`);
  const tellsRepeatedItemsApart = groupsRows(items) && !groupsRows(itemsWithNames);
  return groupsRows(names) && (tellsRepeatedItemsApart || (isText && !names.includes('')));
}

/** Whether the chances only show each weight's share of its table, as a spreadsheet's formula would. */
export function areSharesOfWeights(
  tables: readonly string[],
  weights: readonly string[],
  chances: readonly string[],
): boolean {
  const numberIn = (cell: string): number => Number(cell.replace(',', '.').replace(/\s*%$/, ''));
  const totals = new Map<string, number>();
  let table = '';
  const tableOfRow = weights.map((weight, row) => {
    table = tables[row] || table;
    totals.set(table, (totals.get(table) ?? 0) + numberIn(weight));
    return table;
  });
  const fits = (whole: number): boolean =>
    chances.every((chance, row) => {
      const share = numberIn(weights[row]) / (totals.get(tableOfRow[row]) as number);
      return chance === '' || Math.abs(numberIn(chance) / whole - share) < 0.0051;
    });
  return fits(100) || (!chances.some((chance) => chance.includes('%')) && fits(1));
}

export function whyUnread(title: string, reason: string, column: Column | undefined): string {
  const cure = title
    ? `say what it holds with columns: { ${describe(title)}: "${column ?? 'FIELD'}" }, or "notes"`
    : 'give it a title, such as "notes"';
  return `the column ${describe(title)} is not read, as ${reason}; ${cure}`;
}
