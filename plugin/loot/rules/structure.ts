import { describe } from '../../common/arguments.js';
import { type Amount, diceOf, mostOf } from './amount.js';
import { LIMITS } from './limits.js';
import { type Datum, type Entry, type Table, tablesRolledBy } from './model.js';
import type { Problems } from './problems.js';

/** Looking through this many entries costs about as much as one draw. */
const ENTRIES_PER_STEP = 20;

export interface Extent {
  /** The most that one roll could take. A step is a pick, a chance, a die, or a look through 20 entries. */
  readonly steps: number;
  /** Of the table and all below it, counting a table each time that it is named. */
  readonly entries: number;
}

export function mostPicks(table: Table, entries: readonly Entry[], allowance: number): number {
  const picked = entries.filter(({ isPicked }) => isPicked);
  const cheapest = picked.reduce((least, { cost }) => Math.min(least, cost), Number.POSITIVE_INFINITY);
  const picks = Math.ceil(allowance / cheapest);
  return table.unique ? Math.min(picks, picked.length) : picks;
}

/** An amount that depends on the context counts as 1 here, and is checked again at each roll. */
function mostIfKnown(amount: Amount | string): number {
  const most = typeof amount === 'string' ? Number.NaN : mostOf(amount);
  return Number.isNaN(most) ? 1 : most;
}

export function extentOf(
  table: Table,
  options: readonly { entry: Entry; count: Amount }[],
  allowance: number,
  extentBelow: (table: Table) => Extent,
): Extent {
  const stepsOfDatum = (datum: Datum): number =>
    'table' in datum ? extentBelow(datum.table).steps : 'dice' in datum ? diceOf(datum.dice) : 1;
  let separateSteps = typeof table.allowance === 'string' ? 1 : 1 + diceOf(table.allowance);
  let [dearestPick, entriesBelow] = [0, 0];
  for (const { entry, count } of options) {
    const nested = entry.table && extentBelow(entry.table);
    const dataSteps = entry.data.reduce((sum, datum) => sum + stepsOfDatum(datum), 0);
    // Any step of a nested table may be a drop, which the data is rolled for.
    const steps = 1 + diceOf(count) + (nested ? mostIfKnown(count) * nested.steps * (1 + dataSteps) : dataSteps);
    if (entry.isPicked) dearestPick = Math.max(dearestPick, steps);
    if (!entry.isPicked || entry.pity) separateSteps += steps;
    entriesBelow += nested?.entries ?? 0;
  }
  const entries = options.map(({ entry }) => entry);
  const all = Math.min(LIMITS.entries, entries.length + entriesBelow);
  const interacts =
    table.unique || table.hasBudget || entries.some(({ limit, isPicked }) => limit !== undefined && isPicked);
  const searched = table.skipEmpty || table.uniqueItems ? all : interacts ? entries.length : 0;
  const steps =
    separateSteps + mostPicks(table, entries, allowance) * (dearestPick + Math.floor(searched / ENTRIES_PER_STEP));
  return { steps, entries: all };
}

export function tooManySteps(steps: number): string {
  return `one roll could take ${steps} steps, and the limit is ${LIMITS.steps}: lower the rolls, counts or budgets`;
}

type Measure = Extent & { depth: number };

/** What a refused table counts as, so that those above it do not repeat its problem. */
const REFUSED: Measure = { depth: 0, steps: 0, entries: 0 };

/** Notes cycles, nesting too deep, and rolls that could take too long. */
export function checkStructure(tables: Iterable<Table>, problems: Problems): void {
  const measures = new Map<Table, Measure>();
  const path: Table[] = [];

  const refuse = (table: Table, cause: string): Measure => {
    problems.add(`table ${describe(table.name)}`, cause);
    return REFUSED;
  };
  const tooDeep = `tables nest deeper than the limit of ${LIMITS.nesting}`;

  function measure(table: Table): Measure {
    if (path.length >= LIMITS.nesting) return refuse(path[0], tooDeep);
    path.push(table);
    let depth = 1;
    for (const entry of table.entries) {
      for (const nested of tablesRolledBy(entry)) {
        if (path.includes(nested)) {
          const cycle = [...path.slice(path.indexOf(nested)), nested].map(({ name }) => describe(name));
          problems.add(entry.place, `these tables roll each other for ever: ${cycle.join(' -> ')}`);
        } else {
          depth = Math.max(depth, 1 + measureOnce(nested).depth);
        }
      }
    }
    path.pop();

    const options = table.entries.map((entry) => ({ entry, count: entry.count }));
    const extent = extentOf(table, options, mostIfKnown(table.allowance), (nested) => measures.get(nested) ?? REFUSED);
    if (depth > LIMITS.nesting) return refuse(table, tooDeep);
    return extent.steps > LIMITS.steps ? refuse(table, tooManySteps(extent.steps)) : { ...extent, depth };
  }

  function measureOnce(table: Table): Measure {
    const known = measures.get(table) ?? measure(table);
    measures.set(table, known);
    return known;
  }

  for (const table of tables) measureOnce(table);
}
