import { mostOf } from '../rules/amount.js';
import { dataTablesOf, type Entry, hasCounters, tablesUnder } from '../rules/model.js';
import type { Plan } from '../rules/plan.js';
import { mostPicks } from '../rules/structure.js';

export interface LiveCounters {
  readonly pity: Set<Entry>;
  readonly limit: Set<Entry>;
}

function parentsFirst(top: Plan): Plan[] {
  const childrenFirst = new Set<Plan>();
  const visit = (plan: Plan): void => {
    if (childrenFirst.has(plan)) return;
    for (const { nested } of plan.options) if (nested) visit(nested);
    childrenFirst.add(plan);
  };
  visit(top);
  return [...childrenFirst].reverse();
}

/** The entries whose pity or limit could take effect within a single roll of `top` on a new stream. Most cannot. */
export function liveCounters(top: Plan): LiveCounters {
  const live = { pity: new Set<Entry>(), limit: new Set<Entry>() };
  const mostRolls = new Map<Plan, number>([[top, 1]]);
  for (const plan of parentsFirst(top)) {
    const rolls = mostRolls.get(plan) ?? 0;
    const picks = mostPicks(
      plan.table,
      plan.options.map(({ entry }) => entry),
      mostOf(plan.allowance),
    );
    for (const { entry, nested, count } of plan.options) {
      const mostDrops = rolls * (!entry.isPicked || plan.table.unique ? 1 : Math.max(picks, entry.pity ? 1 : 0));
      if (entry.pity && entry.pity.from <= rolls) live.pity.add(entry);
      if (entry.limit && entry.limit < mostDrops) live.limit.add(entry);
      if (nested) mostRolls.set(nested, (mostRolls.get(nested) ?? 0) + mostDrops * mostOf(count));
    }
  }
  return live;
}

/** Whether rolling a drop's data can move a counter that the drops themselves depend on. */
export function dataSharesCounters({ table }: Plan): boolean {
  const dropping = new Set(tablesUnder(table));
  const forData = new Set([...dropping].flatMap(({ entries }) => entries.flatMap(dataTablesOf)));
  return [...forData].some((top) => tablesUnder(top, true).some((each) => dropping.has(each) && hasCounters(each)));
}
