import { isRecord } from '../../common/arguments.js';
import { type Datum, type Entry, type Table, tablesRolledBy } from '../../loot/rules/model.js';
import { type Need, needsOf } from '../../loot/rules/needs.js';
import { RUNTIME } from './module-code.js';

/** Text from the sheet is only ever written through this. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);

const unique = (types: readonly string[]): string[] => [...new Set(types)];
const union = (types: readonly string[]): string => unique(types).join(' | ') || 'never';
const objectOf = (fields: readonly (readonly [string, string])[]): string =>
  fields.length === 0 ? 'object' : `{ ${fields.map(([name, type]) => `${quoted(name)}: ${type}`).join('; ')} }`;
const partOf = ({ name }: Table, part: 'drop' | 'context'): string => `Tables[${quoted(name)}]["${part}"]`;

/** Wide types, so that retuning a value changes nothing here, and a long sheet has few kinds of drop. */
function typeOfValue(value: unknown): string {
  if (Array.isArray(value)) return `(${union(value.map(typeOfValue))})[]`;
  if (isRecord(value)) return objectOf(Object.entries(value).map(([name, each]) => [name, typeOfValue(each)]));
  return value === null ? 'null' : typeof value;
}

function typeOfDatum(datum: Datum): string {
  if ('table' in datum) return `${partOf(datum.table, 'drop')}["item"][]`;
  return 'value' in datum ? typeOfValue(datum.value) : 'number';
}

const dataOf = ({ data }: Entry): string =>
  data.length > 0 ? objectOf(data.map((datum) => [datum.name, typeOfDatum(datum)])) : '';

/** Nested tables are referred to, so that the file grows only as the sheet does. */
function dropsOf({ entries }: Table): string[] {
  const itemsByData = new Map<string, string[]>();
  const nested: string[] = [];
  for (const entry of entries) {
    const data = dataOf(entry);
    if (entry.table)
      nested.push(data ? `WithData<${partOf(entry.table, 'drop')}, ${data}>` : partOf(entry.table, 'drop'));
    if (entry.item === undefined) continue;
    if (!itemsByData.has(data)) itemsByData.set(data, []);
    itemsByData.get(data)?.push(quoted(entry.item));
  }
  const own = Array.from(itemsByData, ([data, items]) => `{ item: ${union(items)}${data && `; data: ${data}`} }`);
  return [...own, ...nested];
}

function typeOfNeed({ types, takesList }: Need): string {
  const value = union([...types].sort());
  return takesList ? `${value} | readonly ${types.length > 1 ? `(${value})` : value}[]` : value;
}

function contextOf(table: Table): string {
  const typesByName = new Map<string, Set<string>>();
  for (const need of needsOf(table))
    typesByName.set(need.name, (typesByName.get(need.name) ?? new Set()).add(typeOfNeed(need)));
  const fields = Array.from(typesByName, ([name, types]): [string, string] => {
    const all = types.size > 1 ? Array.from(types, (type) => `(${type})`) : [...types];
    return [name, all.join(' & ')];
  });
  const below = table.entries.flatMap(tablesRolledBy).map((nested) => partOf(nested, 'context'));
  return unique([objectOf(fields), ...below]).join(' & ');
}

/** The `.d.ts` file of a loot file. */
export function declarationOf(tables: Iterable<Table>): string {
  const members = Array.from(
    tables,
    (table) =>
      `  ${quoted(table.name)}: {\n    drop: ${union(dropsOf(table))};\n    context: ${contextOf(table)};\n  };\n`,
  ).join('');
  return `// Written by lootFiles() from the loot file beside it. Commit it, but do not edit it.

import type { ImportedLoot${members.includes('WithData<Tables[') ? ', WithData' : ''} } from '${RUNTIME}';

interface Tables {
${members}}

declare const loot: ImportedLoot<Tables>;
export default loot;
`;
}
