// The spreadsheet spellings of `when` and `scale`.

import type { ContextValue, RangeDefinition } from '../rules/definition.js';
import { badValue } from '../rules/problems.js';
import { type DecimalMarks, parseNumber } from './numbers.js';

const CONDITION = /^([^<>=!≥≤≠]+)(>=|<=|==|[<>=≥≤])([^<>=]+)$/;
const SCALE_TERM = /^([-+]?)\s*([^*×]+)[*×]([^*×]+)$/;

const BOUNDS: Readonly<Record<string, keyof RangeDefinition>> = {
  '>=': 'min',
  '≥': 'min',
  '<=': 'max',
  '≤': 'max',
  '>': 'above',
  '<': 'below',
};

type Rule = ContextValue[] | RangeDefinition;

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

function readRule(operator: string, text: string, marks: DecimalMarks): Rule | undefined {
  const number = (part: string): number | undefined => parseNumber('when', part.trim(), marks);
  if (operator in BOUNDS) return number(text) === undefined ? undefined : { [BOUNDS[operator]]: number(text) };
  const ends = text.split(/\.\.|…/).map(number);
  if (ends.length === 2) return ends.includes(undefined) ? undefined : { min: ends[0], max: ends[1] };
  return text.split(/\||\sor\s/i).map((value) => readValue(value.trim(), marks));
}

/** `depth >= 3 and biome = cave|crypt` */
export function readWhenCell(cell: string, marks: DecimalMarks): Record<string, Rule> {
  const rules: Record<string, Rule> = Object.create(null);
  for (const part of cell.split(/\sand\s|&&?|[;\n]|,\s(?=[^,]*[<>=≥≤])/i)) {
    const [, rawName, operator, text] = CONDITION.exec(part.trim()) ?? [];
    const rule = operator === undefined ? undefined : readRule(operator, text.trim(), marks);
    if (!rule) throw badValue('when', cell, 'write conditions such as depth >= 3 and biome = cave|crypt');
    const name = rawName.trim();
    const earlier = rules[name];
    if (
      earlier &&
      (Array.isArray(earlier) || Array.isArray(rule) || Object.keys(rule).some((bound) => bound in earlier))
    ) {
      throw badValue('when', cell, `it tests ${name} twice in the same way`);
    }
    rules[name] = earlier ? { ...earlier, ...rule } : rule;
  }
  return rules;
}

/** `luck * 2 + depth * -0.5` */
export function readScaleCell(cell: string, marks: DecimalMarks): Record<string, number> {
  const scale: Record<string, number> = Object.create(null);
  for (const term of cell.split(/\sand\s|[;\n]|,\s|(?<=[^*×\s]\s)(?=[-+]\s)|(?<=\d)(?=\+)/i)) {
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
