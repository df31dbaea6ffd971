import { apply, type Formula, FormulaError, parseFormula } from '../../tables/formula.js';
import { badValue } from './problems.js';

/** Such as `lots`, `n/a` or `very-rare`. */
const WORDS = /^[\p{L}_][\p{L}\p{N}_.]*$|^\p{L}+([-/]\p{L}+)+$/u;
/** Such as `5-10%` or `0.5-1.5`, which nobody means as a subtraction. */
const RANGE_OF_NUMBERS = /^[\d.]+\s*%?\s*[-–—]\s*[\d.]+\s*%?$/;

/** `text` is `value` as trimmed text. */
export function readFormula(field: string, value: unknown, text: string, advice: string): Formula {
  try {
    const formula = parseFormula(text);
    if (RANGE_OF_NUMBERS.test(text) || (formula.kind !== 'dice' && WORDS.test(text)))
      throw badValue(field, value, advice);
    return formula;
  } catch (error) {
    throw error instanceof FormulaError ? badValue(field, value, `${error.message}; ${advice}`) : error;
  }
}

/** The formula with its names filled in, and all that holds no dice worked out. */
export function filledIn(formula: Formula, valueOfName: (name: string) => number): Formula {
  if (formula.kind === 'name') return { kind: 'number', value: valueOfName(formula.name) };
  if (!('left' in formula)) return formula;
  const [left, right] = [filledIn(formula.left, valueOfName), filledIn(formula.right, valueOfName)];
  if (left.kind !== 'number' || right.kind !== 'number') return { kind: formula.kind, left, right };
  return { kind: 'number', value: apply(formula.kind, left.value, right.value) };
}
