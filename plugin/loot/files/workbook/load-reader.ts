import type { readWorkbook } from './read-workbook.js';

/** The script-tag build has its own way: see `tools/script-tag/`. */
export async function loadReader(): Promise<typeof readWorkbook> {
  return (await import('./read-workbook.js')).readWorkbook;
}
