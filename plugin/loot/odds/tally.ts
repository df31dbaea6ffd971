export interface Rate {
  /** Of at least one in a roll. */
  chance: number;
  expected: number;
}

/**
 * Some of the ways that a roll can go, added up. `share` is their probability, and each rate counts only them,
 * so tallies of alternatives simply add.
 */
export interface Tally {
  share: number;
  readonly rates: Map<string, Rate>;
}

export function nothing(share: number = 1): Tally {
  return { share, rates: new Map() };
}

/** Adds `weight` times the alternative `other` to `sum`. */
export function addTo(sum: Tally, other: Tally, weight: number): void {
  sum.share += weight * other.share;
  for (const [item, { chance, expected }] of other.rates) {
    const rate = sum.rates.get(item) ?? { chance: 0, expected: 0 };
    sum.rates.set(item, { chance: rate.chance + weight * chance, expected: rate.expected + weight * expected });
  }
}

/** One thing and then an independent other. */
export function both(first: Tally, second: Tally): Tally {
  const result = nothing(0);
  addTo(result, first, second.share);
  addTo(result, second, first.share);
  result.share = first.share * second.share;
  for (const [item, { chance }] of second.rates) {
    (result.rates.get(item) as Rate).chance -= chance * (first.rates.get(item)?.chance ?? 0);
  }
  return result;
}

/** The tally `times` over, by repeated doubling. */
export function repeated(tally: Tally, times: number): Tally {
  if (times <= 1) return times === 1 ? tally : nothing();
  const half = repeated(both(tally, tally), Math.floor(times / 2));
  return times % 2 === 1 ? both(half, tally) : half;
}

/** The tally any number of times from 0 to `end - 1`, each as likely. */
export function repeatedUpTo(tally: Tally, end: number): Tally {
  if (end === 1) return nothing();
  const result = nothing(0);
  if (end % 2 === 1) {
    addTo(result, nothing(), 1 / end);
    addTo(result, both(tally, repeatedUpTo(tally, end - 1)), (end - 1) / end);
    return result;
  }
  // An even number of times, and then perhaps once more.
  addTo(result, nothing(), 0.5);
  addTo(result, tally, 0.5);
  return both(repeatedUpTo(both(tally, tally), end / 2), result);
}

/** `both` over a whole list, in halves, so that the cost is not quadratic in the items. */
export function inTurn(tallies: readonly Tally[]): Tally {
  if (tallies.length <= 1) return tallies[0] ?? nothing();
  const middle = tallies.length >> 1;
  return both(inTurn(tallies.slice(0, middle)), inTurn(tallies.slice(middle)));
}
