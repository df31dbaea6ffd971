// The rules that rolling and exact odds must agree on.

import { mostOf } from './amount.js';
import type { Entry, Pity } from './model.js';
import type { Option, Plan } from './plan.js';

/** The chance that pity forces a drop on the nth roll since the last one. */
export function pityChance({ from, by }: Pity, nthRoll: number): number {
  return nthRoll < from ? 0 : Math.min(1, (nthRoll - from + 1) / (by - from + 1));
}

/** The chance of an entry with its own `chance`, once pity has had its say. */
export function eitherChance(chance: number, forced: number): number {
  return forced === 1 ? 1 : forced + (1 - forced) * chance;
}

/** Rounded, so that a budget of 0.3 buys three entries that cost 0.1. */
export function pay(allowance: number, { cost }: Entry): number {
  const left = allowance - cost;
  return Number.isInteger(left) ? left : Math.round(left * 1e9) / 1e9;
}

/** Whether its table could ever take it, in this context, with no regard to what has dropped. */
export function isWithinReach({ entry, weight, chance, count }: Option, { table, allowance }: Plan): boolean {
  if (entry.limit === 0 || mostOf(count) === 0 || table.maxDrops === 0) return false;
  if (entry.isPicked && table.hasBudget && entry.cost > mostOf(allowance)) return false;
  return entry.pity !== undefined || (chance > 0 && (!entry.isPicked || (weight > 0 && mostOf(allowance) > 0)));
}

/** Whether a roll of the table could still drop an item. `isUsedUp` tells of limits and of items already dropped. */
export function hasMoreToGive(top: Plan, isUsedUp: (option: Option, plan: Plan) => boolean): boolean {
  const seen = new Set<Plan>();
  const canGive = (plan: Plan): boolean => {
    if (seen.has(plan)) return false;
    seen.add(plan);
    return plan.options.some(
      (option) =>
        isWithinReach(option, plan) &&
        !isUsedUp(option, plan) &&
        (option.nested ? canGive(option.nested) : option.entry.item !== undefined),
    );
  };
  return canGive(top);
}
