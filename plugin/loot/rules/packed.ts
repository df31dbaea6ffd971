// Tables as plain data, for a bundle. Nothing is checked again, as only `packTables` writes this.

import { ONE } from './amount.js';
import { namesOf } from './context.js';
import type { Datum, Entry, Table } from './model.js';

/** A table is given by its name, and a field that has its usual value is left out. */
type PackedEntry = Partial<Omit<Entry, 'table' | 'data'>> & { table?: string; data?: readonly Datum<string>[] };

export type PackedTable = Partial<Omit<Table, 'entries'>> & { name: string; entries: readonly PackedEntry[] };

const USUAL_ENTRY: Entry = {
  place: '',
  item: undefined,
  isLiteral: false,
  table: undefined,
  isPicked: true,
  weight: 1,
  chance: undefined,
  count: ONE,
  when: [],
  scale: [],
  cost: 1,
  pity: undefined,
  limit: undefined,
  data: [],
};

const USUAL_TABLE: Table = {
  name: '',
  place: '',
  allowance: ONE,
  hasBudget: false,
  stopsAtFirst: false,
  unique: false,
  uniqueItems: false,
  skipEmpty: false,
  maxDrops: Number.POSITIVE_INFINITY,
  entries: [],
};

function unusualFields(fields: object, usual: object): object {
  const isUsual = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) === JSON.stringify(Reflect.get(usual, name));
  return Object.fromEntries(Object.entries(fields).filter((field) => !isUsual(field)));
}

function packEntry(entry: Entry): PackedEntry {
  // Its place is only for a roll to blame, when the context lacks a value.
  const readsContext = Object.values(namesOf({ ...USUAL_TABLE, entries: [entry] })).flat().length > 0;
  const data = entry.data.map((datum) => ('table' in datum ? { name: datum.name, table: datum.table.name } : datum));
  return unusualFields(
    { ...entry, place: readsContext ? entry.place : '', table: entry.table?.name, data },
    USUAL_ENTRY,
  );
}

export function packTables(tables: Iterable<Table>): PackedTable[] {
  return Array.from(tables, ({ name, entries, place: _, ...fields }) => ({
    name,
    ...unusualFields(fields, USUAL_TABLE),
    entries: entries.map(packEntry),
  }));
}

export function unpackTables(packed: readonly PackedTable[]): Map<string, Table> {
  const tables = new Map(packed.map((table) => [table.name, { ...USUAL_TABLE, ...table, entries: [] as Entry[] }]));
  const named = (name: string): Table => tables.get(name) as Table;
  const unpackEntry = ({ table, data = [], ...fields }: PackedEntry): Entry => ({
    ...USUAL_ENTRY,
    ...fields,
    table: table === undefined ? undefined : named(table),
    data: data.map((datum) => ('table' in datum ? { name: datum.name, table: named(datum.table) } : datum)),
  });
  for (const { name, entries } of packed)
    for (const entry of entries) tables.get(name)?.entries.push(unpackEntry(entry));
  return tables;
}
