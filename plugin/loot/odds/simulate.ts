import { Rng } from '../../random/rng.js';
import type { Plan } from '../rules/plan.js';
import { rollPlan } from '../rules/roll.js';
import { isWithinReach } from '../rules/rules.js';
import type { Rate } from './tally.js';

export interface Estimate extends Rate {
  margin: number;
}

const FEWEST_ROLLS = 20;
const MOST_STEPS = 20_000_000;
/** Standard deviations that hold 95% of a normal distribution. */
const Z = 1.96;

/** Measures `rolls` rolls, with pity and limits carrying over unless `beforeEach` clears them. */
export function measure(plan: Plan, rng: Rng, rolls: number, beforeEach?: () => void): Map<string, Rate> {
  const stream = Rng.streamOf('odds', rng);
  const seen = new Map<string, { times: number; total: number; lastRoll: number }>();
  for (let roll = 0; roll < rolls; roll++) {
    beforeEach?.();
    for (const { item, count } of rollPlan(plan, rng, stream)) {
      if (!seen.has(item)) seen.set(item, { times: 0, total: 0, lastRoll: -1 });
      const sums = seen.get(item) as { times: number; total: number; lastRoll: number };
      if (sums.lastRoll !== roll) sums.times++;
      sums.total += count;
      sums.lastRoll = roll;
    }
  }
  return new Map(
    Array.from(seen, ([item, { times, total }]) => [item, { chance: times / rolls, expected: total / rolls }]),
  );
}

/** Fewer than `most` for a heavy table, so that the time stays bounded. */
export function affordableRolls(plan: Plan, most: number, share: number = 1): number {
  return Math.max(FEWEST_ROLLS, Math.floor(share * Math.min(most, MOST_STEPS / plan.extent.steps)));
}

/** Each roll is a first roll: it starts with no pity or limit counted. */
export function measureFirstRolls(plan: Plan, rng: Rng, rolls: number): Map<string, Rate> {
  const stream = Rng.streamOf('odds', rng);
  return measure(plan, rng, rolls, () => {
    stream.counterTables = undefined;
  });
}

export function reachableItems(top: Plan): Set<string> {
  const items = new Set<string>();
  const plans = new Set([top]);
  for (const plan of plans) {
    for (const { entry, nested } of plan.options.filter((option) => isWithinReach(option, plan))) {
      if (nested) plans.add(nested);
      else if (entry.item !== undefined) items.add(entry.item);
    }
  }
  return items;
}

/** An item that can drop but was not seen counts as half a drop. The margin is the wider side of Wilson's interval. */
export function estimateOf(seen: Rate | undefined, rolls: number, canDrop: boolean): Estimate {
  if (!seen && !canDrop) return { chance: 0, expected: 0, margin: 0 };
  const { chance, expected } = seen ?? { chance: 0.5 / rolls, expected: 0.5 / rolls };
  const pull = (Z * Z) / rolls;
  const halfWidth = Math.sqrt(pull * chance * (1 - chance) + (pull * pull) / 4);
  return { chance, expected, margin: (pull * Math.abs(0.5 - chance) + halfWidth) / (1 + pull) };
}
