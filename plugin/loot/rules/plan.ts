import { describe } from '../../checks/arguments.js';
import { Bands } from '../../tables/bands.js';
import { type Amount, mostOf } from './amount.js';
import { holds } from './conditions.js';
import type { ContextValue, LootContext } from './definition.js';
import { LIMITS } from './limits.js';
import type { Entry, Table } from './model.js';
import { LootError } from './problems.js';
import { picksInteract, stepsOf, tooManySteps } from './structure.js';

/** An entry whose conditions hold, with its weight after scaling. */
export interface Option {
  readonly entry: Entry;
  readonly weight: number;
  readonly nested: Plan | undefined;
}

/** A table as one context sees it. Making it finds every error, so a roll that has begun cannot fail. */
export interface Plan {
  readonly table: Table;
  readonly allowance: Amount;
  /** Those with a weight above 0. */
  readonly weighted: readonly Option[];
  readonly weightedWithPity: readonly Option[];
  readonly chances: readonly Option[];
  /** Over `weighted`, where every pick chooses among them all. */
  readonly bands: Bands | undefined;
  readonly steps: number;
}

/** Makes plans for one context, and notes which of its values they depend on. */
export class Planner {
  readonly #plans: Map<Table, Plan> = new Map();
  readonly #valuesRead: Map<string, unknown> = new Map();

  /** Whether the plans made so far hold for this context too. */
  suits(context: LootContext): boolean {
    for (const [name, value] of this.#valuesRead) if (lookUp(context, name) !== value) return false;
    return true;
  }

  plan(table: Table, context: LootContext): Plan {
    const plan = this.#plans.get(table) ?? this.#make(table, context);
    this.#plans.set(table, plan);
    return plan;
  }

  #make(table: Table, context: LootContext): Plan {
    const options = table.entries
      .filter((entry) => this.#isAllowed(entry, context))
      .map((entry) => ({
        entry,
        weight: this.#weigh(entry, context),
        nested: entry.table && this.plan(entry.table, context),
      }));
    const entries = options.map(({ entry }) => entry);
    const allowance = this.#allowance(table, context);
    const steps = stepsOf(table, entries, mostOf(allowance), (entry) => this.plan(entry.table as Table, context).steps);
    if (steps > LIMITS.steps) throw new LootError([`table ${describe(table.name)}: ${tooManySteps(steps)}`]);

    const weighted = options.filter(({ weight }) => weight > 0);
    const isFixed = weighted.length > 0 && !picksInteract(table, entries);
    return {
      table,
      allowance,
      weighted,
      weightedWithPity: options.filter(({ entry }) => entry.pity && entry.chance === undefined),
      chances: options.filter(({ entry }) => entry.chance !== undefined),
      bands: isFixed ? new Bands(weighted.map(({ weight }) => weight)) : undefined,
      steps,
    };
  }

  #isAllowed({ when, place }: Entry, context: LootContext): boolean {
    // Every condition is read, so that a missing value is an error whatever the others hold.
    const results = when.map((condition) => {
      const value = this.#read(context, condition.name);
      const types = 'oneOf' in condition ? condition.oneOf.map((allowed) => typeof allowed as string) : ['number'];
      if (!types.includes(typeof value) || Number.isNaN(value))
        throw contextError(place, condition.name, `a ${types[0]}`, value);
      return holds(condition, value as ContextValue);
    });
    return !results.includes(false);
  }

  #weigh({ weight, scale, place }: Entry, context: LootContext): number {
    let scaled = weight;
    for (const [name, perPoint] of scale) {
      const points = this.#read(context, name) ?? 0;
      if (typeof points !== 'number' || !(Math.abs(points) <= LIMITS.weight))
        throw contextError(place, name, 'a finite number', points);
      scaled += perPoint * points;
    }
    return Math.max(0, scaled);
  }

  #allowance({ allowance, name }: Table, context: LootContext): Amount {
    if (typeof allowance !== 'string') return allowance;
    const budget = this.#read(context, allowance);
    if (typeof budget !== 'number' || !(budget >= 0 && budget <= LIMITS.amount)) {
      throw contextError(`table ${describe(name)}`, allowance, `a number from 0 to ${LIMITS.amount}`, budget);
    }
    return { base: budget, dice: 0, sides: 1 };
  }

  #read(context: LootContext, name: string): unknown {
    const value = lookUp(context, name);
    this.#valuesRead.set(name, value);
    return value;
  }
}

/** A getter of the context's class counts, but `constructor` and the like, which every object has, do not. */
function lookUp(context: LootContext, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(context, name) ? undefined : context[name];
}

function contextError(place: string, name: string, expected: string, value: unknown): LootError {
  const found = value === undefined ? 'it is missing' : `it is ${describe(value)}`;
  return new LootError([`${place}: needs the context value ${describe(name)} as ${expected}, but ${found}`]);
}
