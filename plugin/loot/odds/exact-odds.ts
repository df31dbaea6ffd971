import { distributionOf, rateOf } from '../rules/amount.js';
import type { Option, Plan } from '../rules/plan.js';
import { eitherChance, hasMoreToGive, pay, pityChance } from '../rules/rules.js';
import { Branches, CounterNumbers, Effort, Infeasible, type RollState, withCount, without } from './branches.js';
import { dataSharesCounters, type LiveCounters, liveCounters } from './live-counters.js';
import { repeat } from './repeat.js';
import { inTurn, nothing, type Rate } from './tally.js';

const BASE_EFFORT = 3_000_000;
const EFFORT_PER_ENTRY = 100;

/** Under a cap, one more than the drops that still fit. */
const ROOM = 0;
/** 1 under `unique: "items"`. */
const NO_ITEM_TWICE = 1;

type Take = (option: Option, state: RollState) => Branches;

const isFull = (state: RollState): boolean => state[ROOM] === 1;
/** Whether each drop bears on those after it. */
const isWatched = (state: RollState): boolean => ROOM in state || NO_ITEM_TWICE in state;

/** Follows every way that `Roll` can go, step for step, instead of drawing one. */
class ExactOdds {
  readonly #live: LiveCounters;
  readonly #numbers: CounterNumbers = new CounterNumbers(2);
  readonly #rolled: Map<Plan, Map<string, Branches>> = new Map();
  readonly #remembers: Map<Plan, boolean> = new Map();

  constructor(
    top: Plan,
    private readonly effort: Effort,
  ) {
    this.#live = liveCounters(top);
  }

  /** A table that remembers nothing goes the same way in every state, so is worked out once. */
  roll(plan: Plan, state: RollState): Branches {
    if (isFull(state)) return this.#stay(state);
    const remembers = isWatched(state) || this.#isRemembering(plan);
    const start = remembers ? state : {};
    const known = this.#rolled.get(plan) ?? new Map<string, Branches>();
    if (!this.#rolled.has(plan)) this.effort.spend(-EFFORT_PER_ENTRY * plan.table.entries.length);
    this.#rolled.set(plan, known);
    const key = JSON.stringify(start);
    const branches = known.get(key) ?? this.#table(plan, start);
    known.set(key, branches);
    return remembers ? branches : this.#none().add(state, branches.total());
  }

  #table(plan: Plan, outer: RollState): Branches {
    const { maxDrops, uniqueItems } = plan.table;
    const ownRoom = Math.min(outer[ROOM] ?? Infinity, maxDrops + 1);
    const isCapped = maxDrops < Infinity;
    let start = isCapped ? withCount(outer, ROOM, ownRoom) : outer;
    if (uniqueItems) start = withCount(start, NO_ITEM_TWICE, 1);

    const branches = this.#tries(plan, this.#picks(plan, start), isWatched(start));
    if (start === outer) return branches;
    return branches.map((end) => {
      const room = outer[ROOM] === undefined ? 0 : outer[ROOM] - (ownRoom - end[ROOM]);
      const state = withCount(end, ROOM, room);
      return NO_ITEM_TWICE in outer
        ? state
        : without(state, (counter) => counter === NO_ITEM_TWICE || this.#numbers.is(counter, 'dropped'));
    });
  }

  #picks(plan: Plan, start: RollState): Branches {
    const { table } = plan;
    const allPityFirst = ROOM in start || table.stopsAtFirst;
    const forcible = (allPityFirst ? plan.longestPityFirst : plan.pickedWithPity).filter(({ entry }) =>
      this.#live.pity.has(entry),
    );
    if (!table.unique && !table.hasBudget && forcible.length === 0) {
      if (plan.totalWeight === 0) return this.#stay(start);
      return repeat(
        plan.allowance,
        start,
        (state) => this.#pick(this.#open(plan, state), state, this.#dropIfKept),
        this.effort,
      );
    }

    // Picks affect each other, so the allowance and what was taken join the state until they are over.
    const left = this.#numbers.of(plan, 'allowance');
    const taken = (option: Option): number => this.#numbers.of(option, 'taken');
    const buy = (option: Option, state: RollState): RollState => {
      if (!option.entry.isPicked) return this.#withTried(plan, option, state);
      const paid = withCount(state, left, Math.max(0, pay(state[left] ?? 0, option.entry)));
      return table.unique ? withCount(paid, taken(option), 1) : paid;
    };
    const canAfford = ({ entry }: Option, state: RollState): boolean => entry.cost <= (state[left] ?? 0);

    let picking = this.#none();
    for (const [allowance, chance] of distributionOf(plan.allowance, this.effort.spend))
      picking.add(withCount(start, left, allowance), nothing(), chance);
    for (const option of forcible) {
      picking = picking.follow((before) => {
        if (this.#isClosed(option, plan, before)) return this.#stay(before);
        const [state, forced] = this.#countRoll(option, before);
        const canPay = !table.hasBudget || !option.entry.isPicked || canAfford(option, state);
        const chance = canPay && !this.#isOver(plan, state) ? forced : 0;
        return this.#maybe(chance, state, () => this.#drop(option, buy(option, state)));
      });
    }

    const done = this.#none();
    const ended = new Set([left, ...(table.unique ? plan.picked.map(taken) : [])]);
    const openIn = (state: RollState): Option[] =>
      this.#open(plan, state).filter((option) => canAfford(option, state) && !(table.unique && state[taken(option)]));
    while (picking.size > 0) {
      const goingOn = this.#none();
      for (const { state, tally } of picking.values()) {
        if (openIn(state).length > 0) goingOn.add(state, tally);
        else
          done.add(
            without(state, (counter) => ended.has(counter)),
            tally,
          );
      }
      picking = goingOn.follow((state) =>
        this.#pick(openIn(state), state, (option) => this.#dropIfKept(option, buy(option, state))),
      );
    }
    return done;
  }

  #tries(plan: Plan, picked: Branches, isEachWatched: boolean): Branches {
    const { tried, table } = plan;
    const attempt: Take = (option, before) => {
      const taken = this.#numbers.of(option, 'taken');
      if (before[taken]) return this.#stay(withCount(before, taken, 0));
      if (this.#isOver(plan, before) || this.#isClosed(option, plan, before)) return this.#stay(before);
      const [state, forced] = ROOM in before || table.stopsAtFirst ? [before, 0] : this.#countRoll(option, before);
      const after = table.stopsAtFirst ? withCount(state, this.#numbers.of(plan, 'over'), 1) : state;
      return this.#maybe(eitherChance(option.chance, forced), state, () => this.#drop(option, after));
    };
    const isOrdered = (option: Option): boolean => isEachWatched || table.stopsAtFirst || this.#hasCounters(option);
    const together = inTurn(tried.filter((option) => !isOrdered(option)).map((option) => attempt(option, {}).total()));
    let branches = picked.follow((state) => this.#none().add(state, together));
    for (const option of tried.filter(isOrdered)) branches = branches.follow((state) => attempt(option, state));
    return table.stopsAtFirst ? branches.map((state) => withCount(state, this.#numbers.of(plan, 'over'), 0)) : branches;
  }

  /** Pity has forced an entry that is otherwise tried on its own. */
  #withTried(plan: Plan, option: Option, state: RollState): RollState {
    const marked = withCount(state, this.#numbers.of(option, 'taken'), 1);
    return plan.table.stopsAtFirst ? withCount(marked, this.#numbers.of(plan, 'over'), 1) : marked;
  }

  #isOver(plan: Plan, state: RollState): boolean {
    return isFull(state) || this.#numbers.of(plan, 'over') in state;
  }

  /** Counts a roll towards the option's pity, and gives the chance that it forces a drop. */
  #countRoll({ entry }: Option, before: RollState): [RollState, number] {
    if (!entry.pity || !this.#live.pity.has(entry)) return [before, 0];
    const misses = this.#numbers.of(entry, 'misses');
    const nthRoll = (before[misses] ?? 0) + 1;
    return [withCount(before, misses, nthRoll), pityChance(entry.pity, nthRoll)];
  }

  #maybe(chance: number, otherwise: RollState, happen: () => Branches): Branches {
    if (chance === 1) return happen();
    const branches = this.#none().add(otherwise, nothing(), 1 - chance);
    return chance > 0 ? branches.addAll(happen(), chance) : branches;
  }

  #pick(open: readonly Option[], state: RollState, take: Take): Branches {
    const total = open.reduce((sum, { weight }) => sum + weight, 0);
    const branches = this.#none();
    for (const option of open) branches.addAll(take(option, state), option.weight / total);
    return open.length > 0 ? branches : this.#stay(state);
  }

  readonly #dropIfKept: Take = (option, state) => this.#maybe(option.chance, state, () => this.#drop(option, state));

  #drop({ entry, nested, count }: Option, before: RollState): Branches {
    let state = before;
    if (this.#live.pity.has(entry)) state = withCount(state, this.#numbers.of(entry, 'misses'), 0);
    if (this.#live.limit.has(entry)) {
      const drops = this.#numbers.of(entry, 'drops');
      state = withCount(state, drops, (state[drops] ?? 0) + 1);
    }
    if (nested) return repeat(count, state, (each) => this.roll(nested, each), this.effort);
    if (entry.item === undefined) return this.#stay(state);

    const rate = rateOf(count, this.effort.spend);
    if (!isWatched(state)) return this.#none().add(state, { share: 1, rates: new Map([[entry.item, rate]]) });
    let after = ROOM in state ? withCount(state, ROOM, state[ROOM] - 1) : state;
    if (NO_ITEM_TWICE in state) after = withCount(after, this.#numbers.of(entry.item, 'dropped'), 1);
    const branches = this.#none().add(state, nothing(), 1 - rate.chance);
    return rate.chance > 0
      ? branches.add(after, { share: rate.chance, rates: new Map([[entry.item, rate]]) })
      : branches;
  }

  #open(plan: Plan, state: RollState): Option[] {
    this.effort.spend(plan.picked.length);
    return isFull(state)
      ? []
      : plan.picked.filter((option) => option.weight > 0 && !this.#isClosed(option, plan, state));
  }

  #isClosed(option: Option, { table }: Plan, state: RollState): boolean {
    const isUsedUp = ({ entry }: Option): boolean =>
      entry.limit === 0 ||
      (this.#live.limit.has(entry) && state[this.#numbers.of(entry, 'drops')] >= (entry.limit as number)) ||
      (NO_ITEM_TWICE in state && entry.item !== undefined && this.#numbers.of(entry.item, 'dropped') in state);
    if (isUsedUp(option)) return true;
    return (
      option.nested !== undefined &&
      (table.skipEmpty || NO_ITEM_TWICE in state) &&
      !hasMoreToGive(option.nested, isUsedUp)
    );
  }

  #hasCounters({ entry, nested }: Option): boolean {
    return (
      this.#live.pity.has(entry) || this.#live.limit.has(entry) || (nested !== undefined && this.#isRemembering(nested))
    );
  }

  #isRemembering(plan: Plan): boolean {
    const remembers = this.#remembers.get(plan) ?? plan.options.some((option) => this.#hasCounters(option));
    this.#remembers.set(plan, remembers);
    return remembers;
  }

  #stay(state: RollState): Branches {
    return this.#none().add(state, nothing());
  }

  #none(): Branches {
    return new Branches(this.effort);
  }
}

/** The odds of a first roll, or undefined where there are too many ways for it to go. */
export function exactOdds(plan: Plan, share: number = 1): Map<string, Rate> | undefined {
  if (dataSharesCounters(plan)) return undefined;
  try {
    return new ExactOdds(plan, new Effort(BASE_EFFORT * share)).roll(plan, {}).total().rates;
  } catch (error) {
    if (error instanceof Infeasible) return undefined;
    throw error;
  }
}
