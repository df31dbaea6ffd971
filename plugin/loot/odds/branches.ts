import { addTo, both, nothing, type Tally } from './tally.js';

/** All that can still affect the rest of a roll: counters by number, left out when 0. */
export type Situation = Readonly<Record<number, number>>;

export function withCount(situation: Situation, counter: number, count: number): Situation {
  const { [counter]: _, ...others } = situation;
  return count === 0 ? others : { ...others, [counter]: count };
}

export function without(situation: Situation, isEnded: (counter: number) => boolean): Situation {
  return Object.fromEntries(Object.entries(situation).filter(([counter]) => !isEnded(Number(counter))));
}

type CounterKind = 'allowance' | 'taken' | 'over' | 'misses' | 'drops' | 'dropped';

/** Gives each counter of each table, entry or item a number. */
export class CounterNumbers {
  readonly #byOwner: Map<unknown, Partial<Record<CounterKind, number>>> = new Map();
  readonly #kinds: CounterKind[] = [];

  constructor(private readonly first: number) {}

  of(owner: unknown, kind: CounterKind): number {
    const numbers = this.#byOwner.get(owner) ?? {};
    this.#byOwner.set(owner, numbers);
    numbers[kind] ??= this.first + this.#kinds.push(kind) - 1;
    return numbers[kind];
  }

  is(counter: number, kind: CounterKind): boolean {
    return this.#kinds[counter - this.first] === kind;
  }
}

/** Thrown when exact odds would take too long. */
export class Infeasible {}

export class Effort {
  constructor(private left: number) {}

  readonly spend = (steps: number): void => {
    this.left -= steps;
    if (this.left < 0) throw new Infeasible();
  };
}

/** The ways that a roll can have gone so far, merged wherever they leave the same situation. */
export class Branches {
  readonly #bySituation: Map<string, { situation: Situation; tally: Tally }> = new Map();

  constructor(private readonly effort: Effort) {}

  get size(): number {
    return this.#bySituation.size;
  }

  values(): Iterable<{ situation: Situation; tally: Tally }> {
    return this.#bySituation.values();
  }

  add(situation: Situation, tally: Tally, weight: number = 1): this {
    if (weight === 0) return this;
    // Integer keys are always listed in rising order, so equal situations get equal text.
    const key = JSON.stringify(situation);
    this.effort.spend(5 + key.length / 2 + tally.rates.size);
    const branch = this.#bySituation.get(key) ?? { situation, tally: nothing(0) };
    this.#bySituation.set(key, branch);
    addTo(branch.tally, tally, weight);
    return this;
  }

  addAll(other: Branches, weight: number = 1): this {
    for (const { situation, tally } of other.values()) this.add(situation, tally, weight);
    return this;
  }

  /** Follows each branch with whatever `next` makes of its situation. */
  follow(next: (situation: Situation) => Branches): Branches {
    const result = new Branches(this.effort);
    for (const before of this.values()) {
      for (const after of next(before.situation).values()) result.add(after.situation, both(before.tally, after.tally));
    }
    return result;
  }

  map(change: (situation: Situation) => Situation): Branches {
    const result = new Branches(this.effort);
    for (const { situation, tally } of this.values()) result.add(change(situation), tally);
    return result;
  }

  total(): Tally {
    const sum = nothing(0);
    for (const { tally } of this.values()) addTo(sum, tally, 1);
    return sum;
  }
}
