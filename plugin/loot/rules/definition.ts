/** A number, a range (`'1-4'` or `'1..4'`), dice (`'2d6+1'`), or a formula (`'2d6 * level'`). */
export type AmountDefinition = number | string;

export type ContextValue = number | string | boolean;

/**
 * What the game knows at the time of a roll, for conditions, formulas, `scale` and `budget` to read.
 * A list is for conditions: `owned = bow|axe` holds if it has either.
 */
export type LootContext = Readonly<Record<string, ContextValue | readonly ContextValue[] | undefined>>;

/** A `LootContext`, for any type of object. An `interface` has no index signature, so it is not one itself. */
export type AsContext<Context> = object & { readonly [Name in keyof Context]: LootContext[string] };

/** `min` and `max` include their value; `above` and `below` leave it out. */
export interface RangeDefinition {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

export interface EntryDefinition {
  /** What drops. With neither `item` nor `table`, nothing does. */
  readonly item?: string;
  /** Another table, rolled `count` times. */
  readonly table?: string;
  /** Its share of each pick: a number, or a formula such as `'10 + luck'`. If no entry of the table has one, all are equal. */
  readonly weight?: number | string;
  /** `0.05`, `'5%'`, `'1/20'` or a formula. Alone, it is tried once a roll; with a `weight`, a pick is kept by it. */
  readonly chance?: number | string;
  readonly count?: AmountDefinition;
  /** Text such as `'depth >= 3 or biome != cave'`, or for each name a value, a list of allowed values, or a range. */
  readonly when?:
    | string
    | Readonly<Record<string, ContextValue | readonly ContextValue[] | RangeDefinition | undefined>>;
  /** Weight added for each point of a context value. */
  readonly scale?: Readonly<Record<string, number | undefined>>;
  /** What it takes from the table's `budget`; 1 by default. */
  readonly cost?: number;
  /** Drops by the Nth roll of its table at the latest; with `from`, its odds ramp up from that roll. */
  readonly pity?: number | { readonly from: number; readonly by: number };
  /** The most times it ever drops from one stream. */
  readonly limit?: number;
  /** Comes back as `drop.data`. A range or dice is rolled, and `'@table'` gives the item names from a roll of that table. */
  readonly data?: Readonly<Record<string, unknown>>;
  readonly notes?: string;
}

export interface TableDefinition {
  /** How many picks among the weighted entries; 1 by default. `'first'` tries the entries in order, and stops at a drop. */
  readonly rolls?: AmountDefinition;
  /** No entry twice in one roll; with `'items'`, no item twice, through nested tables too. */
  readonly unique?: boolean | 'items';
  /** Pass over a nested table that has nothing left to give. */
  readonly skipEmpty?: boolean;
  /** The most drops from one roll, nested ones included. */
  readonly maxDrops?: number;
  /** In place of `rolls`: an amount or a context name, spent on entries until none is affordable. */
  readonly budget?: AmountDefinition;
  readonly entries: readonly EntryDefinition[];
  readonly notes?: string;
}

export interface LootDefinition {
  readonly $schema?: string;
  readonly tables: Readonly<Record<string, TableDefinition>>;
}

export const TABLE_FIELDS = ['rolls', 'unique', 'budget', 'skipEmpty', 'maxDrops'] as const;
export const ENTRY_FIELDS = [
  'item',
  'table',
  'weight',
  'chance',
  'count',
  'when',
  'scale',
  'cost',
  'pity',
  'limit',
  'data',
] as const;

export type TableNameOf<D extends LootDefinition> = `${keyof D['tables'] & (string | number)}`;

type ItemOfEntry<E> = E extends { readonly item?: infer Item extends string | undefined }
  ? 'item' extends keyof E
    ? Item & string
    : never
  : never;

export type ItemOf<D extends LootDefinition> = ItemOfEntry<D['tables'][keyof D['tables']]['entries'][number]>;

type CheckedEntry<E, Name> = {
  [Field in keyof E]: Field extends 'table'
    ? string extends E[Field]
      ? E[Field]
      : Name
    : Field extends keyof EntryDefinition
      ? E[Field]
      : never;
};

type CheckedEntries<Entries, Name> = { [I in keyof Entries]: CheckedEntry<Entries[I], Name> };

type CheckedTable<T, Name> = {
  [Field in keyof T]: Field extends 'entries'
    ? CheckedEntries<T[Field], Name>
    : Field extends keyof TableDefinition
      ? T[Field]
      : never;
};

/** `D`, where an unknown field or a reference to an unknown table fails to compile. */
export type Checked<D extends LootDefinition> = {
  readonly tables: { [Name in keyof D['tables']]: CheckedTable<D['tables'][Name], TableNameOf<D>> };
};
