import { describe } from '../../common/arguments.js';
import { namesOf } from '../../loot/rules/context.js';
import type { ContextValue, LootContext } from '../../loot/rules/definition.js';
import type { Table } from '../../loot/rules/model.js';
import { didYouMean } from '../../loot/rules/problems.js';
import { UsageError } from './command.js';
import { printError } from './terminal.js';

function readValue(text: string): ContextValue {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) ? Number(text) : text.replace(/^"(.*)"$/, '$1');
}

/** `bow|axe`, `bow,axe` or `[bow, axe]` is a list, and `[]` an empty one. */
function readSetting(text: string): LootContext[string] {
  const bracketed = /^\[(.*)\]$/.exec(text)?.[1];
  const parts = (bracketed ?? text).match(/("[^"]*"|[^|,])+/g)?.filter((part) => part.trim()) ?? [];
  if (bracketed === undefined && parts.length < 2) return readValue(text);
  const values = parts.map((part) => readValue(part.trim()));
  // A condition may also wait for the whole text.
  return bracketed === undefined ? [...values, text] : values;
}

export function readContext(settings: readonly string[]): LootContext {
  return Object.fromEntries(
    settings.map((setting) => {
      const [, name, value] = /^([^=]+)=(.*\S.*)$/.exec(setting) ?? [];
      if (name === undefined) throw new UsageError(`--set takes NAME=VALUE, but got ${describe(setting)}`);
      return [name.trim(), readSetting(value.trim())];
    }),
  );
}

/** Names the likely typo behind an error about a missing value. */
export function warnOfUnusedValues(context: LootContext, tables: Iterable<Table>): void {
  const used = new Set([...tables].flatMap((table) => Object.values(namesOf(table)).flat()));
  for (const name of Object.keys(context)) {
    if (!used.has(name)) printError(`warning: no rule reads ${describe(name)}${didYouMean(name, used)}`);
  }
}

const MOST_COLUMNS = 100;

/** A context value that takes each whole number of a range in turn. */
export interface ValueRange {
  readonly name: string;
  readonly values: readonly number[];
}

/** The setting of the form `floor=1..10`, if there is one. */
export function readRange(settings: readonly string[]): ValueRange | undefined {
  const ranges = settings.flatMap((setting) => {
    const [, name, from, to] = /^([^=]+)=\s*(-?[\d.]*\d)?\s*\.\.\s*(-?[\d.]+)?\s*$/.exec(setting) ?? [];
    if (name === undefined) return [];
    const length = Number(to) - Number(from) + 1;
    if (![from, to].map(Number).every(Number.isSafeInteger) || length < 1 || length > MOST_COLUMNS)
      throw new UsageError(
        `a range goes up, over at most ${MOST_COLUMNS} whole numbers, such as floor=1..10, but got ${describe(setting)}`,
      );
    return { name: name.trim(), values: Array.from({ length }, (_, i) => Number(from) + i) };
  });
  if (ranges.length > 1) throw new UsageError('only one --set may be a range, as it makes the columns');
  return ranges[0];
}
