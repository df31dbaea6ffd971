import { isRecord } from '../../common/arguments.js';
import { evaluate, type Formula, namesIn, partsOf } from '../../tables/formula.js';
import { type Amount, readAmount } from './amount.js';
import { definedEntries } from './conditions.js';
import { refuseDate } from './dates.js';
import { readFormula } from './formulas.js';
import { LIMITS } from './limits.js';
import type { Entry, Pity } from './model.js';
import { badValue } from './problems.js';

const DECIMAL = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const PERCENT = new RegExp(String.raw`^${DECIMAL}\s*%$`);
const FRACTION = new RegExp(String.raw`^${DECIMAL}\s*(?:/|in)\s*${DECIMAL}$`);
const PLAIN = new RegExp(`^${DECIMAL}$`);

export function readName(field: string, value: unknown): string {
  if (typeof value !== 'string' || value.trim() === '') throw badValue(field, value, 'write a name, in quotes');
  return value;
}

function readNumber(field: string, value: unknown, least: number, advice: string): number {
  if (typeof value === 'string' && PLAIN.test(value)) throw badValue(field, value, 'write it without the quotes');
  if (typeof value !== 'number' || !Number.isFinite(value) || value < least) throw badValue(field, value, advice);
  if (value > LIMITS.weight) throw badValue(field, value, `the limit is ${LIMITS.weight}`);
  return value;
}

/** A formula with no names in it is just a number. */
function readTuning(field: string, value: string, advice: string): number | Formula {
  refuseDate(field, value.trim());
  const formula = readFormula(field, value, value.trim(), advice);
  if (partsOf(formula).some(({ kind }) => kind === 'dice'))
    throw badValue(field, value, 'only rolls and count take dice');
  return namesIn(formula).length > 0 ? formula : evaluate(formula, () => Number.NaN);
}

export function readWeight(value: unknown): number | Formula {
  const advice = 'write a finite number, 0 or more, or a formula such as 10 + luck';
  const weight = typeof value === 'string' && !PLAIN.test(value) ? readTuning('weight', value, advice) : value;
  return typeof value === 'string' && typeof weight === 'object'
    ? (weight as Formula)
    : readNumber('weight', weight, 0, advice);
}

export function readCost(value: unknown): number {
  return readNumber(
    'cost',
    value,
    0.000001,
    'write a number above 0 (at least 0.000001), or the budget would never run out',
  );
}

export function readTimes(field: string, value: unknown, least: number): number {
  if (!Number.isInteger(value) || (value as number) < least || (value as number) > LIMITS.amount) {
    throw badValue(field, value, `write a whole number from ${least} to ${LIMITS.amount}`);
  }
  return value as number;
}

function parseChance(text: string): number | undefined {
  const percent = PERCENT.exec(text);
  // Moving the decimal point gives the very number that '0.007' does, where dividing 0.7 by 100 would not.
  if (percent) return Number(`${percent[1]}e-2`);
  const fraction = FRACTION.exec(text);
  if (fraction) return Number(fraction[1]) / Number(fraction[2]);
  return PLAIN.test(text) ? Number(text) : undefined;
}

export function readChance(value: unknown): number | Formula {
  const advice = 'write a probability from 0 to 1, such as 0.05, 5%, 1/20 or 5% + luck * 1%';
  const text = typeof value === 'string' ? value.trim() : '';
  const chance =
    typeof value === 'number' ? value : (parseChance(text) ?? (text ? readTuning('chance', text, advice) : Number.NaN));
  if (typeof chance === 'object' || (chance >= 0 && chance <= 1)) return chance;
  if (chance > 1 && Number.isFinite(chance) && !/[^\d.]/.test(text)) {
    throw badValue(
      'chance',
      value,
      `it could mean ${chance}% or 1/${chance}, so write one of those, or put % in its column's title`,
    );
  }
  throw badValue('chance', value, advice);
}

export function readScale(value: unknown): Entry['scale'] {
  if (!isRecord(value)) throw badValue('scale', value, 'write the weight added a point, such as { "luck": 2 }');
  return definedEntries(value).map(([name, perPoint]) => [
    name,
    readNumber(`scale.${name}`, perPoint, -LIMITS.weight, 'write a finite number'),
  ]);
}

export function readPity(value: unknown): Pity {
  if (!isRecord(value)) {
    const by = readTimes('pity', value, 1);
    return { from: by, by };
  }
  const unknown = Object.keys(value).find((key) => key !== 'from' && key !== 'by');
  if (unknown !== undefined) throw badValue('a field of pity', unknown, 'write { "from": 70, "by": 90 }');
  const from = readTimes('pity.from', value.from, 1);
  return { from, by: readTimes('pity.by', value.by, from) };
}

export function readUnique(value: unknown): boolean | 'items' {
  if (typeof value !== 'boolean' && value !== 'items') throw badValue('unique', value, 'write true, false or "items"');
  return value;
}

export function readSkipEmpty(value: unknown): boolean {
  if (typeof value !== 'boolean') throw badValue('skipEmpty', value, 'write true or false');
  return value;
}

export function readBudget(value: unknown): Amount | string {
  const text = typeof value === 'string' ? value.trim() : '';
  const isName = /^[\p{L}_]/u.test(text) && !/^d\s*\d+\s*([-+]|$)/i.test(text);
  return isName ? text : readAmount('budget', value);
}
