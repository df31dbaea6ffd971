import { LIMITS } from '../rules/limits.js';
import { badValue } from '../rules/problems.js';
import { refuseDate } from './dates.js';
import type { Column } from './header.js';
import { type DecimalMarks, narrow, parseNumber } from './numbers.js';
import { readScaleCell, readWhenCell } from './rule-cells.js';

// Spreadsheets write their booleans in the user's language.
const YES = /^(true|yes|y|x|1|✓|wahr|ja|vrai|oui|verdadero|sí|vero|waar|verdadeiro)$/i;
const NO = /^(false|no|n|0|falsch|nein|faux|non|falso|onwaar)$/i;

const COLUMNS_WITH_NAMES: readonly Column[] = ['table', 'item', 'when', 'scale', 'budget'];

const FORMULA_ERROR = /^(#[\p{L}/0]+[!?]|#N\/A|#{3,}|Err:\d+)$/u;

/** Undoes `'1-3` and `="1-3"`, the two ways of making a spreadsheet keep text as it is. */
export function unwrap(cell: string): string {
  return cell.replace(/^'(?=[@\d])|^="(.*)"$/, '$1');
}

function readChanceCell(cell: string, marks: DecimalMarks): unknown {
  if (cell.endsWith('%')) return cell.replace(',', '.');
  const sides = cell.split(/\/|\sin\s/i).map((side) => parseNumber('chance', side.trim(), marks));
  if (sides.includes(undefined) || sides.length > 2) return cell;
  return sides.length === 1 ? sides[0] : sides.join('/');
}

function readPityCell(cell: string): unknown {
  const ramp = /^(?:from\s*)?(\d+)\s*(?:\.\.|…|[-–]|to|by)\s*(\d+)$/i.exec(cell);
  if (!ramp) throw badValue('pity', cell, 'write the roll by which it drops, such as 90, or a ramp such as 70..90');
  return { from: Number(ramp[1]), by: Number(ramp[2]) };
}

/** The value that JSON would hold for this cell. Its range is checked later, as it is for JSON. */
export function readCell(column: Column, typed: string, marks: DecimalMarks): unknown {
  const cell = COLUMNS_WITH_NAMES.includes(column) ? typed : narrow(typed);
  if (cell.length > LIMITS.fieldLength) throw badValue(column, cell, `the limit is ${LIMITS.fieldLength} characters`);
  if (FORMULA_ERROR.test(cell)) throw badValue(column, cell, 'a formula in the spreadsheet has failed');
  if (column === 'table' || column === 'item') return cell;
  if (column === 'when') return readWhenCell(cell, marks);
  if (column === 'scale') return readScaleCell(cell, marks);
  if (column === 'unique') return YES.test(cell) || (NO.test(cell) ? false : cell);

  if (!/^\d+([.,]\d+|\.\.\d+)?$/.test(cell)) refuseDate(column, cell);
  if (column === 'chance') return readChanceCell(cell, marks);
  if (column === 'weight' && cell.endsWith('%')) {
    throw badValue(column, cell, 'a weight is a plain number, so drop the % sign, or move it to the chance column');
  }
  return parseNumber(column, cell, marks) ?? (column === 'pity' ? readPityCell(cell) : cell);
}
