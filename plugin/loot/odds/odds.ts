import { Rng } from '../../random/rng.js';
import { itemsUnder } from '../rules/model.js';
import type { Plan } from '../rules/plan.js';
import { exactOdds } from './exact-odds.js';
import { affordableRolls, estimateOf, measureFirstRolls, reachableItems } from './simulate.js';

export interface Odds<Item extends string = string> {
  item: Item;
  /** Of at least one. An estimate is never 0 for an item that can drop. */
  chance: number;
  /** The mean count. */
  expected: number;
  /** False where the figures are estimated from rolls. */
  exact: boolean;
  /** For an estimate: how many rolls it is from. */
  rolls?: number;
  /** For an estimate: the true chance is within this of `chance`, 19 times in 20. */
  margin?: number;
}

const MOST_ROLLS = 100_000;

/** `share` is how much of the usual work it may do. */
export function oddsOf(plan: Plan, share: number = 1): Odds[] {
  const items = itemsUnder(plan.table);
  const exact = exactOdds(plan, share);
  if (exact) {
    return items.map((item) => {
      const { chance = 0, expected = 0 } = exact.get(item) ?? {};
      return { item, chance: Math.min(1, chance), expected, exact: true };
    });
  }
  const rolls = affordableRolls(plan, MOST_ROLLS, share);
  const rates = measureFirstRolls(plan, new Rng('odds'), rolls);
  const reachable = reachableItems(plan);
  return items.map((item) => {
    const { chance, expected, margin } = estimateOf(rates.get(item), rolls, reachable.has(item));
    return { item, chance, expected, exact: false, rolls, margin };
  });
}
