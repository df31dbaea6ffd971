// What the rules make of a roll's context.

import { describe } from '../../common/arguments.js';
import { evaluate, type Formula, namesIn } from '../../tables/formula.js';
import { type Amount, formulaInName, isPlain, mostOf } from './amount.js';
import { comparisonsIn, holds, isContextValue } from './conditions.js';
import type { LootContext } from './definition.js';
import { filledIn } from './formulas.js';
import { LIMITS } from './limits.js';
import type { Entry, Table } from './model.js';
import { LootError } from './problems.js';

/** A getter of the context's class counts, but `constructor` and the like, which every object has, do not. */
function lookUp(context: LootContext, name: string): unknown {
  const value: unknown = context[name];
  const isInherited =
    (typeof value === 'function' || typeof value === 'object') &&
    name in Object.prototype &&
    !Object.hasOwn(context, name);
  return isInherited ? undefined : value;
}

function contextError(place: string, name: string, expected: string, value: unknown): LootError {
  const found = value === undefined ? 'it is missing' : `it is ${describe(value)}`;
  return new LootError([`${place}: needs the context value ${describe(name)} as ${expected}, but ${found}`]);
}

function asNumber(place: string, name: string, value: unknown): number {
  if (typeof value !== 'number' || !(Math.abs(value) <= LIMITS.weight))
    throw contextError(place, name, 'a finite number', value);
  return value;
}

function isSameList(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && b.every((each, i) => each === a[i]);
}

/** Tells whether some values of the context are other than the last time. */
export class ContextWatch {
  readonly #values: unknown[];
  #isKnown = false;

  constructor(readonly names: readonly string[]) {
    this.#values = names.map(() => undefined);
  }

  get isEmpty(): boolean {
    return this.names.length === 0;
  }

  hasChanged(context: LootContext): boolean {
    let hasChanged = !this.#isKnown;
    for (let i = 0; i < this.names.length; i++) {
      const value = lookUp(context, this.names[i]);
      if (value === this.#values[i] || (typeof value === 'object' && isSameList(value, this.#values[i]))) continue;
      hasChanged = true;
      // A copy, as a game changes its list in place.
      this.#values[i] = Array.isArray(value) ? [...value] : value;
    }
    this.#isKnown = true;
    return hasChanged;
  }

  /** The value of the nth name as last seen, or NaN if `scale` could not use it. */
  pointsAt(index: number): number {
    const value = this.#values[index];
    return typeof value === 'number' && Math.abs(value) <= LIMITS.weight ? value : Number.NaN;
  }

  forget(): void {
    this.#isKnown = false;
  }
}

export function namesInRule(rule: Amount | number | string | undefined): string[] {
  if (typeof rule === 'string') return [rule, ...namesInRule(formulaInName(rule))];
  return typeof rule === 'object' && !isPlain(rule) ? namesIn(rule) : [];
}

/** The names that decide a table's entries and amounts, and those that tune its weights and chances. */
export function namesOf({ allowance, entries }: Table): { shape: string[]; tuning: string[] } {
  const shape = entries.flatMap(({ when, count }) => [
    ...comparisonsIn(when).map(({ name }) => name),
    ...namesInRule(count),
  ]);
  const tuning = entries.flatMap(({ scale, weight, chance }) => [
    ...scale.map(([name]) => name),
    ...namesInRule(weight),
    ...namesInRule(chance),
  ]);
  return { shape: [...new Set([...namesInRule(allowance), ...shape])], tuning: [...new Set(tuning)] };
}

/** A list may mix types, but one with nothing of the condition's type could never meet it. */
function checkList(place: string, name: string, list: readonly unknown[], types: readonly string[]): void {
  const isComparable = list.length === 0 || list.some((each) => types.includes(typeof each));
  const odd = isComparable ? list.findIndex((each) => !isContextValue(each)) : 0;
  if (odd !== -1) throw contextError(place, `${name}[${odd}]`, `a ${types[0]}`, list[odd]);
}

export function isAllowed(context: LootContext, { when, place }: Entry): boolean {
  // Every comparison is read, so that a missing value is an error whatever the others hold.
  for (const comparison of comparisonsIn(when)) {
    const value = lookUp(context, comparison.name);
    const types = 'oneOf' in comparison ? comparison.oneOf.map((allowed) => typeof allowed as string) : ['number'];
    if (Array.isArray(value) && 'oneOf' in comparison) checkList(place, comparison.name, value, types);
    else if (!types.includes(typeof value) || Number.isNaN(value))
      throw contextError(place, comparison.name, `a ${types[0]}`, value);
  }
  return holds(when, (name) => lookUp(context, name));
}

function outOfBounds(place: string, what: string, value: number, limit: number): LootError {
  const outcome = Number.isFinite(value) ? `comes to ${value}, and the limit is ${limit}` : 'can divide by 0';
  return new LootError([`${place}: in this context ${what} ${outcome}`]);
}

function valueIn(context: LootContext, formula: Formula, place: string): number {
  const value = evaluate(formula, (leaf) =>
    leaf.kind === 'name' ? asNumber(place, leaf.name, lookUp(context, leaf.name)) : Number.NaN,
  );
  if (!(Math.abs(value) <= LIMITS.weight)) throw outOfBounds(place, 'a formula', value, LIMITS.weight);
  return value;
}

export function weightIn(context: LootContext, { weight, scale, place }: Entry): number {
  let scaled = typeof weight === 'number' ? weight : valueIn(context, weight, place);
  for (let i = 0; i < scale.length; i++)
    scaled += scale[i][1] * asNumber(place, scale[i][0], lookUp(context, scale[i][0]));
  return Math.max(0, scaled);
}

export function chanceIn(context: LootContext, { chance = 1, place }: Entry): number {
  return typeof chance === 'number' ? chance : Math.min(1, Math.max(0, valueIn(context, chance, place)));
}

/** Text is the name of a budget. */
export function amountIn(context: LootContext, amount: Amount | string, place: string): Amount {
  if (typeof amount === 'string') {
    const budget = lookUp(context, amount);
    const formula = budget === undefined && formulaInName(amount);
    if (formula) return amountIn(context, formula, place);
    if (typeof budget !== 'number' || !(budget >= 0 && budget <= LIMITS.amount)) {
      throw contextError(place, amount, `a number from 0 to ${LIMITS.amount}`, budget);
    }
    return { base: budget, dice: 0, sides: 1 };
  }
  if (isPlain(amount)) return amount;
  const formula = filledIn(amount, (name) => asNumber(place, name, lookUp(context, name)));
  const most = mostOf(formula);
  if (!(most <= LIMITS.amount)) throw outOfBounds(place, 'an amount', most, LIMITS.amount);
  return formula.kind === 'number' && formula.value === most ? { base: most, dice: 0, sides: 1 } : formula;
}
