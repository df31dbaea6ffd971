import type { Rng } from '../../random/rng.js';
import { outcomesOf, type Spend } from '../../tables/dice-odds.js';
import { rangeOf, rollFormula } from '../../tables/dice-rolls.js';
import { type Formula, MAX_DICE, MAX_SIDES, namesIn, partsOf } from '../../tables/formula.js';
import { refuseDate } from './dates.js';
import { readFormula } from './formulas.js';
import { LIMITS } from './limits.js';
import { badValue, Fault } from './problems.js';

/** `base` plus the sum of `dice` dice, each from 0 to `sides - 1`. A range is one die, and a number none. */
export interface PlainAmount {
  readonly base: number;
  readonly dice: number;
  readonly sides: number;
}

/** A formula is rounded at random, and not below 0. Its names must be filled in before it is drawn. */
export type Amount = PlainAmount | Formula;

export const ONE: PlainAmount = { base: 1, dice: 0, sides: 1 };

export const RANGE = /^(\d+)\s*(?:\.\.\.?|…|[-–—]|to)\s*(\d+)$/;
const DICE = /^(\d*)\s*d\s*(\d+)(?:\s*([-+−–])\s*(\d+))?$/i;
const ADVICE = 'write a number from 0 up, a range such as 1..4, dice such as 2d6+1, or a formula such as 1 + luck';

function parsePlain(text: string): PlainAmount | undefined {
  if (/^\d+$/.test(text)) return { base: Number(text), dice: 0, sides: 1 };
  const range = RANGE.exec(text);
  if (range) return { base: Number(range[1]), dice: 1, sides: Number(range[2]) - Number(range[1]) + 1 };
  const roll = DICE.exec(text);
  if (!roll) return undefined;
  const dice = Number(roll[1] || 1);
  const base = dice + Number(roll[4] ?? 0) * (roll[3] === '+' ? 1 : -1);
  return base < 0 ? undefined : { base, dice, sides: Number(roll[2]) };
}

function readFormulaAmount(field: string, value: unknown, text: string): Formula {
  refuseDate(field, text);
  const formula = readFormula(field, value, text, ADVICE);
  if (namesIn(formula).length > 0) return formula;
  const [, most] = rangeOf(formula);
  if (Number.isNaN(most)) throw badValue(field, value, 'it can divide by 0');
  if (most < 0) throw badValue(field, value, ADVICE);
  if (most > LIMITS.amount) throw badValue(field, value, `the limit is ${LIMITS.amount}`);
  return formula;
}

export function readAmount(field: string, value: unknown): Amount {
  const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
  if (text === '' || text.length > LIMITS.fieldLength) throw badValue(field, value, ADVICE);
  const amount = parsePlain(text);
  if (!amount) return readFormulaAmount(field, value, text);
  if (!(amount.sides >= 1))
    throw badValue(field, value, 'a range runs from low to high, and a die has at least one side');
  if (amount.dice > MAX_DICE || (amount.dice > 1 && amount.sides > MAX_SIDES)) {
    throw badValue(field, value, `the limit is ${MAX_DICE} dice of ${MAX_SIDES} sides`);
  }
  if (!(mostOf(amount) <= LIMITS.amount)) throw badValue(field, value, `the limit is ${LIMITS.amount}`);
  return amount.sides === 1 ? { ...amount, dice: 0 } : amount;
}

/** A budget such as `threat * 2` is kept as text, since a context may have a value of that very name. */
export function formulaInName(name: string): Amount | undefined {
  try {
    return readAmount('budget', name);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

export function isPlain(amount: Amount): amount is PlainAmount {
  return (amount as PlainAmount).base !== undefined;
}

/** NaN while it has names in it, or if it can divide by 0. */
export function mostOf(amount: Amount): number {
  return isPlain(amount) ? amount.base + amount.dice * (amount.sides - 1) : Math.max(0, Math.ceil(rangeOf(amount)[1]));
}

/** The most dice that drawing it can take. */
export function diceOf(amount: Amount): number {
  if (isPlain(amount)) return amount.dice;
  return (
    partsOf(amount).reduce((sum, part) => sum + (part.kind === 'dice' ? part.count * (part.depth + 1) : 0.25), 0) | 0
  );
}

export function drawAmount(rng: Rng, amount: Amount): number {
  if (!isPlain(amount)) {
    const value = Math.max(0, rollFormula(rng, amount));
    return Number.isInteger(value) ? value : rng.round(value);
  }
  let sum = amount.base;
  for (let die = 0; die < amount.dice; die++) sum += rng.below(amount.sides);
  return sum;
}

/** Each result with its chance, from the lowest up. */
export function distributionOf(amount: Amount, spend: Spend): [result: number, chance: number][] {
  // Dice are counted in arrays, which is some twenty times quicker than a step of the odds.
  const spendOnDice: Spend = (steps) => spend(steps / 20);
  if (isPlain(amount)) {
    const { base, dice, sides } = amount;
    if (dice === 0) return [[base, 1]];
    spend(dice * sides);
    const term = { kind: 'dice', count: dice, sides, depth: 0, kept: dice, keepsHighest: true } as const;
    return Array.from(outcomesOf(term, spendOnDice), ([sum, chance]) => [base + sum - dice, chance]);
  }
  const chances = new Map<number, number>();
  const add = (result: number, chance: number): unknown =>
    chance > 0 && chances.set(result, (chances.get(result) ?? 0) + chance);
  for (const [outcome, chance] of outcomesOf(amount, spendOnDice)) {
    const value = Math.max(0, outcome);
    const fraction = value - Math.floor(value);
    add(Math.floor(value), chance * (1 - fraction));
    add(Math.floor(value) + 1, chance * fraction);
  }
  spend(chances.size);
  return [...chances].sort(([a], [b]) => a - b);
}

/** The chance that it is above 0, and its mean. */
export function rateOf(amount: Amount, spend: Spend): { chance: number; expected: number } {
  if (isPlain(amount)) {
    let chanceOfZero = Number(amount.base === 0);
    for (let die = 0; die < amount.dice; die++) chanceOfZero /= amount.sides;
    return { chance: 1 - chanceOfZero, expected: (amount.base + mostOf(amount)) / 2 };
  }
  const rate = { chance: 0, expected: 0 };
  for (const [result, chance] of distributionOf(amount, spend)) {
    if (result > 0) rate.chance += chance;
    rate.expected += result * chance;
  }
  return rate;
}
