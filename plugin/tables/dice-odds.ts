import { apply, type DiceTerm, type Formula } from './formula.js';

/** The chance of each result. */
export type Outcomes = Map<number, number>;

/** Is told of work before it is done, and throws if that is too much. */
export type Spend = (steps: number) => void;

/** A step through a Map costs about this many through an array. */
const MAP_STEP = 20;

/** Too small a part of a sum to change it. */
const NEGLIGIBLE = 1e-20;

/** The chance of each result of one die, from 0 up. */
function faceChances({ sides, depth }: DiceTerm): Float64Array {
  const chances = new Float64Array(sides * (depth + 1) + 1);
  for (let again = 0, chance = 1 / sides; again <= depth; again++, chance /= sides) {
    chances.fill(chance, again * sides + 1, (again + 1) * sides + Number(again === depth));
  }
  return chances;
}

/** The chances of 0 to `n` successes in `n` tries. Built outwards from the likeliest, so that none underflows early. */
function binomialChances(n: number, p: number): Float64Array {
  const chances = new Float64Array(n + 1);
  const likeliest = Math.min(n, Math.floor((n + 1) * p));
  chances[likeliest] = 1;
  for (let k = likeliest; k < n; k++) chances[k + 1] = (chances[k] * (n - k) * p) / ((k + 1) * (1 - p));
  for (let k = likeliest; k > 0; k--) chances[k - 1] = (chances[k] * k * (1 - p)) / ((n - k + 1) * p);
  const total = chances.reduce((sum, chance) => sum + chance);
  return chances.map((chance) => chance / total);
}

function sumChances(term: DiceTerm, spend: Spend): Float64Array {
  const die = faceChances(term);
  spend((term.count * (term.count - 1) * die.length * die.length) / 2);
  let sums = die;
  for (let dice = 1; dice < term.count; dice++) {
    const next = new Float64Array(sums.length + die.length - 1);
    for (let sum = dice; sum < sums.length; sum++) {
      for (let face = 1; face < die.length; face++) next[sum + face] += sums[sum] * die[face];
    }
    sums = next;
  }
  return sums;
}

/** Each face with its chance, and that of it or any face after it, in the order in which dice are kept. */
function facesInOrder(term: DiceTerm): { face: number; chance: number; rest: number }[] {
  const faces = Array.from(faceChances(term), (chance, face) => ({ face, chance, rest: 0 })).filter(
    ({ chance }) => chance > 0,
  );
  if (!term.keepsHighest) faces.reverse();
  let rest = 0;
  for (const each of faces) {
    rest += each.chance;
    each.rest = rest;
  }
  return faces.reverse();
}

/** Deals the dice out to the faces, best first, until enough are kept. */
function keptChances(term: DiceTerm, spend: Spend): Float64Array {
  const { count, kept } = term;
  const size = kept * term.sides * (term.depth + 1) + 1;
  spend(size * (count + ((kept - 1) * size) / 4));
  const totals = new Float64Array(size);
  // For each number of dice dealt so far, the chance of each sum.
  const partial = Array.from({ length: kept }, (_, dealt) =>
    dealt === 0 ? Float64Array.of(1) : new Float64Array(size),
  );
  for (const { face, chance, rest } of facesInOrder(term)) {
    for (let dealt = kept - 1; dealt >= 0; dealt--) {
      const shares = binomialChances(count - dealt, Math.min(1, chance / rest));
      const enough = shares.subarray(kept - dealt).reduce((sum, share) => sum + share);
      const sums = partial[dealt];
      for (let sum = 0; sum < sums.length; sum++) {
        if (sums[sum] === 0) continue;
        totals[sum + (kept - dealt) * face] += sums[sum] * enough;
        for (let more = 1; dealt + more < kept; more++)
          partial[dealt + more][sum + more * face] += sums[sum] * shares[more];
        sums[sum] *= shares[0];
      }
    }
  }
  return totals;
}

/** The formula must have no names left in it. */
export function outcomesOf(formula: Formula, spend: Spend): Outcomes {
  if (formula.kind === 'number') return new Map([[formula.value, 1]]);
  const outcomes: Outcomes = new Map();
  if (formula.kind === 'dice') {
    (formula.kept === formula.count ? sumChances : keptChances)(formula, spend).forEach((chance, total) => {
      if (chance > 0) outcomes.set(total, chance);
    });
  } else if (formula.kind !== 'name') {
    const [left, right] = [outcomesOf(formula.left, spend), outcomesOf(formula.right, spend)];
    spend(MAP_STEP * left.size * right.size);
    for (const [a, chanceOfA] of left) {
      for (const [b, chanceOfB] of right) {
        const result = apply(formula.kind, a, b);
        outcomes.set(result, (outcomes.get(result) ?? 0) + chanceOfA * chanceOfB);
      }
    }
  }
  return outcomes;
}

/** The mean successes in `n` tries, counting at most `most`. It goes outwards from the likeliest while that matters. */
function meanSuccesses(n: number, p: number, most: number): number {
  const likeliest = Math.min(n, Math.floor((n + 1) * p));
  let total = 1;
  let sum = Math.min(likeliest, most);
  for (let k = likeliest, chance = 1; k < n && chance > NEGLIGIBLE; k++) {
    chance *= ((n - k) * p) / ((k + 1) * (1 - p));
    total += chance;
    sum += chance * Math.min(k + 1, most);
  }
  for (let k = likeliest, chance = 1; k > 0 && chance > NEGLIGIBLE; k--) {
    chance *= (k * (1 - p)) / ((n - k + 1) * p);
    total += chance;
    sum += chance * Math.min(k - 1, most);
  }
  return sum / total;
}

/** Without the whole distribution, which may be too large to work out. */
export function meanOfTerm(term: DiceTerm): number {
  const { count, kept, sides, depth } = term;
  if (kept === count) {
    let rolls = 0;
    for (let again = 0, chance = 1; again <= depth; again++, chance /= sides) rolls += chance;
    return (count * rolls * (sides + 1)) / 2;
  }
  // How many of the kept dice show each face: those kept up to and with it, less those kept before it.
  const chances = faceChances(term);
  let [mean, reached, keptBefore] = [0, 0, 0];
  for (let i = 0; i < chances.length; i++) {
    const face = term.keepsHighest ? chances.length - 1 - i : i;
    if (reached + chances[face] === reached) continue;
    reached += chances[face];
    const keptSoFar = meanSuccesses(count, Math.min(1, reached), kept);
    mean += face * (keptSoFar - keptBefore);
    keptBefore = keptSoFar;
  }
  return mean;
}
