/** `count` dice. Each rolls again on its top face, `depth` times at most, and then `kept` of them are added up. */
export interface DiceTerm {
  readonly kind: 'dice';
  readonly count: number;
  readonly sides: number;
  readonly depth: number;
  readonly kept: number;
  readonly keepsHighest: boolean;
}

export type Operator = '+' | '-' | '*' | '/' | 'min' | 'max';

export type Formula =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | DiceTerm
  | { readonly kind: Operator; readonly left: Formula; readonly right: Formula };

/** Its message is the cause alone, for the caller to put a place to. */
export class FormulaError extends Error {}

export const MAX_DICE = 1000;
export const MAX_SIDES = 10_000;
const MAX_LENGTH = 500;
const MAX_NESTING = 32;
const MAX_DEPTH = 20;

const DICE = /^(\d*)\s*d\s*(\d+|%)(!\d*)?(?:k([hl]?)(\d*))?(!\d*)?(?![\p{L}\p{N}_.])/iu;
const NUMBER = /^(\d+(?:\.\d+)?|\.\d+)(\s*%)?/;
const NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.]*/u;
const SPELLINGS: Record<string, string> = { '−': '-', '–': '-', '×': '*', '÷': '/' };

function diceOf([text, countText, sidesText, bang, end, keptText, lateBang]: RegExpExecArray): DiceTerm {
  const count = Number(countText || 1);
  const sides = sidesText === '%' ? 100 : Number(sidesText);
  const kept = end === undefined ? count : Number(keptText || 1);
  const explosion = bang ?? lateBang;
  const depth = explosion === undefined ? 0 : Number(explosion.slice(1) || MAX_DEPTH);
  if (count < 1 || sides < 1) throw new FormulaError(`${text} needs at least one die, with at least one side`);
  if (count > MAX_DICE || sides > MAX_SIDES)
    throw new FormulaError(`the limit is ${MAX_DICE} dice of ${MAX_SIDES} sides`);
  if (kept < 1 || kept > count) throw new FormulaError(`${text} can keep from 1 to ${count} dice`);
  if (explosion !== undefined && (sides === 1 || depth > MAX_DEPTH || (bang && lateBang))) {
    throw new FormulaError(`a die of two or more sides can roll again, up to ${MAX_DEPTH} times`);
  }
  return { kind: 'dice', count, sides, depth, kept, keepsHighest: end?.toLowerCase() !== 'l' };
}

class Parser {
  #rest: string;

  constructor(text: string) {
    this.#rest = text.replace(/[−–×÷]/g, (sign) => SPELLINGS[sign]).trim();
  }

  whole(): Formula {
    const formula = this.#sum(0);
    if (this.#rest !== '') throw this.#expected('+, -, * or /');
    return formula;
  }

  #sum(nesting: number): Formula {
    return this.#chain(/^[-+]/, () => this.#chain(/^[*/]/, () => this.#factor(nesting)));
  }

  #chain(operators: RegExp, operand: () => Formula): Formula {
    let left = operand();
    for (let sign = this.#take(operators); sign; sign = this.#take(operators)) {
      left = { kind: sign[0] as Operator, left, right: operand() };
    }
    return left;
  }

  #factor(nesting: number): Formula {
    if (nesting > MAX_NESTING) throw new FormulaError(`brackets nest at most ${MAX_NESTING} deep`);
    if (this.#take(/^-/)) return { kind: '-', left: { kind: 'number', value: 0 }, right: this.#factor(nesting + 1) };
    if (this.#take(/^\(/)) {
      const inner = this.#sum(nesting + 1);
      if (!this.#take(/^\)/)) throw this.#expected('a closing bracket');
      return inner;
    }
    const call = this.#take(/^(min|max)\s*\(/i);
    if (call) return this.#call(call[1].toLowerCase() as Operator, nesting + 1);
    const dice = this.#take(DICE);
    if (dice) return diceOf(dice);
    const number = this.#take(NUMBER);
    // Moving the decimal point gives the very number that '0.007' does, where dividing 0.7 by 100 would not.
    if (number) return { kind: 'number', value: Number(number[2] ? `${number[1]}e-2` : number[1]) };
    const name = this.#take(NAME);
    if (name) return { kind: 'name', name: name[0] };
    throw this.#expected('a number, dice or a name');
  }

  /** Spreadsheets with decimal commas put a semicolon between values. */
  #call(kind: Operator, nesting: number): Formula {
    let left = this.#sum(nesting);
    // One kind throughout, so that `max(1,5; depth)` is not taken for three values.
    const separator = this.#rest.startsWith(';') ? /^;/ : /^,/;
    if (!separator.test(this.#rest)) throw this.#expected(`the second value of ${kind}(a, b)`);
    while (this.#take(separator)) left = { kind, left, right: this.#sum(nesting) };
    if (!this.#take(/^\)/)) throw this.#expected(`a closing bracket after the values of ${kind}(a, b)`);
    return left;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#rest);
    if (match) this.#rest = this.#rest.slice(match[0].length).trimStart();
    return match;
  }

  #expected(what: string): FormulaError {
    return new FormulaError(
      `expected ${what} ${this.#rest === '' ? 'at the end' : `at ${JSON.stringify(this.#rest.slice(0, 20))}`}`,
    );
  }
}

/** Reads arithmetic over numbers, percentages, dice and names. It runs no code. */
export function parseFormula(text: string): Formula {
  if (text.length > MAX_LENGTH) throw new FormulaError(`a formula has at most ${MAX_LENGTH} characters`);
  return new Parser(text).whole();
}

/** The formula and all within it, in the order written. */
export function partsOf(formula: Formula): Formula[] {
  return 'left' in formula ? [...partsOf(formula.left), formula, ...partsOf(formula.right)] : [formula];
}

/** The formula, or undefined if the text is none. */
export function formulaIn(text: string): Formula | undefined {
  try {
    return parseFormula(text);
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

export const isCall = ({ kind }: Formula): boolean => kind === 'min' || kind === 'max';

export function namesIn(formula: Formula): string[] {
  return partsOf(formula).flatMap((part) => (part.kind === 'name' ? part.name : []));
}

export function apply(operator: Operator, left: number, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  return operator === '/' ? left / right : Math[operator](left, right);
}

/** Works the formula out from left to right. `valueOfLeaf` gives each name and each roll of dice. */
export function evaluate(formula: Formula, valueOfLeaf: (leaf: Formula & { kind: 'name' | 'dice' }) => number): number {
  if (formula.kind === 'number') return formula.value;
  if (!('left' in formula)) return valueOfLeaf(formula);
  return apply(formula.kind, evaluate(formula.left, valueOfLeaf), evaluate(formula.right, valueOfLeaf));
}
