import type { Amount } from './amount.js';
import type { Condition } from './conditions.js';

export interface Pity {
  readonly from: number;
  readonly by: number;
}

/** An entry once checked, the same whichever form of file it came from. */
export interface Entry {
  /** Where it was written, for messages. */
  readonly place: string;
  readonly item: string | undefined;
  readonly table: Table | undefined;
  /** 0 for an entry with a `chance`. */
  readonly weight: number;
  readonly chance: number | undefined;
  readonly count: Amount;
  readonly when: readonly Condition[];
  readonly scale: readonly (readonly [name: string, perPoint: number])[];
  readonly cost: number;
  readonly pity: Pity | undefined;
  readonly limit: number | undefined;
}

export interface Table {
  readonly name: string;
  /** The number of picks, or the budget: an amount, or the name of a context value. */
  readonly allowance: Amount | string;
  readonly hasBudget: boolean;
  readonly unique: boolean;
  readonly entries: readonly Entry[];
}

/** The table and all that it can lead to, each once, every table after those that it refers to. */
export function tablesUnder(top: Table): Table[] {
  const found = new Set<Table>();
  const visit = (table: Table): void => {
    if (found.has(table)) return;
    for (const entry of table.entries) if (entry.table) visit(entry.table);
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
