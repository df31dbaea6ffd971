// Which reading of a file's sheets is tried, and what a refusal advises.

import { describe } from '../../checks/arguments.js';
import { preview } from '../odds/preview.js';
import { TooLargeError } from '../rules/limits.js';
import { LootError } from '../rules/problems.js';
import { slipsIn } from '../rules/slips.js';
import { optionsToTry, packedCellIn, spell } from './advice.js';
import { findHeader, isHeader, itemColumnOf, ROWS_SEARCHED } from './header.js';
import { unfoldGrid, unfoldGroups } from './layouts.js';
import { placeOf, SheetsReader } from './sheets.js';
import type { Loot, ParseOptions, Sheet } from './source.js';
import type { Mapping } from './titles.js';

const READINGS_SHOWN = 4;
const TYPE_NAME =
  /^(##type|(str(ing)?|text|u?int(eger|\d+)?|long|float|double|decimal|num(ber)?|bool(ean)?)(\?|\[\])?)$/i;

function hasHeader({ rows }: Sheet, mapping: Mapping): boolean {
  return isHeader(rows[findHeader(rows, mapping).index] ?? [], mapping);
}

/** The tables, or why not. A file that is too large is not tried again. */
function attempt(read: () => Loot): Loot | LootError {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LootError) || error instanceof TooLargeError) throw error;
    return error;
  }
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

/**
 * A column that we only know by a usual title, such as "Amount", may be holding notes. A sheet that is sound without
 * it opens without it, with a warning.
 */
function read(sheets: readonly Sheet[], mapping: Mapping): Loot {
  const reader = new SheetsReader(mapping);
  const first = attempt(() => reader.read(sheets));
  if (!(first instanceof LootError)) return first;
  const optional = [...new Set([...reader.headers.values()].flatMap((header) => header.optional))];
  const choices = optional.slice(0, 6).map((title) => [title]);
  for (const titles of optional.length > 1 ? [...choices, optional] : choices) {
    const asNotes = Object.fromEntries(titles.map((title) => [title, 'notes']));
    const loot = attempt(() => new SheetsReader({ ...mapping, ...asNotes }).read(sheets));
    if (loot instanceof LootError) continue;
    const warning = `the column ${titles.map(describe).join(' and ')} is not read, as it does not fit (${first.problems[0]}); mend it, or map it to "notes" with columns`;
    return { ...loot, warnings: [warning, ...loot.warnings] };
  }
  throw first;
}

/** Numbered columns, which release 1.1 passed over, must not spoil a file that it opened, nor change other worksheets. */
function readInLayout(sheets: readonly Sheet[], options: ParseOptions): Loot {
  const { columns = {}, grid } = options;
  const all = unfolded(sheets, options);
  const isPlain = sheets.map((sheet) => hasHeader(sheet, columns));
  if (grid || !isPlain.includes(true) || all.every(({ places }) => !places)) return read(all, columns);
  const whole = attempt(() =>
    read(
      all.map((sheet, i) => ({ ...sheet, isApart: !isPlain[i] })),
      columns,
    ),
  );
  if (!(whole instanceof LootError)) return whole;
  const loot = attempt(() => read(sheets, columns));
  if (loot instanceof LootError) throw whole;
  const warning = `numbered columns are not read, as they do not fit (${whole.problems[0]})`;
  return { ...loot, warnings: [warning, ...loot.warnings] };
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

/** Gives a sheet with no odds an empty column of weights, so that its entries are equally likely. */
function withEqualWeights(sheet: Sheet, mapping: Mapping): Sheet {
  const titles = sheet.rows[findHeader(sheet.rows, mapping).index] ?? [];
  const item = itemColumnOf(titles, mapping);
  if (item === -1 || sheet.rows.some((cells) => cells.slice(titles.length).some(Boolean))) return sheet;
  return { ...sheet, rows: sheet.rows.map((cells) => (cells[item] === titles[item] ? [...cells, 'weight'] : cells)) };
}

/** The readings that load, those with the fewest warnings first. A long file gets fewer tries. */
function readings(sheets: readonly Sheet[], choices: Iterable<ParseOptions>): [ParseOptions, Loot][] {
  let tries = Math.min(40, 100_000 / sheets.reduce((rows, sheet) => rows + sheet.rows.length, 0));
  const found: [ParseOptions, Loot][] = [];
  for (const options of choices) {
    const loot = attempt(() => readInLayout(sheets, options));
    if (!(loot instanceof LootError)) found.push([options, loot]);
    if (--tries <= 0) break;
  }
  const warningsOf = ({ warnings, doubts = [], tables }: Loot): number =>
    warnings.length + doubts.length + slipsIn(tables).length;
  return found.sort(([, a], [, b]) => warningsOf(a) - warningsOf(b)).slice(0, READINGS_SHOWN);
}

/** A column that may name tables changes all the odds, so it comes first, with what it would give. */
function withDoubtsTold(loot: Loot, sheets: readonly Sheet[], options: ParseOptions): Loot {
  const [first, last]: string[][] = [[], []];
  for (const { place, title, reason, column = 'FIELD' } of loot.doubts ?? []) {
    const isShown = column === 'table' && first.length < READINGS_SHOWN;
    const [reading] = readings(
      sheets,
      isShown ? [{ ...options, columns: { ...options.columns, [title]: column } }] : [],
    );
    const advice = title
      ? `say what it holds with columns: { ${describe(title)}: "${column}" }, or "notes"`
      : 'give it a title, such as "notes"';
    const warning = `${place}: the column ${describe(title)} is not read, as ${reason}; ${advice}`;
    if (reading) first.push(`${warning}. As a column of tables, ${preview(reading[1].tables)}`);
    else last.push(warning);
  }
  return { ...loot, warnings: [...first, ...loot.warnings, ...last] };
}

export function openSheets(given: readonly Sheet[], options: ParseOptions): Loot {
  const sheets = given.map(withoutTypeRow);
  const outcome = attempt(() => readInLayout(sheets, options));
  if (!(outcome instanceof LootError)) return withDoubtsTold(outcome, sheets, options);

  const { columns = {}, grid } = options;
  const shown = (grid ? sheets : unfolded(sheets, options)).filter(({ isHidden }) => !isHidden).slice(0, 5);
  let refusal = outcome;
  if (!shown.some((sheet) => hasHeader(sheet, columns))) {
    for (const sheet of shown) {
      const packed = packedCellIn(sheet);
      if (packed) throw new LootError([`${placeOf(sheet, packed[0])}: ${packed[1]}`]);
    }
    // A column of numbers that is not read may be the weights.
    const even = sheets.map((sheet) => withEqualWeights(sheet, columns));
    const loot = grid ? outcome : attempt(() => readInLayout(even, options));
    if (!(loot instanceof LootError || loot.doubts?.some(({ hasNumbers }) => hasNumbers)))
      return withDoubtsTold(loot, even, options);
    // A header with no odds is allowed, so the fault is in the rows.
    if (loot instanceof LootError) refusal = loot;
  }
  for (const sheet of shown) {
    const advice = readings(sheets, optionsToTry(sheet, options)).map(
      ([each, loot]) => `it loads with ${spell(each)}, and ${preview(loot.tables)}`,
    );
    if (advice.length > 0)
      throw new LootError([`${outcome.problems[0]};\n  ${advice.join(';\n  or ')}`, ...outcome.problems.slice(1)]);
  }
  throw refusal;
}
