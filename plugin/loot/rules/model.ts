import type { Formula } from '../../tables/formula.js';
import type { Amount } from './amount.js';
import type { Condition } from './conditions.js';

export interface Pity {
  readonly from: number;
  readonly by: number;
}

/** One field of an entry's `data`: a value to pass on, dice or a range to roll, or a table to roll. */
export type Datum<Nested = Table> = { readonly name: string } & (
  | { readonly value: unknown }
  | { readonly dice: Formula }
  | { readonly min: number; readonly max: number; readonly isWhole: boolean }
  | { readonly table: Nested }
);

/** An entry once checked, the same whichever form of file it came from. */
export interface Entry {
  /** Where it was written, for messages. */
  readonly place: string;
  readonly item: string | undefined;
  /** Whether a sheet marked the item as meant just as it is written. */
  readonly isLiteral: boolean;
  readonly table: Table | undefined;
  /** Whether it takes part in the picks. If not, it is tried on its own, and its weight is 0. */
  readonly isPicked: boolean;
  readonly weight: number | Formula;
  readonly chance: number | Formula | undefined;
  readonly count: Amount;
  readonly when: readonly Condition[];
  readonly scale: readonly (readonly [name: string, perPoint: number])[];
  readonly cost: number;
  readonly pity: Pity | undefined;
  readonly limit: number | undefined;
  readonly data: readonly Datum[];
}

export interface Table {
  readonly name: string;
  readonly place: string;
  /** The number of picks, or the budget: an amount, or text that names a context value or else is a formula. */
  readonly allowance: Amount | string;
  readonly hasBudget: boolean;
  /** `rolls: "first"`. */
  readonly stopsAtFirst: boolean;
  /** No entry twice. */
  readonly unique: boolean;
  /** No item twice, through nested tables too. */
  readonly uniqueItems: boolean;
  readonly skipEmpty: boolean;
  /** Infinity if it has none. */
  readonly maxDrops: number;
  readonly entries: readonly Entry[];
}

/** The tables that an entry rolls for its `data`. */
export function dataTablesOf({ data }: Entry): Table[] {
  return data.flatMap((datum) => ('table' in datum ? datum.table : []));
}

/** The tables that an entry rolls, for its drop or its `data`. */
export function tablesRolledBy(entry: Entry): Table[] {
  return [entry.table ?? [], dataTablesOf(entry)].flat();
}

/** The table and all that it can lead to, each once, every table after those that it refers to. */
export function tablesUnder(top: Table, throughData: boolean = false): Table[] {
  const found = new Set<Table>();
  const visit = (table: Table): void => {
    if (found.has(table)) return;
    for (const entry of table.entries) {
      if (entry.table) visit(entry.table);
      if (throughData) dataTablesOf(entry).forEach(visit);
    }
    found.add(table);
  };
  visit(top);
  return [...found];
}

/** Every item that the table names, directly or not, in the order written. */
export function itemsUnder(top: Table): string[] {
  const tables = tablesUnder(top).reverse();
  return [...new Set(tables.flatMap(({ entries }) => entries.flatMap(({ item }) => item ?? [])))];
}

export function hasCounters({ entries }: Table): boolean {
  return entries.some(({ pity, limit }) => pity || limit !== undefined);
}
