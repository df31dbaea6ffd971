import { readFileSync, statSync } from 'node:fs';
import { parse } from 'node:path';
import { messageOf } from '../common/arguments.js';
import { isWorkbook } from '../loot/files/decode.js';
import { checkFileSize } from '../loot/files/read-source.js';
import type { ParseOptions } from '../loot/files/source.js';
import { LootTables } from '../loot/loot-tables.js';
import { openWorkbook } from '../loot/open-workbook.js';
import { LootError } from '../loot/rules/problems.js';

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

/** A sheet with no table column has one table: `drops` for `drops.csv` and for `drops.loot.csv`, or `table` if that is the whole name. */
export async function readLootFile(file: string, options: ParseOptions, table?: string): Promise<LootTables> {
  checkFileSize(statSync(file).size);
  const bytes = readFileSync(file);
  const { name } = parse(file);
  if (isWorkbook(bytes)) return openWorkbook(file, bytes, options);
  return LootTables.open(file, bytes, table === name ? name : name.replace(/(.)\.loot$/i, '$1'), options);
}
