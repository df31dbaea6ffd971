import { describe, messageOf } from '../../common/arguments.js';
import type { LootRoller } from '../../loot/loot-roller.js';
import { affordableRolls, measureFirstRolls } from '../../loot/odds/simulate.js';
import type { LootContext } from '../../loot/rules/definition.js';
import type { Rng } from '../../random/rng.js';
import { BandTable } from '../../tables/band-table.js';
import { element, row } from '../dom.js';

const SAMPLE_SIZE = 2000;
const MOST_BARS = 40;
const ODDS_COLOUR = '#6ea8ff';
const SAMPLE_COLOUR = '#ffd166';

/** By label: band tables, `LootTables`, and imported loot files. */
export type InspectedTables = Readonly<
  Record<string, BandTable<unknown> | { readonly names: readonly string[]; pity: unknown }>
>;

interface Comparison {
  bars: { label: string; odds: number; sample: number }[];
  rolls: number;
  isExact: boolean;
}

/** Compares one table's odds with a sample from `clone`. */
export type Chartable = (clone: Rng, context: LootContext) => Comparison;

function ofBands(table: BandTable<unknown>): Chartable {
  return (clone) => {
    const counts = new Map<unknown, number>();
    for (let i = 0; i < SAMPLE_SIZE; i++) {
      const value = table.pick(clone);
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const bars = Array.from(table.chances(), ([value, odds]) => ({
      label: typeof value === 'string' ? value : describe(value),
      odds,
      sample: (counts.get(value) ?? 0) / SAMPLE_SIZE,
    }));
    return { bars, rolls: SAMPLE_SIZE, isExact: true };
  };
}

function ofLoot(loot: LootRoller, name: string): Chartable {
  return (clone, context) => {
    const odds = loot.odds(name, context);
    const plan = loot.plan('inspect', name, context);
    const rolls = affordableRolls(plan, SAMPLE_SIZE);
    const rates = measureFirstRolls(plan, clone, rolls);
    const bars = odds.map(({ item, chance }) => ({ label: item, odds: chance, sample: rates.get(item)?.chance ?? 0 }));
    return { bars, rolls, isExact: odds.every(({ exact }) => exact) };
  };
}

export function chartables(tables: InspectedTables): Map<string, Chartable> {
  return new Map(
    Object.entries(tables).flatMap(([label, table]): [string, Chartable][] =>
      table instanceof BandTable
        ? [[label, ofBands(table)]]
        : table.names.map((name) => [`${label}: ${name}`, ofLoot(table as LootRoller, name)]),
    ),
  );
}

function render({ bars, rolls, isExact }: Comparison): Node[] {
  const shown = bars.sort((a, b) => b.odds - a.odds).slice(0, MOST_BARS);
  const widest = Math.max(...shown.flatMap(({ odds, sample }) => [odds, sample])) || 1;
  const bar = (share: number, colour: string): Node =>
    element('div', `height:4px;margin-top:1px;width:${(100 * share) / widest}%;background:${colour}`);
  const figure = (share: number, colour: string): Node =>
    element('span', `color:${colour}`, `${(100 * share).toFixed(2)}%`);
  return [
    row(
      element('span', `color:${ODDS_COLOUR}`, isExact ? 'exact odds' : 'simulated odds'),
      element('span', `color:${SAMPLE_COLOUR}`, `sample of ${rolls}`),
    ),
    ...shown.flatMap(({ label, odds, sample }) => [
      row(
        element('span', 'flex:1;overflow-wrap:anywhere', label),
        figure(odds, ODDS_COLOUR),
        figure(sample, SAMPLE_COLOUR),
      ),
      bar(odds, ODDS_COLOUR),
      bar(sample, SAMPLE_COLOUR),
    ]),
    ...(bars.length > MOST_BARS ? [row(`and ${bars.length - MOST_BARS} rarer`)] : []),
  ];
}

export function oddsChart(chartable: Chartable, rng: Rng, context: LootContext): Node[] {
  try {
    return render(chartable(rng.clone(), context));
  } catch (error) {
    return [row(messageOf(error))];
  }
}
