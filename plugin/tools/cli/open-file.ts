import { describe } from '../../common/arguments.js';
import { checkParseOptions, type ParseOptions } from '../../loot/files/source.js';
import type { LootTables } from '../../loot/loot-tables.js';
import { problemsOf, readLootFile } from '../read-loot-file.js';
import { checkUsage, type Flags, type FlagTable, UsageError } from './command.js';
import { printError } from './terminal.js';

export function report(file: string, error: unknown): void {
  for (const problem of problemsOf(error)) printError(`${file}: ${problem}`);
}

export const SHEET_FLAGS = {
  column: {
    takes: 'TITLE=FIELD',
    multiple: true,
    help: "read a sheet's column as one of our fields, such as --column Freq=weight",
  },
  grid: { takes: 'rows|columns', help: 'read a grid of weights, with a table in each row or in each column' },
  encoding: { takes: 'NAME', help: 'of a text file that is not UTF-8, such as --encoding windows-1252' },
} as const satisfies FlagTable;

export function readParseOptions({ column = [], encoding, grid }: Flags<typeof SHEET_FLAGS>): ParseOptions {
  if (grid !== undefined && grid !== 'rows' && grid !== 'columns')
    throw new UsageError(`--grid takes rows or columns, whichever are the tables, but got ${describe(grid)}`);
  const pairs = column.map((setting) => {
    const [, title, field] = /^(.+)=([^=]+)$/.exec(setting) ?? [];
    if (title === undefined) throw new UsageError(`--column takes TITLE=FIELD, but got ${describe(setting)}`);
    return [title, field];
  });
  const options: ParseOptions = { columns: Object.fromEntries(pairs), encoding, grid };
  checkUsage(() => checkParseOptions('--column', options));
  return options;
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
