// A comma in a formula may part two values of `min` or `max`, or be a decimal mark.

import { describe } from '../../common/arguments.js';
import { formulaIn, isCall, partsOf } from '../../tables/formula.js';
import { type DecimalMarks, parseNumber } from '../rules/numbers.js';
import type { Column } from './titles.js';

const asDecimals = (text: string): string => text.replace(/\d+[.,]\d+/g, (number) => number.replace(',', '.'));

/** Whether it is a formula, with more than two values in a call. */
function hasLongCall(text: string): boolean {
  const formula = formulaIn(text);
  return !!formula && partsOf(formula).filter(isCall).length > (text.match(/(min|max)\s*\(/gi)?.length ?? 0);
}

/** `max(1,5,depth)` has three values, or two. */
const canBeEither = (text: string): boolean => /\d,\d/.test(text) && hasLongCall(text) && !!formulaIn(asDecimals(text));

/** As in `max(0,5, luck)`, or in a sheet whose other numbers have decimal commas. */
const looksDecimal = (text: string, marks: DecimalMarks): boolean => marks.comma || /,\s/.test(text);

/** Gives the numbers in a formula decimal points. One that can be read as it is, such as `min(x/2,5)`, has no others. */
export function withPoints(column: Column, text: string, marks: DecimalMarks): string {
  const hasOnlyPoints = text.includes('(') && formulaIn(text) && !(canBeEither(text) && looksDecimal(text, marks));
  return text.replace(hasOnlyPoints ? /\d+\.\d+/g : /\d+[.,]\d+/g, (number) => {
    parseNumber(column, number, marks);
    return number.replace(',', '.');
  });
}

/** Undefined if the sheet is known to have decimal points. It is a guess if nothing shows which mark the sheet has. */
export function commaWarningOf(
  column: Column,
  text: string,
  marks: DecimalMarks,
): { cause: string; isGuess: boolean } | undefined {
  const isDecimal = looksDecimal(text, marks);
  if ((marks.point && !isDecimal) || !canBeEither(text)) return undefined;
  const reading = isDecimal ? 'is read as a decimal mark' : 'may be a decimal mark, or the end of a value';
  const cause = `${column} is ${describe(text)}, and a comma between digits ${reading}; put ; between the values`;
  return { cause, isGuess: !isDecimal };
}
