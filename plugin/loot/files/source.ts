import { badArgument, checkOptions, describe, isRecord } from '../../common/arguments.js';
import type { Table } from '../rules/model.js';
import { didYouMean } from '../rules/problems.js';
import { COLUMNS, columnNamed } from './titles.js';

export type GridDirection = 'rows' | 'columns';

export interface ParseOptions {
  /** A sheet's own titles, each with the field that it holds: `{ Freq: 'weight', Level: 'data.level', Rarity: 'notes' }`. */
  columns?: Readonly<Record<string, string>>;
  /** The code page of a text file's bytes, such as `'shift_jis'` or `'windows-1251'`. */
  encoding?: string;
  /** For a sheet that is a grid of weights: whether each of its `'rows'` or each of its `'columns'` is a table. */
  grid?: GridDirection;
}

/** Trimmed cells, row by row. */
export type Cells = readonly (readonly string[])[];

export interface Worksheet {
  readonly name: string;
  readonly rows: Cells;
  readonly isHidden?: boolean;
  /** Numbers such as `1.500` in a workbook's cells of text. */
  readonly typedNumbers?: ReadonlySet<string>;
}

export interface Sheet extends Worksheet {
  /** A worksheet has none. */
  readonly delimiter?: string;
  /** Each row's number in the file, where blank rows were left out. */
  readonly rowNumbers?: readonly number[];
  /** Once it is unfolded: where each row was in the designer's sheet, and the titles that were left behind. */
  readonly places?: readonly string[];
  readonly ignored?: readonly string[];
  readonly isGrid?: boolean;
  readonly problems?: readonly string[];
  readonly warnings?: readonly string[];
}

export const rowName = ({ rowNumbers }: Sheet, index: number): string => `row ${rowNumbers?.[index] ?? index + 1}`;

export const COMMENT = /^(#(\s|$)|\/\/)/;
export const isComment = (cells: readonly string[]): boolean => COMMENT.test(cells[0] ?? '');
export const isData = (cells: readonly string[]): boolean => cells.some(Boolean) && !isComment(cells);

/** A file once read and checked, whatever its form. */
export interface Loot {
  readonly tables: ReadonlyMap<string, Table>;
  readonly ignoredColumns: readonly string[];
  readonly warnings: readonly string[];
}

export function checkParseOptions(call: string, options: ParseOptions): void {
  checkOptions(call, options, ['columns', 'encoding', 'grid']);
  const { columns = {}, encoding = '', grid = 'rows' } = options;
  if (grid !== 'rows' && grid !== 'columns')
    throw badArgument(
      call,
      "grid must be 'rows' or 'columns', whichever are the tables",
      grid,
      typeof grid === 'string',
    );
  if (typeof encoding !== 'string')
    throw badArgument(call, "encoding must be a name such as 'shift_jis'", encoding, false);
  if (!isRecord(columns))
    throw badArgument(call, "columns must be an object such as { Freq: 'weight' }", columns, false);
  for (const [title, field] of Object.entries(columns)) {
    if (typeof field === 'string' && columnNamed(field)) continue;
    const nearest = didYouMean(String(field), COLUMNS);
    throw new RangeError(
      `${call}: the column ${describe(title)} is mapped to ${describe(field)}, which is no field${nearest}`,
    );
  }
}
