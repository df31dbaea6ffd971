// Mistakes that only a sheet can have.

import { describe } from '../../common/arguments.js';
import { entryPlace, tablePlace } from '../rules/compile.js';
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
        `it is a table of its own, but looks like a mistake for ${describe(meant)}`,
      );
  });
}

/** Each cell may have been rounded, as in six times 17%. Under a title with %, fractions that add up to 1 do too. */
function addsUpToWhole(total: number, cells: readonly string[]): boolean {
  const decimalsOf = (cell: string): number => /[.,](\d+)/.exec(cell)?.[1].length ?? 0;
  const rounding = cells.reduce((sum, cell) => sum + Number(`0.5e-${decimalsOf(cell)}`), 0);
  const areFractions = cells.every((cell) => !/[%％]/.test(cell)) && Math.abs(total - 1) <= Math.min(rounding, 0.03);
  return areFractions || total === 0 || !(Math.abs(total - 100) > Math.max(1.01, rounding));
}

export function checkPercentWeights({ tables, rows, percentages }: RowReader, problems: Problems): void {
  if (percentages.size === 0) return;
  for (const [name, table] of Object.entries(tables)) {
    const weighted = table.entries.filter(({ weight }) => weight !== undefined);
    const first = weighted.find((entry) => percentages.has(entry));
    if (!first) continue;
    const place = tablePlace(name, rows.get(first));
    const total = weighted.reduce((sum, { weight }) => sum + (typeof weight === 'number' ? weight : Number.NaN), 0);
    const cells = weighted.flatMap((entry) => percentages.get(entry)?.cell ?? []);
    if (cells.length < weighted.length) {
      problems.add(
        place,
        'only some of its weights are percentages: drop the % sign, or move those to the chance column',
      );
    } else if (!table.entries.some(({ when }) => when) && !addsUpToWhole(total, cells)) {
      const asChances = `make them chances with columns: { ${describe(percentages.get(first)?.title)}: "chance%" }`;
      problems.add(
        place,
        `its weights are percentages, but add up to ${Number(total.toPrecision(6))}%; add an entry of nothing, take the % away, or ${asChances}`,
      );
    }
  }
}

export function checkBlankChances({ tables, rows, blankChances }: RowReader, problems: Problems): void {
  if (blankChances.size === 0) return;
  for (const [name, { entries, rolls }] of Object.entries(tables)) {
    // Under `first`, an entry with no chance is the fallback.
    // And among weights, compiling refuses a blank.
    if (rolls === 'first' || entries.some(({ weight }) => weight !== undefined)) continue;
    const blanks = entries.filter((entry) => blankChances.has(entry));
    const hasChances = entries.some(({ chance }) => chance !== undefined);
    const entry = blanks.find((each) => (each.item ?? each.table) && (hasChances || !blankChances.get(each)));
    if (!entry) continue;
    problems.add(
      entryPlace(name, entries.indexOf(entry), entry, rows.get(entry)),
      blanks.length === 1
        ? 'its chance is blank, so it would always drop; write 100% if that is meant'
        : `${blanks.length} chances of its table are blank, so each roll would pick one of those entries; give them weights if that is meant, or write 100% for one that always drops`,
    );
  }
}

/** A grid has no title to say whether its cells are weights or chances. */
export function checkFractions({ tables, rows }: RowReader, problems: Problems): void {
  const all = Object.entries(tables).map(([name, { entries }]) => ({
    name,
    weights: entries.map(({ weight }) => (typeof weight === 'number' ? weight : Number.NaN)),
  }));
  if (!all.every(({ weights }) => weights.every((weight) => weight <= 1))) return;
  const odd = all.find(
    ({ weights }) => !weights.every(Number.isInteger) && Math.abs(weights.reduce((a, b) => a + b) - 1) > 0.0101,
  );
  if (odd)
    problems.warn(
      tablePlace(odd.name, rows.get(tables[odd.name])),
      'its cells are read as weights, but do not add up to 1; if they are separate chances, add columns: { "weight": "chance" }',
    );
}
