import { describe } from '../../checks/arguments.js';
import type { ContextValue, LootContext } from '../../loot/rules/definition.js';
import type { Table } from '../../loot/rules/model.js';
import { didYouMean } from '../../loot/rules/problems.js';
import { printError, UsageError } from './terminal.js';

function readValue(text: string): ContextValue {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) ? Number(text) : text.replace(/^"(.*)"$/, '$1');
}

export function readContext(settings: readonly string[]): LootContext {
  return Object.fromEntries(
    settings.map((setting) => {
      const [, name, value] = /^([^=]+)=(.*\S.*)$/.exec(setting) ?? [];
      if (name === undefined) throw new UsageError(`--set takes NAME=VALUE, but got ${describe(setting)}`);
      return [name.trim(), readValue(value.trim())];
    }),
  );
}

/** A misspelt `luck` would otherwise count as 0 without a word. */
export function warnOfUnusedValues(context: LootContext, tables: Iterable<Table>): void {
  const used = new Set<string>();
  for (const { allowance, entries } of tables) {
    if (typeof allowance === 'string') used.add(allowance);
    for (const { when, scale } of entries) {
      for (const { name } of when) used.add(name);
      for (const [name] of scale) used.add(name);
    }
  }
  for (const name of Object.keys(context)) {
    if (!used.has(name)) printError(`warning: no rule reads ${describe(name)}${didYouMean(name, used)}`);
  }
}
