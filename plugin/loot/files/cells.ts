import { refuseDate } from '../rules/dates.js';
import { LIMITS } from '../rules/limits.js';
import { type DecimalMarks, narrow, parseNumber } from '../rules/numbers.js';
import { badValue, Fault } from '../rules/problems.js';
import { readWhenText } from '../rules/when-text.js';
import { withPoints } from './formula-cells.js';
import type { Column } from './titles.js';

// Spreadsheets write their booleans in the user's language.
const YES = /^(true|yes|y|x|1|✓|wahr|ja|vrai|oui|verdadero|sí|vero|waar|verdadeiro)$/i;
const NO = /^(false|no|n|0|falsch|nein|faux|non|falso|onwaar)$/i;
export const UNTICKED = /^(false|falsch|faux|falso|onwaar)$/i;

export const isYesOrNo = (cell: string): boolean => YES.test(cell) || NO.test(cell);

const COLUMNS_WITH_NAMES: readonly Column[] = ['table', 'item', 'when', 'scale', 'budget'];
/** In any language: `#REF!`, `#¿NOMBRE?`, the spellings of `#N/A`, and LibreOffice's `Err:502`. */
export const FORMULA_ERROR =
  /^(#[¡¿]?[\p{L}/0_]+\s?[!?]|#(\p{L}\/\p{L}|NV|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ)|#{3,}|Err:\d+|(Err|Fehler|Ошибка)\s?:\s?5\d\d)$/u;
const SCALE_TERM = /^([-+]?)\s*([^*×]+)[*×]([^*×]+)$/;
const THOUSANDS = /^[1-9]\d{0,2}((,\d{3})+|(\.\d{3})+)$/;
export const PERCENTAGE = /^([\d.,]+)\s*[%％]$/;

/** What spreadsheets label a row of sums with. */
export const TOTAL = /^((sub|grand )?totals?|sum|summe|gesamt)$/i;

/** By its looks alone, for telling what a column holds. */
export const isNumber = (cell: string): boolean => /^-?[.,]?\d[\d.,\s]*(%|(\/|in)[\d.,\s]+)?$/.test(narrow(cell));

export const holdsNumbers = (cells: readonly string[]): boolean =>
  2 * cells.filter(isNumber).length > cells.filter(Boolean).length;

/** Undoes `'1-3` and `="1-3"`, the two ways of making a spreadsheet keep text as it is. */
export function unwrap(cell: string): string {
  return cell.replace(/^'(?=[@\d])|^="(.*)"$/, '$1');
}

/** Nobody gives the 5,000 of 1 in 5,000 three decimals. */
function readDenominator(text: string, marks: DecimalMarks): number | undefined {
  try {
    return parseNumber('chance', text, marks);
  } catch (error) {
    if (error instanceof Fault && THOUSANDS.test(text)) return Number(text.replace(/[.,]/g, ''));
    throw error;
  }
}

function readChanceCell(cell: string, marks: DecimalMarks): unknown {
  if (PERCENTAGE.test(cell)) return cell.replace(',', '.');
  const sides = cell
    .split(/\/|\sin\s/i)
    .map((side, i) => (i === 0 ? parseNumber('chance', side.trim(), marks) : readDenominator(side.trim(), marks)));
  if (sides.includes(undefined) || sides.length > 2) return withPoints('chance', cell, marks);
  return sides.length === 1 ? sides[0] : sides.join('/');
}

function readPityCell(cell: string): unknown {
  const ramp = /^(?:from\s*)?(\d+)\s*(?:\.\.|…|[-–]|to|by)\s*(\d+)$/i.exec(cell);
  if (!ramp) throw badValue('pity', cell, 'write the roll by which it drops, such as 90, or a ramp such as 70..90');
  return { from: Number(ramp[1]), by: Number(ramp[2]) };
}

/** `luck * 2 + depth * -0.5` */
function readScaleCell(cell: string, marks: DecimalMarks): Record<string, number> {
  const scale: Record<string, number> = Object.create(null);
  const marked = cell.replace(/\sand\s|,\s/gi, ';').replace(/([^*×\s;]\s(?=[-+]\s)|\d(?=\+))/g, '$1;');
  for (const term of marked.split(/[;\n]/)) {
    const [, sign, ...sides] = SCALE_TERM.exec(term.trim())?.map((part) => part.trim()) ?? [];
    const numbers = sides.map((side) => parseNumber('scale', side, marks));
    const name = sides[numbers.indexOf(undefined)];
    const perPoint = numbers.find((number) => number !== undefined);
    if (name === undefined || perPoint === undefined || name in scale) {
      throw badValue(
        'scale',
        cell,
        'write each context value once, with the weight that a point adds: luck * 2 + depth * -0.5',
      );
    }
    scale[name] = sign === '-' ? -perPoint : perPoint;
  }
  return scale;
}

function readDataCell(column: Column, cell: string, marks: DecimalMarks): unknown {
  if (/^(true|false)$/i.test(cell)) return cell.toLowerCase() === 'true';
  if (/^-?\d+(,\d+)?\s*\.\.\s*-?\d+(,\d+)?$/.test(cell)) return withPoints(column, cell, marks);
  // Only text keeps the zeros of 007, and all the digits of a long id.
  const isCode = /^0\d|^[-+]?\d{16,}$|^\d+e\d+$/i.test(cell) || (cell.includes(',') && marks.point && !marks.comma);
  return isCode ? cell : (parseNumber(column, cell, marks) ?? cell);
}

/** The value that JSON would hold for this cell. Its range is checked later, as it is for JSON. */
export function readCell(column: Column, typed: string, marks: DecimalMarks): unknown {
  const isData = column.startsWith('data.');
  const cell = isData || COLUMNS_WITH_NAMES.includes(column) ? typed : narrow(typed);
  if (cell.length > LIMITS.fieldLength) throw badValue(column, cell, `the limit is ${LIMITS.fieldLength} characters`);
  if (FORMULA_ERROR.test(cell))
    throw badValue(column, cell, 'a formula in the spreadsheet has failed, or was saved with no value');
  if (isData) return readDataCell(column, cell, marks);
  if (column === 'table' || column === 'item') return cell;
  if (column === 'when') return readWhenText(cell, marks);
  if (column === 'scale') return readScaleCell(cell, marks);
  if (column === 'unique' || column === 'skipEmpty')
    return YES.test(cell) || (NO.test(cell) ? false : cell.toLowerCase());

  if (!/^\d+([.,]\d+|\.\.\d+)?$/.test(cell)) refuseDate(column, cell);
  if (column === 'chance') return readChanceCell(cell, marks);
  const number = parseNumber(column, column === 'weight' ? cell.replace(PERCENTAGE, '$1') : cell, marks);
  if (number === undefined) return column === 'pity' ? readPityCell(cell) : withPoints(column, cell, marks);
  if (
    (column === 'count' || column === 'rolls') &&
    !Number.isInteger(number) &&
    cell.includes(',') &&
    marks.point &&
    !marks.comma
  ) {
    throw badValue(column, cell, `write a range as ${cell.replace(',', '..')}, or a decimal as ${number}`);
  }
  return number;
}

/** A pair of minimum and maximum cells, as one amount. */
export function readCountPair(min: string, max: string, marks: DecimalMarks): string {
  const [least, most] = (
    [
      ['minCount', min],
      ['maxCount', max || min],
    ] as const
  ).map(([column, cell]) => {
    const number = cell && readCell(column, cell, marks);
    if (!Number.isInteger(number) || (number as number) < 0)
      throw badValue(column, cell, 'write a whole number, 0 or more');
    return number;
  });
  return `${least}..${most}`;
}
