import { type LootFile, readSource } from './files/read-source.js';
import { checkParseOptions, type Loot, type ParseOptions, type Worksheet } from './files/source.js';
import { LootRoller } from './loot-roller.js';
import type { Checked, ItemOf, LootDefinition, TableNameOf } from './rules/definition.js';
import { warningsIn } from './rules/warnings.js';

/**
 * Immutable loot and spawn tables. Pity and limits are remembered in the stream that rolls, under each table's name.
 *
 * @example LootTables.parse(csvText).roll('chest', this.rng.root.stream('loot'), { depth: 3 })
 */
export class LootTables<Name extends string = string, Item extends string = string> extends LootRoller<Name, Item> {
  /** @internal The columns of a spreadsheet that mean nothing to us. */
  readonly ignoredColumns: readonly string[];
  readonly #fileWarnings: readonly string[];
  #warnings: readonly string[] | undefined;

  private constructor({ tables, ignoredColumns, warnings }: Loot) {
    super(tables);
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

  /** What is valid but probably not meant, each with its place and what to write. */
  get warnings(): readonly string[] {
    this.#warnings ??= Object.freeze([...this.#fileWarnings, ...warningsIn(this.tables)]);
    return this.#warnings;
  }
}
