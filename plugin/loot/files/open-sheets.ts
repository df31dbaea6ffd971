// Which reading of a file's sheets is tried, and what a refusal advises.

import { describe } from '../../checks/arguments.js';
import { tooManyEntries } from '../rules/compile.js';
import { LootError } from '../rules/problems.js';
import { optionsToTry, packedCellIn, spell } from './advice.js';
import { findHeader, isHeader } from './header.js';
import { unfoldGrid, unfoldGroups } from './layouts.js';
import { placeOf, SheetsReader } from './sheets.js';
import type { Loot, ParseOptions, Sheet } from './source.js';
import type { Mapping } from './titles.js';

function hasHeader({ rows }: Sheet, mapping: Mapping): boolean {
  return isHeader(rows[findHeader(rows, mapping).index] ?? [], mapping);
}

/** The tables, or why not. A file that is too large is not tried again. */
function attempt(read: () => Loot): Loot | LootError {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LootError) || error.message === tooManyEntries().message) throw error;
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

export function openSheets(sheets: readonly Sheet[], options: ParseOptions): Loot {
  const outcome = attempt(() => readInLayout(sheets, options));
  if (!(outcome instanceof LootError)) return outcome;

  const { columns = {}, grid } = options;
  const shown = (grid ? sheets : unfolded(sheets, options)).filter(({ isHidden }) => !isHidden).slice(0, 5);
  for (const sheet of shown) {
    const packed = shown.some((each) => hasHeader(each, columns)) ? undefined : packedCellIn(sheet);
    if (packed) throw new LootError([`${placeOf(sheet, packed[0])}: ${packed[1]}`]);
    const advice = optionsToTry(sheet, options).find(
      (each) => !(attempt(() => readInLayout(sheets, each)) instanceof LootError),
    );
    if (advice) throw new LootError([`${outcome.problems[0]}; ${spell(advice)}`, ...outcome.problems.slice(1)]);
  }
  throw outcome;
}
