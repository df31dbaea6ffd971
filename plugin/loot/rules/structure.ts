import { describe } from '../../checks/arguments.js';
import { mostOf } from './amount.js';
import { LIMITS } from './limits.js';
import type { Entry, Table } from './model.js';
import type { Problems } from './problems.js';

/** Looking through this many entries costs about as much as one draw. */
const ENTRIES_PER_STEP = 20;

/** Whether a pick can change which entries the next one chooses among. */
export function picksInteract(table: Table, entries: readonly Entry[]): boolean {
  return (
    table.unique || table.hasBudget || entries.some(({ limit, chance }) => limit !== undefined && chance === undefined)
  );
}

export function mostPicks(table: Table, entries: readonly Entry[], allowance: number): number {
  const weighted = entries.filter(({ chance }) => chance === undefined);
  const cheapest = weighted.reduce((least, { cost }) => Math.min(least, cost), Number.POSITIVE_INFINITY);
  const picks = Math.ceil(allowance / cheapest);
  return table.unique ? Math.min(picks, weighted.length) : picks;
}

/** The most steps that one roll could take. A step is a pick, a chance, a die, or a look through 20 entries. */
export function stepsOf(
  table: Table,
  entries: readonly Entry[],
  allowance: number,
  stepsOfNested: (entry: Entry) => number,
): number {
  let separateSteps = typeof table.allowance === 'string' ? 1 : 1 + table.allowance.dice;
  let dearestPick = 0;
  for (const entry of entries) {
    const steps = 1 + entry.count.dice + (entry.table ? mostOf(entry.count) * stepsOfNested(entry) : 0);
    if (entry.chance === undefined) dearestPick = Math.max(dearestPick, steps);
    if (entry.chance !== undefined || entry.pity) separateSteps += steps;
  }
  const search = picksInteract(table, entries) ? Math.floor(entries.length / ENTRIES_PER_STEP) : 0;
  return separateSteps + mostPicks(table, entries, allowance) * (dearestPick + search);
}

export function tooManySteps(steps: number): string {
  return `one roll could take ${steps} steps, and the limit is ${LIMITS.steps}: lower the rolls, counts or budgets`;
}

interface Extent {
  depth: number;
  steps: number;
}

/** What a refused table counts as, so that those above it do not repeat its problem. */
const REFUSED: Extent = { depth: 0, steps: 0 };

/** Notes cycles, nesting too deep, and rolls that could take too long. */
export function checkStructure(tables: Iterable<Table>, problems: Problems): void {
  const extents = new Map<Table, Extent>();
  const path: Table[] = [];

  const refuse = (table: Table, cause: string): Extent => {
    problems.add(`table ${describe(table.name)}`, cause);
    return REFUSED;
  };
  const tooDeep = `tables nest deeper than the limit of ${LIMITS.nesting}`;

  function measure(table: Table): Extent {
    if (path.length >= LIMITS.nesting) return refuse(path[0], tooDeep);
    path.push(table);
    let depth = 1;
    for (const entry of table.entries) {
      if (!entry.table) continue;
      if (path.includes(entry.table)) {
        const cycle = [...path.slice(path.indexOf(entry.table)), entry.table].map(({ name }) => describe(name));
        problems.add(entry.place, `these tables roll each other for ever: ${cycle.join(' -> ')}`);
      } else {
        depth = Math.max(depth, 1 + extentOf(entry.table).depth);
      }
    }
    path.pop();

    // A budget from the context is checked again at each roll.
    const allowance = typeof table.allowance === 'string' ? 1 : mostOf(table.allowance);
    const steps = stepsOf(table, table.entries, allowance, (entry) => extents.get(entry.table as Table)?.steps ?? 0);
    if (depth > LIMITS.nesting) return refuse(table, tooDeep);
    return steps > LIMITS.steps ? refuse(table, tooManySteps(steps)) : { depth, steps };
  }

  function extentOf(table: Table): Extent {
    const extent = extents.get(table) ?? measure(table);
    extents.set(table, extent);
    return extent;
  }

  for (const table of tables) extentOf(table);
}
