import { printable, printableLines } from '../../common/printable.js';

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
