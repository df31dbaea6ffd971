import { badArgument, checkOptions, describe, isRecord } from '../checks/arguments.js';
import { Rng } from '../random/rng.js';
import { type LootFile, readSource } from './files/read-source.js';
import { checkParseOptions, type Loot, type ParseOptions, type Worksheet } from './files/source.js';
import { type Odds, oddsOf } from './odds/odds.js';
import type { Checked, ItemOf, LootContext, LootDefinition, TableNameOf } from './rules/definition.js';
import type { Table } from './rules/model.js';
import { Plan } from './rules/plan.js';
import { didYouMean } from './rules/problems.js';
import { type Drop, rollPlan } from './rules/roll.js';
import { slipsIn } from './rules/slips.js';

export interface PityProgress<Name extends string = string, Item extends string = string> {
  /** The entry's `item` or `table`. */
  item: Item | undefined;
  table: Name | undefined;
  /** Rolls since it last dropped. */
  misses: number;
  /** It drops by this roll at the latest. */
  by: number;
}

export interface RollOptions {
  /** The stream that remembers pity and limits; by default, the one that rolls. */
  counters?: Rng;
}

const NO_CONTEXT: LootContext = {};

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
  readonly #fileWarnings: readonly string[];
  readonly #plans: Map<string, Plan> = new Map();
  #warnings: readonly string[] | undefined;

  private constructor({ tables, ignoredColumns, warnings }: Loot) {
    this.tables = tables;
    this.ignoredColumns = ignoredColumns;
    this.#fileWarnings = warnings;
  }

  /**
   * Reads an object, or JSON, CSV or TSV as text or bytes. For an object, table names and items are inferred.
   *
   * @example LootTables.parse(bytes, { columns: { Freq: 'weight' }, encoding: 'shift_jis' })
   * @throws LootError listing every problem, each with its table, entry and row.
   */
  static parse(source: LootFile, options?: ParseOptions): LootTables;
  static parse<const D extends LootDefinition>(
    source: D & NoInfer<Checked<D>>,
    options?: ParseOptions,
  ): LootTables<TableNameOf<D>, ItemOf<D>>;
  static parse(source: unknown, options?: ParseOptions): LootTables {
    // `files.map(LootTables.parse)` passes an index.
    return LootTables.open('LootTables.parse', source, 'loot', typeof options === 'number' ? undefined : options);
  }

  /** @internal `name` is for a sheet with no table column. */
  static open(
    call: string,
    source: unknown,
    name: string,
    options: ParseOptions = {},
    worksheets?: readonly Worksheet[],
  ): LootTables {
    checkParseOptions(call, options);
    return new LootTables(readSource(source, name, options, worksheets));
  }

  /** The names of the tables. */
  get names(): Name[] {
    return [...this.tables.keys()] as Name[];
  }

  /** What is valid but probably not meant, each with its place and what to write. */
  get warnings(): readonly string[] {
    this.#warnings ??= Object.freeze([...this.#fileWarnings, ...slipsIn(this.tables)]);
    return this.#warnings;
  }

  /**
   * Rolls a table. Each item that dropped is listed once, with its total count; drops with data are listed one by one.
   *
   * @example loot.roll('chest', rng.derive('chest', id), { depth }, { counters: rng.stream('loot') })
   * @throws LootError if the context lacks a value that a rule needs; nothing has been drawn.
   */
  roll(name: Name, rng: Rng, context: LootContext = NO_CONTEXT, options?: RollOptions): Drop<Item>[] {
    const plan = this.plan('roll', name, context);
    let memory = Rng.streamOf('roll', rng);
    // `contexts.map(loot.roll.bind(loot, name, rng))` passes an index.
    if (options !== undefined && typeof options !== 'number') {
      checkOptions('roll', options, ['counters']);
      if (options.counters !== undefined) memory = Rng.streamOf('roll', options.counters);
    }
    return rollPlan(plan, rng, memory) as Drop<Item>[];
  }

  /**
   * The odds of each item from one roll on a new stream, those that this context rules out included. Exact where
   * feasible, else estimated from a fixed seed. Moves no stream.
   */
  odds(name: Name, context: LootContext = NO_CONTEXT): Odds<Item>[] {
    return oddsOf(this.plan('odds', name, context)) as Odds<Item>[];
  }

  /** How near each pity entry of this table is to its sure drop on this stream, for showing players. Changes nothing. */
  pity(name: Name, rng: Rng): PityProgress<Name, Item>[] {
    const { table, counters } = this.#planNamed('pity', name);
    const stream = Rng.streamOf('pity', rng);
    const counts = counters?.copy(stream);
    return table.entries.flatMap((entry) => {
      const slot = counters?.slotOf('misses', entry);
      if (!entry.pity || !slot) return [];
      return {
        item: entry.item as Item,
        table: entry.table?.name as Name,
        misses: counts?.get(slot.name) ?? 0,
        by: entry.pity.by,
      };
    });
  }

  /** @internal It holds until the next call, with another context. */
  plan(call: string, name: string, context: LootContext): Plan {
    const plan = this.#plans.get(name) ?? this.#planNamed(call, name);
    if (!isRecord(context))
      throw badArgument(call, 'the context must be an object, such as { depth: 3 }', context, false);
    plan.update(context);
    return plan;
  }

  readonly #planOf = (table: Table): Plan => {
    const plan = this.#plans.get(table.name) ?? new Plan(table, this.#planOf);
    this.#plans.set(table.name, plan);
    return plan;
  };

  #planNamed(call: string, name: string): Plan {
    if (typeof name !== 'string') throw badArgument(call, 'pass the name of a table first', name, false);
    const table = this.tables.get(name);
    if (!table)
      throw new RangeError(`${call}: there is no table ${describe(name)}${didYouMean(name, this.tables.keys())}`);
    return this.#planOf(table);
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'LootTables';
  }
}
