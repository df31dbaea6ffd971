// Slips that show only when a row is set beside the others.

import { describe } from '../../checks/arguments.js';
import { entryPlace } from '../rules/compile.js';
import { isRolledText } from '../rules/data.js';
import type { Problems } from '../rules/problems.js';
import type { RowReader } from './rows.js';

/** So many rows apart, a repeated row is no longer a way to double its odds. */
const FAR_APART = 20;

export function checkRepeatedRows({ tables, rows }: RowReader, problems: Problems): void {
  let order: Map<unknown, number> | undefined;
  for (const [name, { entries }] of Object.entries(tables)) {
    const lastByDrop = new Map<unknown, number>();
    entries.forEach((entry, i) => {
      const drop = entry.item ?? entry.table;
      const last = lastByDrop.get(drop);
      lastByDrop.set(drop, i);
      const hasOdds = entry.weight !== undefined || entry.chance !== undefined;
      if (last === undefined || drop === undefined || JSON.stringify(entry) !== JSON.stringify(entries[last])) return;
      order ??= new Map(Array.from(rows.keys(), (each, place) => [each, place]));
      const hasOtherTableBetween = (order.get(entry) ?? 0) - (order.get(entries[last]) ?? 0) > i - last;
      if (!hasOtherTableBetween && !(hasOdds && i - last > FAR_APART)) return;
      problems.warn(
        entryPlace(name, i, entry, rows.get(entry)),
        `it is the same as ${rows.get(entries[last])}, and both count; remove one, or put them side by side if that is meant`,
      );
    });
  }
}

/** Such as `1O` for 10. */
export function checkLoneTexts({ tables, rows }: RowReader, problems: Problems): void {
  const columns = new Map<string, { numbers: number; texts: (() => void)[] }>();
  for (const [name, { entries }] of Object.entries(tables)) {
    entries.forEach((entry, i) => {
      for (const [field, value] of Object.entries(entry.data ?? {})) {
        const column = columns.get(field) ?? { numbers: 0, texts: [] };
        columns.set(field, column);
        if (typeof value === 'number' || (typeof value === 'string' && isRolledText(value))) column.numbers++;
        else if (typeof value === 'string' && !/^[\\@]/.test(value)) {
          const cause = `data.${field} is passed on as the text ${describe(value)}, but the rest of its column is numbers; mend it, or put \\ before it`;
          column.texts.push(() => problems.warn(entryPlace(name, i, entry, rows.get(entry)), cause));
        }
      }
    });
  }
  for (const { numbers, texts } of columns.values()) {
    const areLone = numbers >= 2 && texts.length <= Math.max(1, numbers / 10);
    if (areLone) for (const warn of texts) warn();
  }
}
