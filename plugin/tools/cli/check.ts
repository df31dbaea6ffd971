import { listOf } from '../../common/arguments.js';
import { printable } from '../../common/printable.js';
import type { ParseOptions } from '../../loot/files/source.js';
import { needsOf } from '../../loot/rules/needs.js';
import type { Command, FlagTable } from './command.js';
import { openFile, readParseOptions, SHEET_FLAGS } from './open-file.js';

const FLAGS = { strict: { help: 'fail on a warning too' }, ...SHEET_FLAGS } as const satisfies FlagTable;

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

async function checkFile(file: string, options: ParseOptions, isStrict: boolean): Promise<boolean> {
  const loot = await openFile(file, options);
  if (!loot) return false;
  const tables = [...loot.tables.values()];
  const entries = tables.reduce((count, table) => count + table.entries.length, 0);
  const counts = [
    counted(tables.length, 'table', 'tables'),
    counted(entries, 'entry', 'entries'),
    counted(loot.warnings.length, 'warning', 'warnings'),
  ];
  const ignored = loot.ignoredColumns.length > 0 ? `; columns ignored: ${listOf(loot.ignoredColumns)}` : '';
  console.log(printable(`${file}: valid, with ${counts.join(', ')}${ignored}`));
  const needed = [...new Set(tables.flatMap(needsOf).map(({ name }) => name))].sort();
  if (needed.length > 0) console.log(printable(`${file}: needs the context values ${listOf(needed)}`));
  return !isStrict || loot.warnings.length === 0;
}

export const check: Command<typeof FLAGS> = {
  operands: 'FILE...',
  summary: 'Lists every problem of loot files, and the context values that they need.',
  flags: FLAGS,
  async run(files, { strict = false, ...flags }) {
    const options = readParseOptions(flags);
    let isAllWell = true;
    for (const file of files) isAllWell = (await checkFile(file, options, strict)) && isAllWell;
    return isAllWell;
  },
};
