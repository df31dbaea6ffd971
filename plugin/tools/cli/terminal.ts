import { messageOf } from '../../common/arguments.js';
import { printable, printableLines } from '../../common/printable.js';
import { findJsdom, findPage } from '../../replay/headless/launch.js';
import { processLimit } from '../../replay/headless/process-limit.js';

export class UsageError extends Error {}

export function readCount(flag: string, text: string | undefined, most = 1e15): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text) || Number(text) > most) throw new UsageError(`--${flag} takes a whole number above 0`);
  return Number(text);
}

/** Why the game of this page cannot be run, if so. */
export function obstacleTo(page: string): string | undefined {
  try {
    findPage('', page);
    findJsdom();
    processLimit();
    return undefined;
  } catch (error) {
    return messageOf(error).replace(/^: /, '');
  }
}

export function printError(message: string): void {
  console.error(printable(message));
}

export function printJson(value: unknown, replacer?: (name: string, value: unknown) => unknown): void {
  console.log(printableLines(JSON.stringify(value, replacer, 2)));
}

/** Lines of aligned columns. The first and last are text, set left; the others are numbers, set right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    column === 0 || column === widths.length - 1 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
