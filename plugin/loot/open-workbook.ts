import { messageOf } from '../common/arguments.js';
import { checkFileSize } from './files/read-source.js';
import type { ParseOptions, Worksheet } from './files/source.js';
import { loadReader } from './files/workbook/load-reader.js';
import { LootTables } from './loot-tables.js';
import { LootError } from './rules/problems.js';

export async function openWorkbook(call: string, bytes: Uint8Array, options: ParseOptions): Promise<LootTables> {
  checkFileSize(bytes.length);
  let worksheets: Worksheet[];
  try {
    worksheets = (await loadReader())(bytes);
  } catch (error) {
    throw new LootError([`the workbook cannot be read: ${messageOf(error)}`]);
  }
  return LootTables.open(call, bytes, 'loot', options, worksheets);
}
