// Finds the layout of a file's sheets, and has them read.

import { LootError } from '../rules/problems.js';
import { findHeader, isHeader, itemColumnOf, ROWS_SEARCHED } from './header.js';
import { unfoldGrid, unfoldGroups } from './layouts.js';
import { SheetsReader } from './sheets.js';
import type { Loot, ParseOptions, Sheet } from './source.js';
import type { Mapping } from './titles.js';
import { hasUnreadNumbers } from './unread-columns.js';

const TYPE_NAME =
  /^(##type|(str(ing)?|text|u?int(eger|\d+)?|long|float|double|decimal|num(ber)?|bool(ean)?)(\?|\[\])?)$/i;

function hasHeader({ rows }: Sheet, mapping: Mapping): boolean {
  return isHeader(rows[findHeader(rows, mapping).index] ?? [], mapping);
}

function unfolded(sheets: readonly Sheet[], { columns = {}, grid }: ParseOptions): Sheet[] {
  const all = sheets.map((sheet) => {
    const isGrid = grid && (sheets.length === 1 || !hasHeader(sheet, columns));
    return (isGrid ? unfoldGrid(sheet, grid, columns) : unfoldGroups(sheet, columns)) ?? sheet;
  });
  if (grid && all.every(({ places }) => !places))
    throw new LootError([`grid is '${grid}', but no sheet has a row of titles with names and weights under it`]);
  return all;
}

/** Tools that export game data put a row of type names under the header. */
function withoutTypeRow(sheet: Sheet): Sheet {
  const typeRow = sheet.rows.slice(0, ROWS_SEARCHED).findIndex((cells, i, rows) => {
    const isAllTypes = cells.every((cell, j) => (rows[i - 1]?.[j] ? TYPE_NAME.test(cell) : !cell));
    return (
      isAllTypes && cells.length === rows[i - 1]?.length && cells.some((cell) => /int|float|double|num/i.test(cell))
    );
  });
  return typeRow === -1 ? sheet : { ...sheet, rows: sheet.rows.map((cells, i) => (i === typeRow ? [] : cells)) };
}

/**
 * Gives a sheet with no odds an empty column of weights, so that its entries are equally likely.
 * It gets none if it has unread numbers, as they may be the weights.
 */
function withEqualWeights(sheet: Sheet, mapping: Mapping): Sheet {
  const { index } = findHeader(sheet.rows, mapping);
  const titles = sheet.rows[index] ?? [];
  const item = itemColumnOf(titles, mapping);
  if (item === -1 || sheet.rows.some((cells) => cells.slice(titles.length).some(Boolean))) return sheet;
  if (hasUnreadNumbers(titles, sheet.rows.slice(index + 1), mapping)) return sheet;
  return { ...sheet, rows: sheet.rows.map((cells) => (cells[item] === titles[item] ? [...cells, 'weight'] : cells)) };
}

export function openSheets(given: readonly Sheet[], options: ParseOptions): Loot {
  const { columns = {}, grid } = options;
  const sheets = given.map(withoutTypeRow);
  const laidOut = unfolded(sheets, options);
  const hasOdds = grid || laidOut.some((sheet) => hasHeader(sheet, columns));
  return new SheetsReader(columns).read(hasOdds ? laidOut : sheets.map((sheet) => withEqualWeights(sheet, columns)));
}
