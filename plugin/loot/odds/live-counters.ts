import { mostOf } from '../rules/amount.js';
import type { Entry } from '../rules/model.js';
import type { Option, Plan } from '../rules/plan.js';
import { mostPicks } from '../rules/structure.js';

export function optionsOf({ weighted, weightedWithPity, chances }: Plan): Option[] {
  return [...new Set([...weighted, ...weightedWithPity, ...chances])];
}

function parentsFirst(top: Plan): Plan[] {
  const childrenFirst = new Set<Plan>();
  const visit = (plan: Plan): void => {
    if (childrenFirst.has(plan)) return;
    for (const { nested } of optionsOf(plan)) if (nested) visit(nested);
    childrenFirst.add(plan);
  };
  visit(top);
  return [...childrenFirst].reverse();
}

/** The entries whose pity or limit could take effect within a single roll of `top` on a new stream. Most cannot. */
export function liveCounters(top: Plan): { pity: Set<Entry>; limit: Set<Entry> } {
  const live = { pity: new Set<Entry>(), limit: new Set<Entry>() };
  const mostRolls = new Map<Plan, number>([[top, 1]]);
  for (const plan of parentsFirst(top)) {
    const rolls = mostRolls.get(plan) ?? 0;
    const options = optionsOf(plan);
    const picks = mostPicks(
      plan.table,
      options.map(({ entry }) => entry),
      mostOf(plan.allowance),
    );
    for (const { entry, nested } of options) {
      const mostDrops =
        rolls * (entry.chance !== undefined || plan.table.unique ? 1 : Math.max(picks, entry.pity ? 1 : 0));
      if (entry.pity && entry.pity.from <= rolls) live.pity.add(entry);
      if (entry.limit !== undefined && entry.limit < mostDrops) live.limit.add(entry);
      if (nested) mostRolls.set(nested, (mostRolls.get(nested) ?? 0) + mostDrops * mostOf(entry.count));
    }
  }
  return live;
}
