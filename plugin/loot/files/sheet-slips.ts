// Slips that only a sheet can have.

import { describe } from '../../checks/arguments.js';
import { tablePlace } from '../rules/compile.js';
import { editsBetween, type Problems } from '../rules/problems.js';
import type { RowReader } from './rows.js';

/** `chets` for `chest`, but not `tier2` or `boss B`, which are series. */
function isTypoOf(name: string, other: string): boolean {
  const stem = (text: string): string => text.replace(/\d+|([^\p{L}]\p{L}|[^\p{L}][IVX]+|\p{Lu})$/gu, '');
  return other.length > 3 && name[0] === other[0] && editsBetween(name, other) === 1 && stem(name) !== stem(other);
}

export function checkTableNames({ tables, rows }: RowReader, problems: Problems): void {
  const names = Object.keys(tables);
  const rolled = new Set(names.flatMap((name) => tables[name].entries.map(({ table }) => table)));
  names.forEach((name, i) => {
    const { entries } = tables[name];
    if (rolled.has(name) || entries.length > 2) return;
    const meant = [names[i - 1], names[i + 1]].find(
      (other) => other && tables[other].entries.length > entries.length && isTypoOf(name, other),
    );
    if (meant)
      problems.warn(
        tablePlace(name, rows.get(tables[name])),
        `it is a table of its own, but looks like a slip for ${describe(meant)}`,
      );
  });
}

export function checkPercentWeights({ tables, rows, percentages }: RowReader, problems: Problems): void {
  if (percentages.size === 0) return;
  for (const [name, table] of Object.entries(tables)) {
    const weighted = table.entries.filter(({ weight }) => weight !== undefined);
    const first = weighted.find((entry) => percentages.has(entry));
    if (!first) continue;
    const place = tablePlace(name, rows.get(first));
    const total = weighted.reduce((sum, { weight }) => sum + (typeof weight === 'number' ? weight : Number.NaN), 0);
    if (!weighted.every((entry) => percentages.has(entry))) {
      problems.add(
        place,
        'only some of its weights are percentages: drop the % sign, or move those to the chance column',
      );
    } else if (Math.abs(total - 100) > 1.01) {
      problems.warn(
        place,
        `its weights add up to ${Number(total.toPrecision(6))}%, and are read as shares of that; add a row of nothing, or use the chance column`,
      );
    }
  }
}
