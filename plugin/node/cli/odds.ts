import type { LootTables, Odds } from '../../loot/loot-tables.js';
import { affordableRolls, measure, type Rate } from '../../loot/odds/simulate.js';
import type { LootContext } from '../../loot/rules/definition.js';
import { tablesUnder } from '../../loot/rules/model.js';
import { LootError } from '../../loot/rules/problems.js';
import { Rng } from '../../random/rng.js';
import { readContext, warnOfUnusedValues } from './context.js';
import { openFile, report } from './open-file.js';
import { alignColumns, printable, printError, printJson } from './terminal.js';

const LONG_RUN_ROLLS = 1_000_000;
const BAR_WIDTH = 20;

interface TableOdds {
  table: string;
  /** How many rolls on one stream each `longRun` was measured over. */
  longRunRolls?: number;
  odds: (Odds & { longRun?: Rate })[];
}

function oddsOf(loot: LootTables, table: string, context: LootContext): TableOdds {
  const plan = loot.plan('odds', table, context);
  const odds = loot.odds(table, context);
  if (!tablesUnder(plan.table).some(({ entries }) => entries.some(({ pity }) => pity))) return { table, odds };
  const longRunRolls = affordableRolls(plan, LONG_RUN_ROLLS);
  const rates = measure(plan, new Rng('long run'), longRunRolls);
  return {
    table,
    longRunRolls,
    odds: odds.map((each) => ({ ...each, longRun: rates.get(each.item) ?? { chance: 0, expected: 0 } })),
  };
}

function rounded(value: number, digits: number): string {
  return value.toLocaleString('en-US', {
    maximumSignificantDigits: Math.max(digits, String(Math.round(value)).length),
  });
}

function percent(chance: number, digits: number): string {
  const text = rounded(100 * chance, digits);
  // Only a sure drop may read 100%.
  return text === '100' && chance < 1 - 1e-12 ? '>99.9%' : `${text}%`;
}

function render({ table, longRunRolls, odds }: TableOdds): string {
  const header = ['Item', 'Chance', '1 in', 'Expected', ...(longRunRolls ? ['Long run'] : []), ''];
  const rows = odds.map(({ item, chance, expected, longRun }) => [
    printable(item),
    percent(chance, 4),
    chance > 0 ? rounded(1 / chance, 3) : 'never',
    rounded(expected, 4),
    ...(longRun ? [`~${percent(longRun.chance, 3)}`] : []),
    '█'.repeat(Math.round(chance * BAR_WIDTH)) || (chance > 0 ? '▏' : ''),
  ]);
  const notes = [
    ...(odds.some(({ exact }) => !exact)
      ? ['These odds are simulated: there are too many cases to work out exactly.']
      : []),
    ...(longRunRolls
      ? [`Chance is for a first roll. Long run counts pity and limits, over ${rounded(longRunRolls, 1)} rolls.`]
      : []),
  ];
  return [printable(table), ...[...alignColumns([header, ...rows]), ...notes].map((line) => `  ${line}`)].join('\n');
}

export function odds(file: string, table: string | undefined, settings: readonly string[], asJson: boolean): boolean {
  const context = readContext(settings);
  const loot = openFile(file);
  if (!loot) return false;
  warnOfUnusedValues(context, loot.tables.values());

  const names = table === undefined ? loot.names : [table];
  const results = names.flatMap((name) => {
    try {
      return oddsOf(loot, name, context);
    } catch (error) {
      if (!(error instanceof LootError || error instanceof RangeError)) throw error;
      report(file, error);
      if (error.message.includes('context value')) printError('Give context values with --set NAME=VALUE.');
      return [];
    }
  });
  const isComplete = results.length === names.length;
  if (!asJson && results.length > 0) console.log(results.map(render).join('\n\n'));
  if (asJson && isComplete) printJson(results);
  return isComplete;
}
