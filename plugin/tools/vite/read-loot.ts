import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { printableLines } from '../../common/printable.js';
import { summaryOf } from '../../common/problem-list.js';
import type { ParseOptions } from '../../loot/files/source.js';
import type { LootTables } from '../../loot/loot-tables.js';
import { problemsOf, readLootFile } from '../read-loot-file.js';
import { declarationOf } from './declaration.js';

/** Vite shows an error's stack and file. The fault is in the sheet, so that is all that it gets. */
function failure(file: string, name: string, problems: readonly string[]): Error {
  const message = summaryOf(problems.map((problem) => `${name}: ${problem}`));
  return Object.assign(new Error(printableLines(message)), { id: file, stack: '' });
}

/** `name` is the file's name for messages. */
export async function readLoot(
  file: string,
  name: string,
  options: ParseOptions,
  isStrict: boolean,
): Promise<LootTables> {
  const loot = await readLootFile(file, options).catch((error) => {
    throw failure(file, name, problemsOf(error));
  });
  if (isStrict && loot.warnings.length > 0)
    throw failure(
      file,
      name,
      loot.warnings.map((warning) => `${warning} (a warning, which fails unless strict is false)`),
    );
  return loot;
}

/**
 * Gives the reason if it cannot be written, as a build can do without. An unchanged file is left alone, so that no watcher
 * wakes, and so is a dependency's.
 */
export function writeDeclaration(file: string, { tables }: LootTables): string | undefined {
  if (file.includes('/node_modules/')) return undefined;
  const [path, text] = [`${file}.d.ts`, declarationOf(tables.values())];
  try {
    // Git may have changed its line ends.
    if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) writeFileSync(path, text);
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}
