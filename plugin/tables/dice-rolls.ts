import type { Rng } from '../random/rng.js';
import { apply, type DiceTerm, evaluate, type Formula } from './formula.js';

function rollDie(rng: Rng, { sides, depth }: DiceTerm): number {
  for (let again = 0; ; again++) {
    const face = 1 + rng.below(sides);
    if (face < sides || again === depth) return again * sides + face;
  }
}

function rollTerm(rng: Rng, term: DiceTerm): number {
  const { count, kept, keepsHighest } = term;
  let sum = 0;
  if (kept === count) {
    for (let die = 0; die < count; die++) sum += rollDie(rng, term);
    return sum;
  }
  const dice = new Int32Array(count).map(() => rollDie(rng, term)).sort();
  for (let die = 0; die < kept; die++) sum += dice[keepsHighest ? count - 1 - die : die];
  return sum;
}

/** The formula must have no names left in it, here and below. */
export function rollFormula(rng: Rng, formula: Formula): number {
  return evaluate(formula, (term) => rollTerm(rng, term as DiceTerm));
}

/** The least and the most that it can come to. Both are NaN if it can divide by 0. */
export function rangeOf(formula: Formula): [least: number, most: number] {
  if (formula.kind === 'number') return [formula.value, formula.value];
  if (formula.kind === 'dice') return [formula.kept, formula.kept * formula.sides * (formula.depth + 1)];
  if (formula.kind === 'name') return [Number.NaN, Number.NaN];
  const [left, right] = [rangeOf(formula.left), rangeOf(formula.right)];
  if (formula.kind === '/' && right[0] <= 0 && right[1] >= 0) return [Number.NaN, Number.NaN];
  const corners = left.flatMap((a) => right.map((b) => apply(formula.kind, a, b)));
  return [Math.min(...corners), Math.max(...corners)];
}
