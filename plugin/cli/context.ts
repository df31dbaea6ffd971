import { describe } from '../checks/arguments.js';
import { namesOf } from '../loot/rules/context.js';
import type { ContextValue, LootContext } from '../loot/rules/definition.js';
import type { Table } from '../loot/rules/model.js';
import { didYouMean } from '../loot/rules/problems.js';
import { printError, UsageError } from './terminal.js';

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

/** A misspelt `luck` would otherwise count as 0 without a word. */
export function warnOfUnusedValues(context: LootContext, tables: Iterable<Table>): void {
  const used = new Set([...tables].flatMap((table) => Object.values(namesOf(table)).flat()));
  for (const name of Object.keys(context)) {
    if (!used.has(name)) printError(`warning: no rule reads ${describe(name)}${didYouMean(name, used)}`);
  }
}
