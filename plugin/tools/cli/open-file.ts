import { readFileSync, statSync } from 'node:fs';
import { parse } from 'node:path';
import { describe, messageOf } from '../../common/arguments.js';
import { isWorkbook } from '../../loot/files/decode.js';
import { checkFileSize } from '../../loot/files/read-source.js';
import { checkParseOptions, type ParseOptions } from '../../loot/files/source.js';
import { LootTables } from '../../loot/loot-tables.js';
import { openWorkbook } from '../../loot/open-workbook.js';
import { LootError } from '../../loot/rules/problems.js';
import { printError, UsageError } from './terminal.js';

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'it may not be read',
};

export function causeOf(error: unknown): string {
  return FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export const problemsOf = (error: unknown): readonly string[] =>
  error instanceof LootError ? error.problems : [causeOf(error)];

export function report(file: string, error: unknown): void {
  for (const problem of problemsOf(error)) printError(`${file}: ${problem}`);
}

export function readParseOptions({
  column = [],
  encoding,
  grid,
}: {
  column?: string[];
  encoding?: string;
  grid?: string;
}): ParseOptions {
  if (grid !== undefined && grid !== 'rows' && grid !== 'columns')
    throw new UsageError(`--grid takes rows or columns, whichever are the tables, but got ${describe(grid)}`);
  const pairs = column.map((setting) => {
    const [, title, field] = /^(.+)=([^=]+)$/.exec(setting) ?? [];
    if (title === undefined) throw new UsageError(`--column takes TITLE=FIELD, but got ${describe(setting)}`);
    return [title, field];
  });
  const options: ParseOptions = { columns: Object.fromEntries(pairs), encoding, grid };
  try {
    checkParseOptions('--column', options);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
  return options;
}

/** A sheet with no table column has one table: `drops` for `drops.csv` and for `drops.loot.csv`, or `table` if that is the whole name. */
export async function readLootFile(file: string, options: ParseOptions, table?: string): Promise<LootTables> {
  checkFileSize(statSync(file).size);
  const bytes = readFileSync(file);
  const { name } = parse(file);
  if (isWorkbook(bytes)) return openWorkbook(file, bytes, options);
  return LootTables.open(file, bytes, table === name ? name : name.replace(/(.)\.loot$/i, '$1'), options);
}

/** Prints the file's warnings; or its problems, and then gives undefined. */
export async function openFile(file: string, options: ParseOptions, table?: string): Promise<LootTables | undefined> {
  try {
    const loot = await readLootFile(file, options, table);
    for (const warning of loot.warnings) printError(`${file}: warning: ${warning}`);
    return loot;
  } catch (error) {
    report(file, error);
    return undefined;
  }
}
