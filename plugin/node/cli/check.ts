import { describe } from '../../checks/arguments.js';
import { deadEntries } from '../../loot/rules/warnings.js';
import { openFile } from './open-file.js';
import { printable, printError } from './terminal.js';

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

function checkFile(file: string, isStrict: boolean): boolean {
  const loot = openFile(file);
  if (!loot) return false;
  const tables = [...loot.tables.values()];
  const warnings = deadEntries(tables);
  for (const warning of warnings) printError(`${file}: warning: ${warning}`);

  const entries = tables.reduce((count, table) => count + table.entries.length, 0);
  const counts = [
    counted(tables.length, 'table', 'tables'),
    counted(entries, 'entry', 'entries'),
    counted(warnings.length, 'warning', 'warnings'),
  ];
  const ignored =
    loot.ignoredColumns.length > 0 ? `; columns ignored: ${loot.ignoredColumns.map(describe).join(', ')}` : '';
  console.log(printable(`${file}: valid, with ${counts.join(', ')}${ignored}`));
  return !isStrict || warnings.length === 0;
}

export function check(files: readonly string[], isStrict: boolean): boolean {
  return !files.map((file) => checkFile(file, isStrict)).includes(false);
}
