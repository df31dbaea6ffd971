import { describe, isRecord } from '../../common/arguments.js';
import { ONE, readAmount } from './amount.js';
import { readConditions } from './conditions.js';
import { readData } from './data.js';
import { ENTRY_FIELDS, TABLE_FIELDS } from './definition.js';
import {
  readBudget,
  readChance,
  readCost,
  readName,
  readPity,
  readScale,
  readSkipEmpty,
  readTimes,
  readUnique,
  readWeight,
} from './fields.js';
import { LIMITS, longRuleCounter, tooManyEntries, WRITTEN_RULES } from './limits.js';
import type { Entry, Table } from './model.js';
import { LootError, type Problems } from './problems.js';
import { checkStructure } from './structure.js';

/** For a spreadsheet: the row that each table and entry object came from, such as `row 7`. */
export type Rows = ReadonlyMap<unknown, string>;

/** Marks an entry whose item a sheet has written after a backslash. */
export const LITERAL: unique symbol = Symbol('literal');

/** Stands for a cell whose problem is already noted: present, but not to be read. */
export const UNREADABLE: unique symbol = Symbol('unreadable');

const KNOWN_IN_FILE: readonly string[] = ['tables', '$schema'];
const KNOWN_IN_TABLE: readonly string[] = [...TABLE_FIELDS, 'entries', 'notes'];
const KNOWN_IN_ENTRY: readonly string[] = [...ENTRY_FIELDS, 'notes'];
const NONE: readonly never[] = [];

/** The fields of one table or entry, read so that a bad one is noted and the rest are still checked. */
class Fields {
  constructor(
    private readonly source: Record<string, unknown>,
    readonly place: string,
    private readonly problems: Problems,
    known: readonly string[],
  ) {
    for (const field of Object.keys(source)) {
      if (!known.includes(field)) this.refuse(`there is no field ${describe(field)}${problems.suggest(field, known)}`);
    }
  }

  has(field: string | symbol): boolean {
    return this.source[field as string] !== undefined;
  }

  read<T>(field: string, reader: (value: unknown) => T): T | undefined {
    const value = this.source[field];
    if (value === undefined || value === UNREADABLE) return undefined;
    return this.problems.attempt(this.place, () => reader(value));
  }

  refuse(cause: string): void {
    this.problems.add(this.place, cause);
  }

  refuseBoth(first: string, second: string): void {
    if (this.has(first) && this.has(second)) this.refuse(`it has both ${first} and ${second}: keep one`);
  }
}

export function entryPlace(tableName: string, index: number, entry: unknown, row: string | undefined): string {
  const drop = isRecord(entry)
    ? (entry.item ?? (typeof entry.table === 'string' ? `@${entry.table}` : undefined))
    : undefined;
  const place = `table ${describe(tableName)}, entry ${index + 1}${typeof drop === 'string' ? ` (${describe(drop)})` : ''}`;
  return row === undefined ? place : `${row}, ${place}`;
}

export function tablePlace(name: string, row: string | undefined): string {
  return `${row === undefined ? '' : `${row}, `}table ${describe(name)}`;
}

class Compiler {
  readonly tables: Map<string, Table & { entries: Entry[] }> = new Map();

  constructor(
    private readonly problems: Problems,
    private readonly rows: Rows | undefined,
  ) {}

  /** Entries come later, when every table that they might refer to exists. */
  addTable(name: string, source: Record<string, unknown>): void {
    const fields = new Fields(source, tablePlace(name, this.rows?.get(source)), this.problems, KNOWN_IN_TABLE);
    fields.refuseBoth('rolls', 'budget');
    if (!Array.isArray(source.entries) || source.entries.length === 0)
      fields.refuse('it needs a list of one or more entries');
    const stopsAtFirst = typeof source.rolls === 'string' && source.rolls.trim().toLowerCase() === 'first';
    const unique = fields.read('unique', readUnique);
    this.tables.set(name, {
      name,
      place: fields.place,
      allowance:
        fields.read('budget', readBudget) ??
        fields.read('rolls', (value) => (stopsAtFirst ? ONE : readAmount('rolls', value))) ??
        ONE,
      hasBudget: fields.has('budget'),
      stopsAtFirst,
      unique: unique === true,
      uniqueItems: unique === 'items',
      skipEmpty: fields.read('skipEmpty', readSkipEmpty) ?? false,
      maxDrops: fields.read('maxDrops', (value) => readTimes('maxDrops', value, 0)) ?? Number.POSITIVE_INFINITY,
      entries: [],
    });
  }

  addEntries(name: string, sources: readonly unknown[]): void {
    const table = this.tables.get(name) as Table & { entries: Entry[] };
    const hasWeights = sources.some((source) => isRecord(source) && source.weight !== undefined);
    for (const [index, source] of sources.entries()) {
      const place = entryPlace(name, index, source, this.rows?.get(source));
      if (isRecord(source))
        table.entries.push(this.entry(new Fields(source, place, this.problems, KNOWN_IN_ENTRY), table, hasWeights));
      else
        this.problems.add(place, `it is ${describe(source)}: write an entry such as { "item": "gold", "weight": 1 }`);
    }
  }

  private entry(fields: Fields, table: Table, othersHaveWeights: boolean): Entry {
    const isPicked = !table.stopsAtFirst && (fields.has('weight') || !fields.has('chance'));
    fields.refuseBoth('item', 'table');
    if (table.stopsAtFirst && fields.has('weight'))
      fields.refuse('under rolls "first", entries are tried in order, so give it a chance and no weight');
    if (othersHaveWeights && isPicked && !fields.has('weight')) {
      fields.refuse('it has no weight or chance, while other entries of its table have weights');
    }
    if (!isPicked && fields.has('scale')) fields.refuse('scale adds weight, so it does not go with a chance alone');
    if (fields.has('cost') && (!isPicked || !table.hasBudget)) {
      fields.refuse('cost only applies to a weighted entry of a table with a budget');
    }
    return {
      place: fields.place,
      item: fields.read('item', (value) => readName('item', value)),
      table: fields.read('table', (value) => this.reference(fields, readName('table', value))),
      isLiteral: fields.has(LITERAL),
      isPicked,
      weight: fields.read('weight', readWeight) ?? Number(isPicked),
      chance: fields.read('chance', readChance),
      count: fields.read('count', (value) => readAmount('count', value)) ?? ONE,
      when: fields.read('when', readConditions) ?? NONE,
      scale: fields.read('scale', readScale) ?? NONE,
      cost: fields.read('cost', readCost) ?? 1,
      pity: fields.read('pity', readPity),
      limit: fields.read('limit', (value) => readTimes('limit', value, 0)),
      data: fields.read('data', (value) => this.data(fields, value)) ?? NONE,
    };
  }

  private data(fields: Fields, value: unknown): Entry['data'] {
    // JSON has quotes to say that something is text, and a sheet has not.
    const onFormula = (cause: string, isSure: boolean): void =>
      this.problems[isSure && this.rows ? 'add' : 'warn'](fields.place, cause);
    return readData(value, (name) => this.reference(fields, name), onFormula);
  }

  private reference(fields: Fields, name: string): Table | undefined {
    const table = this.tables.get(name);
    if (!table) fields.refuse(`there is no table ${describe(name)}${this.problems.suggest(name, this.tables.keys())}`);
    return table;
  }
}

/** Checks a definition whole, and throws all of its problems at once. */
export function compile(definition: unknown, problems: Problems, rows?: Rows): ReadonlyMap<string, Table> {
  if (!isRecord(definition) || !isRecord(definition.tables) || Object.keys(definition.tables).length === 0) {
    throw new LootError(['the file has no tables: write { "tables": { "chest": { "entries": [...] } } }']);
  }
  new Fields(definition, 'the file', problems, KNOWN_IN_FILE);

  const sources = Object.entries(definition.tables).map(([name, source]) => {
    const table = isRecord(source) ? source : {};
    return { name, table, entries: Array.isArray(table.entries) ? table.entries : NONE };
  });
  if (sources.reduce((count, { entries }) => count + entries.length, 0) > LIMITS.entries) {
    throw tooManyEntries();
  }

  const countRule = longRuleCounter();
  for (const { entries } of sources)
    for (const entry of entries) for (const field of WRITTEN_RULES) countRule(entry?.[field]);

  const compiler = new Compiler(problems, rows);
  for (const { name, table } of sources) compiler.addTable(name, table);
  for (const { name, entries } of sources) compiler.addEntries(name, entries);
  checkStructure(compiler.tables.values(), problems);
  problems.throwIfAny();
  return compiler.tables;
}
