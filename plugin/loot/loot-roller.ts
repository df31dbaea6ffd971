import { badArgument, checkOptions, describe, isRecord } from '../common/arguments.js';
import { Rng } from '../random/rng.js';
import type { Stream } from '../random/stream.js';
import { type Odds, oddsOf } from './odds/odds.js';
import type { AsContext, LootContext } from './rules/definition.js';
import { checkExclude, Exclusion } from './rules/exclusion.js';
import { type Table, tablesUnder } from './rules/model.js';
import { needsOf } from './rules/needs.js';
import { type Plan, PlanCache } from './rules/plan.js';
import { didYouMean } from './rules/problems.js';
import { type Drop, rollPlan } from './rules/roll.js';

export interface PityProgress<Name extends string = string, Item extends string = string> {
  /** The entry's `item` or `table`. */
  item: Item | undefined;
  table: Name | undefined;
  /** Rolls since it last dropped. */
  misses: number;
  /** It drops by this roll at the latest. */
  by: number;
}

export interface RollOptions<Item extends string = string> {
  /** The stream that remembers pity and limits; by default, the one that rolls. A `derive` or a scene's stream must be named here. */
  counters?: Rng;
  /** These items do not drop, from nested tables either. For offers and rerolls. */
  exclude?: readonly Item[];
}

const NO_CONTEXT: LootContext = {};

/** The stream that rolls keeps the counters too, unless it would forget them. */
function lastingStream(plan: Plan, rng: Rng): Stream {
  const stream = Rng.streamOf('roll', rng);
  if (!stream.forgets || !plan.leadsToCounters) return stream;
  throw new TypeError(
    `roll: the table ${describe(plan.table.name)} has pity or a limit, which a derive or a scene's stream forgets. ` +
      "After the context, pass { counters: this.rng.root.stream('loot') } to count for the whole run, or { counters: rng } to begin again with this stream",
  );
}

/** A game's own object may have fields of these names, and a table may read them. */
function refuseOptionsAsContext(call: string, table: Table, context: Record<string, unknown>): void {
  const readsExclude = (): boolean =>
    tablesUnder(table, true).some((each) => needsOf(each).some(({ name }) => name === 'exclude'));
  if (context.counters instanceof Rng || (Array.isArray(context.exclude) && !readsExclude()))
    throw new TypeError(`${call}: exclude and counters go after the context, as in roll(name, rng, {}, { exclude })`);
}

/** Rolls tables that have been read already. A game that imports its sheet ships this, and no reader. */
export class LootRoller<Name extends string = string, Item extends string = string> {
  /** @internal */
  tables: ReadonlyMap<string, Table>;
  #plans: PlanCache = new PlanCache();
  #excludingPlans: PlanCache | undefined = undefined;

  /** @internal */
  constructor(tables: ReadonlyMap<string, Table>) {
    this.tables = tables;
  }

  /** The names of the tables. */
  get names(): Name[] {
    return [...this.tables.keys()] as Name[];
  }

  /**
   * Rolls a table. Each item that dropped is listed once, with its total count; drops with data are listed one by one.
   *
   * @example loot.roll('chest', rng.derive('chest', id), { depth }, { counters: this.rng.root.stream('loot') })
   * @throws LootError if the context lacks a value that a rule needs; nothing has been drawn.
   * @throws TypeError if the table has pity or a limit, and `rng` would forget them.
   */
  roll<Context extends AsContext<Context> = LootContext>(
    name: Name,
    rng: Rng,
    context?: Context,
    options?: RollOptions<Item>,
  ): Drop<Item>[];
  roll(name: Name, rng: Rng, context: LootContext = NO_CONTEXT, options?: RollOptions): Drop[] {
    // `contexts.map(loot.roll.bind(loot, name, rng))` passes an index.
    if (options === undefined || typeof options === 'number') {
      const plan = this.plan('roll', name, context);
      return rollPlan(plan, rng, lastingStream(plan, rng));
    }
    checkOptions('roll', options, ['counters', 'exclude']);
    const { counters, exclude } = options;
    const plan = this.plan('roll', name, context, exclude === undefined ? this.#plans : this.#plansWithout(exclude));
    Rng.streamOf('roll', rng);
    return rollPlan(plan, rng, counters === undefined ? lastingStream(plan, rng) : Rng.streamOf('roll', counters));
  }

  /**
   * The odds of each item from one roll on a new stream, those that this context rules out included. Exact where
   * feasible, else estimated from a fixed seed. Moves no stream.
   */
  odds<Context extends AsContext<Context> = LootContext>(name: Name, context?: Context): Odds<Item>[];
  odds(name: Name, context: LootContext = NO_CONTEXT): Odds[] {
    return oddsOf(this.plan('odds', name, context));
  }

  /** How near each pity entry of this table is to its sure drop on this stream, for showing players. Changes nothing. */
  pity(name: Name, rng: Rng): PityProgress<Name, Item>[] {
    const { table, counters } = this.#plans.of(this.#tableNamed('pity', name));
    const stream = Rng.streamOf('pity', rng);
    const counts = counters?.copy(stream);
    return table.entries.flatMap((entry) => {
      const key = counters?.keyOf('misses', entry);
      if (!entry.pity || !key) return [];
      return {
        item: entry.item as Item,
        table: entry.table?.name as Name,
        misses: counts?.get(key.name) ?? 0,
        by: entry.pity.by,
      };
    });
  }

  /** @internal It holds until the next call, with another context. */
  plan(call: string, name: string, context: LootContext, plans: PlanCache = this.#plans): Plan {
    const plan = plans.byName.get(name) ?? plans.of(this.#tableNamed(call, name));
    if (!isRecord(context))
      throw badArgument(call, 'the context must be an object, such as { depth: 3 }', context, false);
    if (context.exclude !== undefined || context.counters !== undefined)
      refuseOptionsAsContext(call, plan.table, context);
    plan.update(context);
    return plan;
  }

  /** @internal For a live edit. Pity and limits carry on, as they are kept in the streams. */
  replaceTables(tables: ReadonlyMap<string, Table>): void {
    this.tables = tables;
    this.#plans = new PlanCache();
    this.#excludingPlans = undefined;
  }

  #plansWithout(exclude: readonly string[]): PlanCache {
    checkExclude('roll', exclude);
    if (exclude.length === 0) return this.#plans;
    this.#excludingPlans ??= new PlanCache(new Exclusion(), this.#plans);
    this.#excludingPlans.exclusion?.set(exclude);
    return this.#excludingPlans;
  }

  #tableNamed(call: string, name: string): Table {
    if (typeof name !== 'string') throw badArgument(call, 'pass the name of a table first', name, false);
    const table = this.tables.get(name);
    if (!table)
      throw new RangeError(`${call}: there is no table ${describe(name)}${didYouMean(name, this.tables.keys())}`);
    return table;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'LootTables';
  }
}
