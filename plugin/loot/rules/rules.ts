// The rules that rolling and exact odds must agree on.

import type { Entry, Pity } from './model.js';

/** The chance that pity forces a drop on the nth roll since the last one. */
export function pityChance({ from, by }: Pity, nthRoll: number): number {
  return Math.min(1, Math.max(0, (nthRoll - from + 1) / (by - from + 1)));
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
