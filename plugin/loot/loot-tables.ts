import { badArgument, describe, isRecord } from '../checks/arguments.js';
import { Rng } from '../random/rng.js';
import { type LootFile, readSource } from './files/read-source.js';
import { exactOdds } from './odds/exact-odds.js';
import { simulatedOdds } from './odds/simulate.js';
import { compile } from './rules/compile.js';
import { EntryCounters } from './rules/counters.js';
import type { Checked, ItemOf, LootContext, LootDefinition, TableNameOf } from './rules/definition.js';
import { itemsUnder, type Table } from './rules/model.js';
import { type Plan, Planner } from './rules/plan.js';
import { didYouMean, Problems } from './rules/problems.js';
import { rollPlan } from './rules/roll.js';

export interface Drop<Item extends string = string> {
  item: Item;
  count: number;
}

export interface Odds<Item extends string = string> {
  item: Item;
  /** Of at least one. */
  chance: number;
  /** The mean count. */
  expected: number;
  /** False where the figures come from a simulation. */
  exact: boolean;
}

export interface PityProgress<Name extends string = string, Item extends string = string> {
  /** The entry's `item` or `table`. */
  item: Item | undefined;
  table: Name | undefined;
  /** Rolls since it last dropped. */
  misses: number;
  /** It drops by this roll at the latest. */
  by: number;
}

/**
 * Immutable loot and spawn tables. Pity and limits are remembered in the stream that rolls, under each table's name.
 *
 * @example LootTables.parse(csvText).roll('chest', this.rng.stream('loot'), { depth: 3 })
 */
export class LootTables<Name extends string = string, Item extends string = string> {
  /** @internal */
  readonly tables: ReadonlyMap<string, Table>;
  /** @internal The columns of a spreadsheet that mean nothing to us. */
  readonly ignoredColumns: readonly string[];
  #planner: Planner = new Planner();

  private constructor(source: unknown) {
    const problems = new Problems();
    const { definition, rows, ignoredColumns = [] } = readSource(source, problems);
    this.tables = compile(definition, problems, rows);
    this.ignoredColumns = ignoredColumns;
  }

  /**
   * Reads an object, or JSON, CSV or TSV as text or bytes. For an object, table names and items are inferred.
   *
   * @throws LootError listing every problem, each with its table, entry and row.
   */
  static parse(source: LootFile): LootTables;
  static parse<const D extends LootDefinition>(source: D & NoInfer<Checked<D>>): LootTables<TableNameOf<D>, ItemOf<D>>;
  static parse(source: unknown): LootTables {
    return new LootTables(source);
  }

  /** The names of the tables. */
  get names(): Name[] {
    return [...this.tables.keys()] as Name[];
  }

  /**
   * Rolls a table. Each item that dropped is listed once, with its total count.
   *
   * @throws LootError if the context lacks a value that a rule needs; nothing has been drawn.
   */
  roll(name: Name, rng: Rng, context: LootContext = {}): Drop<Item>[] {
    return Array.from(rollPlan(this.plan('roll', name, context), rng), ([item, count]) => ({
      item: item as Item,
      count,
    }));
  }

  /**
   * The odds of each item from one roll on a new stream, those that this context rules out included. Exact where
   * feasible, else simulated from a fixed seed. Moves no stream.
   */
  odds(name: Name, context: LootContext = {}): Odds<Item>[] {
    const plan = this.plan('odds', name, context);
    const exact = exactOdds(plan);
    const rates = exact ?? simulatedOdds(plan);
    return itemsUnder(plan.table).map((item) => {
      const { chance = 0, expected = 0 } = rates.get(item) ?? {};
      return { item: item as Item, chance: Math.min(1, chance), expected, exact: exact !== undefined };
    });
  }

  /** How near each pity entry of this table is to its sure drop on this stream, for showing players. Changes nothing. */
  pity(name: Name, rng: Rng): PityProgress<Name, Item>[] {
    const table = this.#table('pity', name);
    const counters = EntryCounters.copy(Rng.streamOf('pity', rng), table);
    return table.entries.flatMap((entry) =>
      entry.pity
        ? {
            item: entry.item as Item,
            table: entry.table?.name as Name,
            misses: counters.get('misses', entry),
            by: entry.pity.by,
          }
        : [],
    );
  }

  /** @internal */
  plan(call: string, name: string, context: LootContext): Plan {
    const table = this.#table(call, name);
    if (!isRecord(context))
      throw badArgument(call, 'the context must be an object, such as { depth: 3 }', context, false);
    if (!this.#planner.suits(context)) this.#planner = new Planner();
    return this.#planner.plan(table, context);
  }

  #table(call: string, name: string): Table {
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
