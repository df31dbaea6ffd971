// The spelling of `when` as text, in a sheet or in JSON.

import type { ContextValue, RangeDefinition } from './definition.js';
import { LIMITS } from './limits.js';
import { type DecimalMarks, parseNumber } from './numbers.js';
import { badValue, Fault } from './problems.js';

type Rule = ContextValue[] | RangeDefinition;

export type Test = { name: string; rule: Rule } | { all: Test[] } | { any: Test[] } | { not: Test };

/** Text once parsed. It is a class so that no JSON can pass for it. */
export class ParsedWhen {
  constructor(readonly test: Test) {}
}

const COMPARISON = /^([^<>=!≥≤≠]+)(>=|<=|==|!=|<>|[<>=≥≤≠])([^<>=]+)$/;
const AND = /\sand\s|&&?|[;\n]|,\s(?=[^,]*[<>=≥≤])/i;
const QUOTED = /([=|≠>]\s*)("[^"]*"|'[^']*'|“[^”]*”)/g;
const SIGN = /(\(|\)|&&?|\|\||[;\n]|,\s(?=[^,]*[<>=≥≤≠])|(?:^|\s)(?:and|or)(?=[\s(]|$))/i;
const NOT = /^(not(?=\s|$)|!(?!=))\s*/i;
const MAX_NESTING = 32;
const ADVICE = 'write conditions such as depth >= 3 and (biome = cave|crypt or not night = true)';

const BOUNDS: Readonly<Record<string, keyof RangeDefinition>> = {
  '>=': 'min',
  '≥': 'min',
  '<=': 'max',
  '≤': 'max',
  '>': 'above',
  '<': 'below',
};

function readValue(text: string, marks: DecimalMarks): ContextValue {
  const quoted = /^["'“‘](.*)["'”’]$/.exec(text);
  if (quoted) return quoted[1];
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const number = parseNumber('when', text, marks);
  if (number === undefined && /^$|,|^\d+\s*-\s*\d+$/.test(text)) {
    throw badValue(
      'a value in when',
      text,
      'write a list as cave|crypt and a range as 3..7, join conditions with "and", or quote the text',
    );
  }
  return number ?? text;
}

function readRule(
  operator: string,
  text: string,
  marks: DecimalMarks,
  unmask: (text: string) => string,
): Rule | undefined {
  const number = (part: string): number | undefined => parseNumber('when', part.trim(), marks);
  if (operator in BOUNDS) return number(text) === undefined ? undefined : { [BOUNDS[operator]]: number(text) };
  const ends = text.split(/\.\.|…/).map(number);
  if (ends.length === 2) return ends.includes(undefined) ? undefined : { min: ends[0], max: ends[1] };
  return text.split(/\||\sor\s/i).map((value) => readValue(unmask(value.trim()), marks));
}

function readComparison(text: string, marks: DecimalMarks, unmask = (same: string): string => same): Test | undefined {
  const [, name, operator, value] = COMPARISON.exec(text.trim()) ?? [];
  const rule = name?.trim() ? readRule(operator, value.trim(), marks, unmask) : undefined;
  if (!rule) return undefined;
  const test = { name: name.trim(), rule };
  return ['!=', '<>', '≠'].includes(operator) ? { not: test } : test;
}

/** Comparisons joined by `and`, as the object that JSON would have. Their values may hold brackets and any word. */
function readSimple(text: string, marks: DecimalMarks): Record<string, Rule> | undefined {
  const rules: Record<string, Rule> = Object.create(null);
  for (const part of text.split(AND)) {
    const test = readComparison(part, marks);
    if (!test || !('name' in test) || /^(not[\s(]|\()/i.test(test.name)) return undefined;
    const { name, rule } = test;
    const earlier = rules[name];
    if (
      earlier &&
      (Array.isArray(earlier) || Array.isArray(rule) || Object.keys(rule).some((bound) => bound in earlier))
    ) {
      throw badValue('when', text, `it tests ${name} twice in the same way`);
    }
    rules[name] = earlier ? { ...earlier, ...rule } : rule;
  }
  return rules;
}

class Parser {
  readonly #quotes: string[] = [];
  readonly #tokens: string[];
  #next = 0;

  constructor(
    private readonly text: string,
    private readonly marks: DecimalMarks,
  ) {
    // Quoted text is set aside, so that its words and brackets mean nothing.
    const masked = text.replace(
      QUOTED,
      (_all, before, quote) => `${before}\uE000${this.#quotes.push(quote) - 1}\uE000`,
    );
    const pieces = masked.split(SIGN).map((piece, i) => {
      const word = piece.trim();
      if (i % 2 === 0 || word === '(' || word === ')') return word;
      return /^(or|\|\|)$/i.test(word) ? 'or' : 'and';
    });
    this.#tokens = pieces.filter(Boolean);
  }

  whole(): Test {
    const test = this.#any(0);
    if (this.#next < this.#tokens.length) throw this.#refusal();
    return test;
  }

  #any(nesting: number): Test {
    const any: Test[] = [];
    do {
      const all: Test[] = [];
      do all.push(this.#single(nesting));
      while (this.#take('and'));
      any.push({ all });
    } while (this.#take('or'));
    return { any };
  }

  #single(nesting: number): Test {
    if (nesting > MAX_NESTING) throw badValue('when', this.text, `it nests more than ${MAX_NESTING} deep`);
    const tokens = this.#tokens;
    if (NOT.test(tokens[this.#next] ?? '')) {
      tokens[this.#next] = tokens[this.#next].replace(NOT, '');
      this.#take('');
      return { not: this.#single(nesting + 1) };
    }
    if (this.#take('(')) {
      const test = this.#any(nesting + 1);
      if (!this.#take(')')) throw this.#refusal();
      return test;
    }
    let comparison = tokens[this.#next++] ?? '';
    // In `biome = cave or crypt`, the `or` only goes on with a list.
    const isMoreValues = (): boolean =>
      tokens[this.#next] === 'or' && /^(?!not\b|and$|or$)[^<>=!≥≤≠()]+$/i.test(tokens[this.#next + 1] ?? '');
    for (; isMoreValues(); this.#next += 2) comparison += `|${tokens[this.#next + 1]}`;
    const test = readComparison(comparison, this.marks, (value) =>
      value.replace(/\uE000(\d+)\uE000/g, (_all, i) => this.#quotes[i] ?? ''),
    );
    if (!test) throw this.#refusal();
    return test;
  }

  #take(token: string): boolean {
    const isNext = this.#tokens[this.#next] === token;
    if (isNext) this.#next++;
    return isNext;
  }

  #refusal(): Fault {
    return badValue('when', this.text, ADVICE);
  }
}

export function readWhenText(text: string, marks: DecimalMarks): Record<string, Rule> | ParsedWhen {
  if (text.length > LIMITS.fieldLength) throw badValue('when', text, `the limit is ${LIMITS.fieldLength} characters`);
  try {
    const simple = readSimple(text, marks);
    if (simple) return simple;
  } catch (error) {
    // Splitting at each `and` may have cut through brackets or quotes.
    if (!(error instanceof Fault && /[("'“|]|\b(or|not)\b/i.test(text))) throw error;
  }
  return new ParsedWhen(new Parser(text, marks).whole());
}
