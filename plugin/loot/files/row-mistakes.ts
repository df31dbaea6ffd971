// Mistakes that show only when a row is set beside the others.

import { describe } from '../../common/arguments.js';
import { entryPlace, LITERAL } from '../rules/compile.js';
import { isRolledText } from '../rules/data.js';
import { refuseDate } from '../rules/dates.js';
import { Fault, type Problems } from '../rules/problems.js';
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

/** A column of types that is not read would leave a nested table to drop as an item. */
export function checkNestedTables({ tables, rows, calledTables }: RowReader, problems: Problems): void {
  for (const [entry, title] of calledTables) {
    const item = entry.item as string | undefined;
    if (item === undefined || entry[LITERAL] || !(item in tables)) continue;
    problems.add(
      rows.get(entry) as string,
      `the column ${describe(title)} calls ${describe(item)} a table, but is not read; write @${item} to roll it, or \\${item} if it is an item`,
    );
  }
}

function causeOfDate(field: string, text: string): string | undefined {
  try {
    if (!/^\d+\.\d+\.\d+$/.test(text)) refuseDate(field, text);
    return undefined;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return `${error.cause}; if it is a date, put \\ before it`;
  }
}

/** Such as `1O` for 10, or a range that became a date. */
export function checkLoneTexts({ tables, rows }: RowReader, problems: Problems): void {
  const columns = new Map<string, { numbers: number; texts: { place(): string; text: string }[] }>();
  for (const [name, { entries }] of Object.entries(tables)) {
    entries.forEach((entry, i) => {
      for (const [field, value] of Object.entries(entry.data ?? {})) {
        const column = columns.get(field) ?? { numbers: 0, texts: [] };
        columns.set(field, column);
        if (typeof value === 'number' || (typeof value === 'string' && isRolledText(value))) column.numbers++;
        else if (typeof value === 'string' && !/^[\\@]/.test(value))
          column.texts.push({ place: () => entryPlace(name, i, entry, rows.get(entry)), text: value });
      }
    });
  }
  for (const [field, { numbers, texts }] of columns) {
    const areLone = numbers >= 2 && texts.length <= Math.max(1, numbers / 10);
    for (const { place, text } of texts) {
      // Data may well hold a date, but not among numbers.
      const ofDate = causeOfDate(`data.${field}`, text);
      if (ofDate) problems[numbers > 0 ? 'add' : 'warn'](place(), ofDate);
      else if (areLone)
        problems.warn(
          place(),
          `data.${field} is passed on as the text ${describe(text)}, but the rest of its column is numbers; mend it, or put \\ before it`,
        );
    }
  }
}
