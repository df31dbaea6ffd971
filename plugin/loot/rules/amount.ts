import type { Rng } from '../../random/rng.js';
import { LIMITS } from './limits.js';
import { badValue } from './problems.js';

/** `base` plus the sum of `dice` dice, each from 0 to `sides - 1`. A range is one die, and a number none. */
export interface Amount {
  readonly base: number;
  readonly dice: number;
  readonly sides: number;
}

export const ONE: Amount = { base: 1, dice: 0, sides: 1 };

const RANGE = /^(\d+)\s*(?:\.\.\.?|…|[-–—]|to)\s*(\d+)$/;
const DICE = /^(\d*)\s*d\s*(\d+)(?:\s*([-+−–])\s*(\d+))?$/i;

function parseAmount(text: string): Amount | undefined {
  if (/^\d+$/.test(text)) return { base: Number(text), dice: 0, sides: 1 };
  const range = RANGE.exec(text);
  if (range) return { base: Number(range[1]), dice: 1, sides: Number(range[2]) - Number(range[1]) + 1 };
  const roll = DICE.exec(text);
  if (!roll) return undefined;
  const dice = Number(roll[1] || 1);
  const bonus = Number(roll[4] ?? 0) * (roll[3] === '+' ? 1 : -1);
  return { base: dice + bonus, dice, sides: Number(roll[2]) };
}

export function readAmount(field: string, value: unknown): Amount {
  const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
  const amount = text.length <= LIMITS.fieldLength ? parseAmount(text) : undefined;
  if (!amount)
    throw badValue(field, value, 'write a whole number from 0 up, a range such as 1..4, or dice such as 2d6+1');
  if (!(amount.sides >= 1))
    throw badValue(field, value, 'a range runs from low to high, and a die has at least one side');
  if (amount.base < 0) throw badValue(field, value, 'it could come out below 0');
  if (amount.dice > LIMITS.dice || (amount.dice > 1 && amount.sides > LIMITS.dieSides)) {
    throw badValue(field, value, `the limit is ${LIMITS.dice} dice of ${LIMITS.dieSides} sides`);
  }
  if (!(mostOf(amount) <= LIMITS.amount)) throw badValue(field, value, `the limit is ${LIMITS.amount}`);
  return amount.sides === 1 ? { ...amount, dice: 0 } : amount;
}

export function mostOf({ base, dice, sides }: Amount): number {
  return base + dice * (sides - 1);
}

export function meanOf(amount: Amount): number {
  return (amount.base + mostOf(amount)) / 2;
}

export function drawAmount(rng: Rng, { base, dice, sides }: Amount): number {
  let sum = base;
  for (let die = 0; die < dice; die++) sum += rng.below(sides);
  return sum;
}

export function chanceOfZero({ base, dice, sides }: Amount): number {
  let chance = Number(base === 0);
  for (let die = 0; die < dice; die++) chance /= sides;
  return chance;
}

/** The chance of each result, from `base` up. */
export function distributionOf({ dice, sides }: Amount): number[] {
  let chances = [1];
  for (let die = 0; die < dice; die++) {
    const next: number[] = Array(chances.length + sides - 1).fill(0);
    chances.forEach((chance, sum) => {
      for (let face = 0; face < sides; face++) next[sum + face] += chance / sides;
    });
    chances = next;
  }
  return chances;
}
