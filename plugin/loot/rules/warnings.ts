// What is valid, but probably not meant.

import { describe, listOf } from '../../common/arguments.js';
import { namesIn, partsOf } from '../../tables/formula.js';
import { formulaInName, isPlain } from './amount.js';
import { comparisonsIn } from './conditions.js';
import { namesInRule } from './context.js';
import { deadEntries } from './dead-entries.js';
import { dataTablesOf, type Entry, type Table, tablesRolledBy } from './model.js';
import { narrow } from './numbers.js';

const NO_DROP = /^[([<]?(nothing|none|no[ _-]?(drop|item|loot)s?|empty|null|nil|n\/a|[-–—]+)[)\]>]?\.?$/i;
const TOTAL = /^(sub|grand )?(totals?|sum)( of)?[ :_-]+(weights?|chances?|rates?|%)|^(weight|chance) (total|sum)$/i;

/** Several entries in one cell, such as `tail:3|tooth:1`. */
export const PACKED = /^[^:=*#|;,]{1,80}[:=*#][^|;,]{0,20}\d%?\s*[|;,][^:=*#|;,]{1,80}[:=*#]\s*\d/;

const AS_ITEM = 'it drops as an item of that name';

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** For a name that can hardly be meant as an item's. A sheet is refused for it, and JSON gets a warning. */
export function misreadingOf(item: string): string | undefined {
  const text = narrow(item).trim();
  if (NO_DROP.test(text)) return `${AS_ITEM}; for no drop, write nothing in a sheet, or leave "item" out in JSON`;
  if (text.startsWith('@'))
    return `${AS_ITEM}; to roll a table, write ${text} with a plain @ in a sheet, or "table": ${describe(text.slice(1))} in JSON`;
  if (/^(#\s|\/\/)/.test(text)) return `${AS_ITEM}; to leave a row out, start its first cell with "# "`;
  if (PACKED.test(text)) return `${AS_ITEM}, but looks like several entries; give each a row`;
  return TOTAL.test(text) ? `${AS_ITEM}, but looks like a row of sums; remove the row` : undefined;
}

function oddItem({ item, isLiteral }: Entry, table: Table, unused: ReadonlyMap<string, Table>): string | undefined {
  if (item === undefined || isLiteral) return undefined;
  const misreading = misreadingOf(item);
  if (misreading) return misreading;
  // A list of monsters that each have a table of drops is no mistake.
  const isListOfTables = (): boolean =>
    table.entries.length > 1 && table.entries.every((each) => each.item === undefined || unused.has(each.item));
  if (item !== table.name && unused.has(item) && !isListOfTables())
    return `${AS_ITEM}; to roll the table ${describe(item)}, write @${item}; if it is an item, write \\${item} in a sheet`;
  return undefined;
}

function oddCondition({ when }: Entry): string | undefined {
  for (const comparison of comparisonsIn(when)) {
    const value = 'oneOf' in comparison && comparison.oneOf.find((each) => /^(not\s|!)/i.test(String(each)));
    if (value)
      return `it waits for the text ${describe(value)}; write ${comparison.name} != ${String(value).replace(/^(not\s|!)\s*/i, '')}`;
  }
  return undefined;
}

/** Such as `floor + wave` or `floor..floor`. `player level` and `boss-kills` are plain names. */
const SUM = /[\w)]\s*[+*/%×]\s*[\w(]|\s-\s|\w\(|\.\./;

function sumAsName({ when, weight, chance, count }: Entry): string | undefined {
  const names = [...comparisonsIn(when).map(({ name }) => name), ...[weight, chance, count].flatMap(namesInRule)];
  const sums = [...new Set(names.filter((name) => SUM.test(name)))];
  if (sums.length === 0) return undefined;
  return `${listOf(sums)} is not worked out, but read as the name of one context value; work it out in the game, and pass the result in the context`;
}

function droppedData(entry: Entry, known: Map<Table, boolean>): string | undefined {
  const givesData = (table: Table): boolean => {
    if (!known.has(table))
      known.set(
        table,
        table.entries.some(({ data, table: nested }) => data.length > 0 || (nested && givesData(nested))),
      );
    return known.get(table) as boolean;
  };
  const table = dataTablesOf(entry).find(givesData);
  if (!table) return undefined;
  return `@${table.name} in its data gives only the names of items, so the data of that table is dropped; to keep that, roll ${describe(table.name)} in the game`;
}

/** The chances, or the weights' shares, that plain numbers give. */
function plain(entries: readonly Entry[], field: 'chance' | 'weight'): number[] | undefined {
  const values = entries.map((entry) => entry[field]);
  return values.length > 1 && values.every((value) => typeof value === 'number') ? values : undefined;
}

function oddChances({ entries, stopsAtFirst }: Table): string | undefined {
  const chances = plain(entries, 'chance');
  if (!chances || Math.abs(chances.reduce((sum, chance) => sum + chance) - 1) > 0.0101 || chances.includes(1))
    return undefined;
  const empty = percent(chances.reduce((share, chance) => share * (1 - chance), 1));
  if (entries.every(({ isPicked }) => !isPicked)) {
    return `its chances add up to 100%, but are ${stopsAtFirst ? 'tried in turn' : 'separate tries'}, so ${empty} of rolls are empty; use weight to pick one`;
  }
  const weights = plain(entries, 'weight') ?? [];
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const isWorkedOut = total > 0 && weights.every((weight, i) => Math.abs(weight / total - chances[i]) < 0.0051);
  return isWorkedOut ? 'its chances are just the shares of its weights, and both apply; remove the chances' : undefined;
}

function oddBudget({ hasBudget, allowance, entries }: Table): string | undefined {
  if (typeof allowance === 'string') {
    const isBroken = /[*+()]/.test(allowance) && !formulaInName(allowance);
    return isBroken ? `its budget ${describe(allowance)} is no formula, so it is read as one name; mend it` : undefined;
  }
  if (!hasBudget || isPlain(allowance)) return undefined;
  const parts = partsOf(allowance);
  const hasFraction = parts.some(
    (part) => part.kind === '/' || (part.kind === 'number' && !Number.isInteger(part.value)),
  );
  const isFixed = namesIn(allowance).length === 0 && parts.every(({ kind }) => kind !== 'dice');
  if (!hasFraction || !(isFixed || entries.some(({ cost }) => !Number.isInteger(cost)))) return undefined;
  return 'its budget is rounded by chance to a whole number before it is spent; multiply it and the costs until it is whole, or pass it in the context';
}

function runsOut(table: Table, known: Map<Table, boolean>): boolean {
  if (!known.has(table)) {
    const givers = table.entries.filter((entry) => entry.item !== undefined || entry.table);
    known.set(
      table,
      givers.length > 0 &&
        givers.every((entry) => entry.limit !== undefined || (entry.table && runsOut(entry.table, known))),
    );
  }
  return known.get(table) as boolean;
}

function emptiedTable(entry: Entry, table: Table, known: Map<Table, boolean>): string | undefined {
  const { entries, skipEmpty, uniqueItems } = table;
  if (!entry.table || !entry.isPicked || entry.limit !== undefined || skipEmpty || uniqueItems || entries.length === 1)
    return undefined;
  if (!runsOut(entry.table, known)) return undefined;
  const total = entries.length > 1000 ? undefined : plain(entries, 'weight')?.reduce((sum, weight) => sum + weight);
  const share = total ? `${percent((entry.weight as number) / total)} of the picks` : 'the picks that it wins';
  return `once all of ${describe(entry.table.name)} is at its limit, ${share} are empty; set skipEmpty on ${describe(table.name)} to pass it over`;
}

export function warningsIn(tables: ReadonlyMap<string, Table>): string[] {
  const unused = new Map(tables);
  for (const { entries } of tables.values()) {
    for (const entry of entries) for (const used of tablesRolledBy(entry)) unused.delete(used.name);
  }
  const runningOut = new Map<Table, boolean>();
  const givingData = new Map<Table, boolean>();
  const limitedIn = new Map<string, Table>();
  const limitedTwice = ({ item, limit }: Entry, table: Table): string | undefined => {
    if (item === undefined || !limit) return undefined;
    const first = limitedIn.get(item) ?? table;
    limitedIn.set(item, first);
    if (first === table) return undefined;
    return `it has a limit in ${describe(first.name)} too, and each table counts its own; give it one table that both roll`;
  };

  const warnings = deadEntries(tables.values());
  for (const table of tables.values()) {
    const [chances, budget] = [oddChances(table), oddBudget(table)];
    if (chances) warnings.push(`table ${describe(table.name)}: ${chances}`);
    if (budget) warnings.push(`${table.place}: ${budget}`);
    for (const entry of table.entries) {
      const causes = [
        oddItem(entry, table, unused),
        oddCondition(entry),
        sumAsName(entry),
        droppedData(entry, givingData),
        emptiedTable(entry, table, runningOut),
        limitedTwice(entry, table),
      ];
      for (const cause of causes) if (cause) warnings.push(`${entry.place}: ${cause}`);
    }
  }
  return warnings;
}
