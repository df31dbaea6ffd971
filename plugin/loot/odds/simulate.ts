import { Rng } from '../../random/rng.js';
import type { Plan } from '../rules/plan.js';
import { rollPlan } from '../rules/roll.js';

export interface Rate {
  /** Of at least one in a roll. */
  chance: number;
  expected: number;
}

const MOST_ROLLS = 100_000;
const FEWEST_ROLLS = 20;
const MOST_STEPS = 20_000_000;

/** Measures `rolls` rolls, with pity and limits carrying over unless `beforeEach` clears them. */
export function measure(plan: Plan, rng: Rng, rolls: number, beforeEach?: () => void): Map<string, Rate> {
  const rates = new Map<string, Rate>();
  for (let i = 0; i < rolls; i++) {
    beforeEach?.();
    for (const [item, count] of rollPlan(plan, rng)) {
      const rate = rates.get(item) ?? { chance: 0, expected: 0 };
      rate.chance++;
      rate.expected += count;
      rates.set(item, rate);
    }
  }
  for (const rate of rates.values()) {
    rate.chance /= rolls;
    rate.expected /= rolls;
  }
  return rates;
}

/** Fewer than `most` for a heavy table, so that the time stays bounded. */
export function affordableRolls(plan: Plan, most: number): number {
  return Math.max(FEWEST_ROLLS, Math.min(most, Math.floor(MOST_STEPS / plan.steps)));
}

/** Each roll is a first roll: it starts with no pity or limit counted. */
export function measureFirstRolls(plan: Plan, rng: Rng, rolls: number): Map<string, Rate> {
  const stream = Rng.streamOf('odds', rng);
  return measure(plan, rng, rolls, () => {
    stream.memory = undefined;
  });
}

export function simulatedOdds(plan: Plan): Map<string, Rate> {
  return measureFirstRolls(plan, new Rng('odds'), affordableRolls(plan, MOST_ROLLS));
}
