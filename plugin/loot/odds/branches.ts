import { addTo, both, nothing, type Tally } from './tally.js';

/** All that can still affect the rest of a roll: counters by number, left out when 0. */
export type RollState = Readonly<Record<number, number>>;

export function withCount(state: RollState, counter: number, count: number): RollState {
  const { [counter]: _, ...others } = state;
  return count === 0 ? others : { ...others, [counter]: count };
}

export function without(state: RollState, isEnded: (counter: number) => boolean): RollState {
  return Object.fromEntries(Object.entries(state).filter(([counter]) => !isEnded(Number(counter))));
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

/** The ways that a roll can have gone so far, merged wherever they leave the same state. */
export class Branches {
  readonly #byState: Map<string, { state: RollState; tally: Tally }> = new Map();

  constructor(private readonly effort: Effort) {}

  get size(): number {
    return this.#byState.size;
  }

  values(): Iterable<{ state: RollState; tally: Tally }> {
    return this.#byState.values();
  }

  add(state: RollState, tally: Tally, weight: number = 1): this {
    if (weight === 0) return this;
    // Integer keys are always listed in rising order, so equal states get equal text.
    const key = JSON.stringify(state);
    this.effort.spend(5 + key.length / 2 + tally.rates.size);
    const branch = this.#byState.get(key) ?? { state, tally: nothing(0) };
    this.#byState.set(key, branch);
    addTo(branch.tally, tally, weight);
    return this;
  }

  addAll(other: Branches, weight: number = 1): this {
    for (const { state, tally } of other.values()) this.add(state, tally, weight);
    return this;
  }

  /** Follows each branch with whatever `next` makes of its state. */
  follow(next: (state: RollState) => Branches): Branches {
    const result = new Branches(this.effort);
    for (const before of this.values()) {
      for (const after of next(before.state).values()) result.add(after.state, both(before.tally, after.tally));
    }
    return result;
  }

  map(change: (state: RollState) => RollState): Branches {
    const result = new Branches(this.effort);
    for (const { state, tally } of this.values()) result.add(change(state), tally);
    return result;
  }

  total(): Tally {
    const sum = nothing(0);
    for (const { tally } of this.values()) addTo(sum, tally, 1);
    return sum;
  }
}
