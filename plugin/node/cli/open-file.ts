import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../checks/arguments.js';
import { checkFileSize } from '../../loot/files/read-source.js';
import { LootTables } from '../../loot/loot-tables.js';
import { LootError } from '../../loot/rules/problems.js';
import { printError } from './terminal.js';

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'it may not be read',
};

export function causeOf(error: unknown): string {
  return FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export function report(file: string, error: unknown): void {
  for (const problem of error instanceof LootError ? error.problems : [causeOf(error)])
    printError(`${file}: ${problem}`);
}

/** Undefined once the file's problems have been printed. */
export function openFile(file: string): LootTables | undefined {
  try {
    checkFileSize(statSync(file).size);
    return LootTables.parse(readFileSync(file));
  } catch (error) {
    report(file, error);
    return undefined;
  }
}
