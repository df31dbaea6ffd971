import { printable } from '../../common/printable.js';
import type { LootTables } from '../../loot/loot-tables.js';
import { type Odds, oddsOf } from '../../loot/odds/odds.js';
import type { LootContext } from '../../loot/rules/definition.js';
import type { ValueRange } from './context.js';
import { isUnseen, percent } from './figures.js';
import { alignColumns } from './terminal.js';

interface Column {
  table: string;
  context: LootContext;
  odds: Odds[];
}

/** `share` is how much of the usual work each value may take. */
export function oddsByValue(
  loot: LootTables,
  table: string,
  rest: LootContext,
  { name, values }: ValueRange,
  share: number,
): Column[] {
  return values.map((value) => {
    const context = { ...rest, [name]: value };
    return { table, context, odds: oddsOf(loot.plan('odds', table, context), share) };
  });
}

function chanceOf(odds: Odds): string {
  const { chance, margin = 0, rolls, exact } = odds;
  if (isUnseen(odds, rolls)) return `<${percent(chance + margin, 2)}`;
  return exact || chance === 0 ? percent(chance, 4) : `~${percent(chance, 3)}`.replace('~>', '>');
}

export function renderByValue(columns: readonly Column[], { name, values }: ValueRange): string {
  const [{ table, odds }] = columns;
  const header = ['Item', ...values.map((value) => printable(`${name}=${value}`)), ''];
  const rows = odds.map(({ item }, i) => [printable(item), ...columns.map((column) => chanceOf(column.odds[i])), '']);
  const lines = [...alignColumns([header, ...rows]), 'Each is the chance to drop at least once, in a first roll.'];
  if (columns.some((column) => column.odds[0]?.exact === false)) lines.push('Those with ~ or < are simulated.');
  return [printable(table), ...lines.map((line) => `  ${line}`)].join('\n');
}
