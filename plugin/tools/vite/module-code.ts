import { isRecord } from '../../common/arguments.js';
import type { Table } from '../../loot/rules/model.js';
import { packTables } from '../../loot/rules/packed.js';

export const RUNTIME = 'phaser-twister/vite/runtime';

/**
 * A string literal that holds text and nothing else. Bundlers look for `import.meta` and the like in plain text, and a
 * page may inline the script, so dots, brackets and `<` are escaped too.
 */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[.(<\u2028\u2029]|__/g, (found) =>
    Array.from(found, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`).join(''),
  );

/** As JSON, but with the infinite ends of ranges, -0, and `__proto__` as an ordinary key. */
function literalOf(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return `[${value.map(literalOf).join()}]`;
  if (!isRecord(value)) return Object.is(value, -0) ? '-0' : String(value);
  const keyOf = (name: string): string => (name === '__proto__' ? `[${quoted(name)}]` : quoted(name));
  return `{${Object.entries(value)
    .map(([name, each]) => `${keyOf(name)}:${literalOf(each)}`)
    .join()}}`;
}

export function moduleCode(tables: Iterable<Table>): string {
  return `import { importLoot, importLootLive } from '${RUNTIME}';
const tables = ${literalOf(packTables(tables))};
export default import.meta.hot?.data ? importLootLive(tables, import.meta.hot.data) : importLoot(tables);
if (import.meta.hot) import.meta.hot.accept();
`;
}
