import { listOf } from '../../common/arguments.js';
import { printable } from '../../common/printable.js';
import { type Odds, oddsOf } from '../../loot/odds/odds.js';
import { affordableRolls, type Estimate, estimateOf, measure, reachableItems } from '../../loot/odds/simulate.js';
import { hasCounters, type Table, tablesUnder } from '../../loot/rules/model.js';
import { needsOf } from '../../loot/rules/needs.js';
import type { Plan } from '../../loot/rules/plan.js';
import { LootError } from '../../loot/rules/problems.js';
import { Rng } from '../../random/rng.js';
import type { Command, Flags, FlagTable } from './command.js';
import { readContext, readRange, warnOfUnusedValues } from './context.js';
import { isUnseen, percent, rounded } from './figures.js';
import { oddsByValue, renderByValue } from './odds-by-value.js';
import { openFile, readParseOptions, report, SHEET_FLAGS } from './open-file.js';
import { alignColumns, printError, printJson } from './terminal.js';

const FLAGS = {
  set: {
    takes: 'NAME=VALUE',
    multiple: true,
    help: `a context value, such as --set depth=3 --set biome=cave
or a list, such as --set owned=bow,axe; [] is an empty one
or a range, such as --set floor=1..10, for a column for each value`,
  },
  json: { help: 'print the odds as JSON' },
  ...SHEET_FLAGS,
} as const satisfies FlagTable;

const LONG_RUN_ROLLS = 1_000_000;
/** A file gets about as much work as this many costly tables would, however many it has. */
const COSTLY_TABLES = 5;
const BAR_WIDTH = 20;

interface TableOdds {
  table: string;
  /** How many rolls on one stream each `longRun` was measured over. */
  longRunRolls?: number;
  odds: (Odds & { longRun?: Estimate })[];
}

function hasLongRun(table: Table | undefined): boolean {
  return table !== undefined && tablesUnder(table).some(hasCounters);
}

function withLongRun(plan: Plan, odds: Odds[], share: number): TableOdds {
  const table = plan.table.name;
  if (!hasLongRun(plan.table)) return { table, odds };
  const longRunRolls = affordableRolls(plan, LONG_RUN_ROLLS, share);
  const rates = measure(plan, new Rng('long run'), longRunRolls);
  const reachable = reachableItems(plan);
  return {
    table,
    longRunRolls,
    odds: odds.map((each) => ({
      ...each,
      longRun: estimateOf(rates.get(each.item), longRunRolls, reachable.has(each.item)),
    })),
  };
}

function figuresOf(odds: Odds): string[] {
  const { chance, expected, rolls, margin = 0 } = odds;
  if (isUnseen(odds, rolls))
    return [`<${percent(chance + margin, 2)}`, '', `>${rounded(1 / (chance + margin), 2)}`, 'rare'];
  const margins = rolls === undefined ? [] : [`±${percent(margin, 2)}`];
  return [percent(chance, 4), ...margins, chance > 0 ? rounded(1 / chance, 3) : 'never', rounded(expected, 4)];
}

function render({ table, longRunRolls, odds }: TableOdds): string {
  const rolls = odds[0]?.rolls;
  const header = [
    'Item',
    'Chance',
    ...(rolls ? ['Margin'] : []),
    '1 in',
    'Expected',
    ...(longRunRolls ? ['Long run'] : []),
    '',
  ];
  const longRunOf = (rate: Estimate): string =>
    isUnseen(rate, longRunRolls)
      ? `<${percent(rate.chance + rate.margin, 2)}`
      : `~${percent(rate.chance, 3)}`.replace('~>', '>');
  const rows = odds.map((each) => [
    printable(each.item),
    ...figuresOf(each),
    ...(each.longRun ? [longRunOf(each.longRun)] : []),
    '█'.repeat(Math.round(each.chance * BAR_WIDTH)) || (each.chance > 0 ? '▏' : ''),
  ]);
  const lines = alignColumns([header, ...rows]);
  if (rolls)
    lines.push(
      `These odds are simulated, from ${rounded(rolls, 1)} rolls: there are too many cases to work out. Margins hold 19 times in 20.`,
    );
  if (longRunRolls) {
    const margin = odds.reduce((widest, { longRun }) => Math.max(widest, longRun?.margin ?? 0), 0);
    lines.push(
      `Chance is for a first roll. Long run counts pity and limits, over ${rounded(longRunRolls, 1)} rolls (±${percent(margin, 1)}).`,
    );
  }
  return [printable(table), ...lines.map((line) => `  ${line}`)].join('\n');
}

function lacksValues(table: Table | undefined, context: object): boolean {
  return (
    table !== undefined &&
    tablesUnder(table, true)
      .flatMap(needsOf)
      .some(({ name }) => !(name in context))
  );
}

async function printOdds([file, table]: string[], flags: Flags<typeof FLAGS>): Promise<boolean> {
  const { set: settings = [], json: asJson } = flags;
  const options = readParseOptions(flags);
  const [context, range] = [readContext(settings), readRange(settings)];
  const loot = await openFile(file, options, table);
  if (!loot) return false;
  warnOfUnusedValues(context, loot.tables.values());
  if (loot.ignoredColumns.length > 0) printError(`${file}: columns ignored: ${listOf(loot.ignoredColumns)}`);

  const names = table === undefined ? loot.names : [table];
  const longRunShare = Math.min(1, COSTLY_TABLES / names.filter((name) => hasLongRun(loot.tables.get(name))).length);
  const results: object[] = [];
  let estimated = 0;
  for (const name of names) {
    try {
      if (range) {
        const columns = oddsByValue(
          loot,
          name,
          context,
          range,
          Math.min(1, COSTLY_TABLES / names.length / range.values.length),
        );
        if (!asJson) console.log(`${results.length > 0 ? '\n' : ''}${renderByValue(columns, range)}`);
        results.push(columns);
        continue;
      }
      const plan = loot.plan('odds', name, context);
      // Which tables are costly shows only as they are tried, so each one leaves less for the next.
      const firstRoll = oddsOf(plan, Math.min(1, COSTLY_TABLES / (estimated + 1)));
      if (firstRoll[0]?.exact === false) estimated++;
      const result = withLongRun(plan, firstRoll, longRunShare);
      if (!asJson) console.log(`${results.length > 0 ? '\n' : ''}${render(result)}`);
      results.push(result);
    } catch (error) {
      if (!(error instanceof LootError || error instanceof RangeError)) throw error;
      report(file, error);
      if (lacksValues(loot.tables.get(name), context)) printError('Give context values with --set NAME=VALUE.');
    }
  }
  const isComplete = results.length === names.length;
  if (asJson && isComplete) printJson(results.flat());
  return isComplete;
}

export const odds: Command<typeof FLAGS> = {
  operands: 'FILE [TABLE]',
  summary: "Prints the real odds of a loot file's tables.",
  flags: FLAGS,
  run: printOdds,
};
