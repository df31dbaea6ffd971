import { distributionOf, rateOf } from '../rules/amount.js';
import type { Option, Plan } from '../rules/plan.js';
import { eitherChance, hasMoreToGive, pay, pityChance } from '../rules/rules.js';
import { Branches, CounterNumbers, Effort, Infeasible, type Situation, withCount, without } from './branches.js';
import { dataSharesCounters, type LiveCounters, liveCounters } from './live-counters.js';
import { repeat } from './repeat.js';
import { inTurn, nothing, type Rate } from './tally.js';

const BASE_EFFORT = 3_000_000;
const EFFORT_PER_ENTRY = 100;

/** Under a cap, one more than the drops that still fit. */
const ROOM = 0;
/** 1 under `unique: "items"`. */
const NO_ITEM_TWICE = 1;

type Take = (option: Option, situation: Situation) => Branches;

const isFull = (situation: Situation): boolean => situation[ROOM] === 1;
/** Whether each drop bears on those after it. */
const isWatched = (situation: Situation): boolean => ROOM in situation || NO_ITEM_TWICE in situation;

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

  /** A table that remembers nothing goes the same way in every situation, so is worked out once. */
  roll(plan: Plan, situation: Situation): Branches {
    if (isFull(situation)) return this.#stay(situation);
    const remembers = isWatched(situation) || this.#isRemembering(plan);
    const start = remembers ? situation : {};
    const known = this.#rolled.get(plan) ?? new Map<string, Branches>();
    if (!this.#rolled.has(plan)) this.effort.spend(-EFFORT_PER_ENTRY * plan.table.entries.length);
    this.#rolled.set(plan, known);
    const key = JSON.stringify(start);
    const branches = known.get(key) ?? this.#table(plan, start);
    known.set(key, branches);
    return remembers ? branches : this.#none().add(situation, branches.total());
  }

  #table(plan: Plan, outer: Situation): Branches {
    const { maxDrops, uniqueItems } = plan.table;
    const ownRoom = Math.min(outer[ROOM] ?? Infinity, maxDrops + 1);
    const isCapped = maxDrops < Infinity;
    let start = isCapped ? withCount(outer, ROOM, ownRoom) : outer;
    if (uniqueItems) start = withCount(start, NO_ITEM_TWICE, 1);

    const branches = this.#tries(plan, this.#picks(plan, start), isWatched(start));
    if (start === outer) return branches;
    return branches.map((end) => {
      const room = outer[ROOM] === undefined ? 0 : outer[ROOM] - (ownRoom - end[ROOM]);
      const situation = withCount(end, ROOM, room);
      return NO_ITEM_TWICE in outer
        ? situation
        : without(situation, (counter) => counter === NO_ITEM_TWICE || this.#numbers.is(counter, 'dropped'));
    });
  }

  #picks(plan: Plan, start: Situation): Branches {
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
        (situation) => this.#pick(this.#open(plan, situation), situation, this.#dropIfKept),
        this.effort,
      );
    }

    // Picks affect each other, so the allowance and what was taken join the situation until they are over.
    const left = this.#numbers.of(plan, 'allowance');
    const taken = (option: Option): number => this.#numbers.of(option, 'taken');
    const buy = (option: Option, situation: Situation): Situation => {
      if (!option.entry.isPicked) return this.#withTried(plan, option, situation);
      const paid = withCount(situation, left, Math.max(0, pay(situation[left] ?? 0, option.entry)));
      return table.unique ? withCount(paid, taken(option), 1) : paid;
    };
    const canAfford = ({ entry }: Option, situation: Situation): boolean => entry.cost <= (situation[left] ?? 0);

    let picking = this.#none();
    for (const [allowance, chance] of distributionOf(plan.allowance, this.effort.spend))
      picking.add(withCount(start, left, allowance), nothing(), chance);
    for (const option of forcible) {
      picking = picking.follow((before) => {
        if (this.#isClosed(option, plan, before)) return this.#stay(before);
        const [situation, forced] = this.#countRoll(option, before);
        const canPay = !table.hasBudget || !option.entry.isPicked || canAfford(option, situation);
        const chance = canPay && !this.#isOver(plan, situation) ? forced : 0;
        return this.#maybe(chance, situation, () => this.#drop(option, buy(option, situation)));
      });
    }

    const done = this.#none();
    const ended = new Set([left, ...(table.unique ? plan.picked.map(taken) : [])]);
    const openIn = (situation: Situation): Option[] =>
      this.#open(plan, situation).filter(
        (option) => canAfford(option, situation) && !(table.unique && situation[taken(option)]),
      );
    while (picking.size > 0) {
      const goingOn = this.#none();
      for (const { situation, tally } of picking.values()) {
        if (openIn(situation).length > 0) goingOn.add(situation, tally);
        else
          done.add(
            without(situation, (counter) => ended.has(counter)),
            tally,
          );
      }
      picking = goingOn.follow((situation) =>
        this.#pick(openIn(situation), situation, (option) => this.#dropIfKept(option, buy(option, situation))),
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
      const [situation, forced] = ROOM in before || table.stopsAtFirst ? [before, 0] : this.#countRoll(option, before);
      const after = table.stopsAtFirst ? withCount(situation, this.#numbers.of(plan, 'over'), 1) : situation;
      return this.#maybe(eitherChance(option.chance, forced), situation, () => this.#drop(option, after));
    };
    const isOrdered = (option: Option): boolean => isEachWatched || table.stopsAtFirst || this.#hasMemory(option);
    const together = inTurn(tried.filter((option) => !isOrdered(option)).map((option) => attempt(option, {}).total()));
    let branches = picked.follow((situation) => this.#none().add(situation, together));
    for (const option of tried.filter(isOrdered)) branches = branches.follow((situation) => attempt(option, situation));
    return table.stopsAtFirst
      ? branches.map((situation) => withCount(situation, this.#numbers.of(plan, 'over'), 0))
      : branches;
  }

  /** Pity has forced an entry that is otherwise tried on its own. */
  #withTried(plan: Plan, option: Option, situation: Situation): Situation {
    const marked = withCount(situation, this.#numbers.of(option, 'taken'), 1);
    return plan.table.stopsAtFirst ? withCount(marked, this.#numbers.of(plan, 'over'), 1) : marked;
  }

  #isOver(plan: Plan, situation: Situation): boolean {
    return isFull(situation) || this.#numbers.of(plan, 'over') in situation;
  }

  /** Counts a roll towards the option's pity, and gives the chance that it forces a drop. */
  #countRoll({ entry }: Option, before: Situation): [Situation, number] {
    if (!entry.pity || !this.#live.pity.has(entry)) return [before, 0];
    const misses = this.#numbers.of(entry, 'misses');
    const nthRoll = (before[misses] ?? 0) + 1;
    return [withCount(before, misses, nthRoll), pityChance(entry.pity, nthRoll)];
  }

  #maybe(chance: number, otherwise: Situation, happen: () => Branches): Branches {
    if (chance === 1) return happen();
    const branches = this.#none().add(otherwise, nothing(), 1 - chance);
    return chance > 0 ? branches.addAll(happen(), chance) : branches;
  }

  #pick(open: readonly Option[], situation: Situation, take: Take): Branches {
    const total = open.reduce((sum, { weight }) => sum + weight, 0);
    const branches = this.#none();
    for (const option of open) branches.addAll(take(option, situation), option.weight / total);
    return open.length > 0 ? branches : this.#stay(situation);
  }

  readonly #dropIfKept: Take = (option, situation) =>
    this.#maybe(option.chance, situation, () => this.#drop(option, situation));

  #drop({ entry, nested, count }: Option, before: Situation): Branches {
    let situation = before;
    if (this.#live.pity.has(entry)) situation = withCount(situation, this.#numbers.of(entry, 'misses'), 0);
    if (this.#live.limit.has(entry)) {
      const drops = this.#numbers.of(entry, 'drops');
      situation = withCount(situation, drops, (situation[drops] ?? 0) + 1);
    }
    if (nested) return repeat(count, situation, (each) => this.roll(nested, each), this.effort);
    if (entry.item === undefined) return this.#stay(situation);

    const rate = rateOf(count, this.effort.spend);
    if (!isWatched(situation)) return this.#none().add(situation, { share: 1, rates: new Map([[entry.item, rate]]) });
    let after = ROOM in situation ? withCount(situation, ROOM, situation[ROOM] - 1) : situation;
    if (NO_ITEM_TWICE in situation) after = withCount(after, this.#numbers.of(entry.item, 'dropped'), 1);
    const branches = this.#none().add(situation, nothing(), 1 - rate.chance);
    return rate.chance > 0
      ? branches.add(after, { share: rate.chance, rates: new Map([[entry.item, rate]]) })
      : branches;
  }

  #open(plan: Plan, situation: Situation): Option[] {
    this.effort.spend(plan.picked.length);
    return isFull(situation)
      ? []
      : plan.picked.filter((option) => option.weight > 0 && !this.#isClosed(option, plan, situation));
  }

  #isClosed(option: Option, { table }: Plan, situation: Situation): boolean {
    const isUsedUp = ({ entry }: Option): boolean =>
      entry.limit === 0 ||
      (this.#live.limit.has(entry) && situation[this.#numbers.of(entry, 'drops')] >= (entry.limit as number)) ||
      (NO_ITEM_TWICE in situation && entry.item !== undefined && this.#numbers.of(entry.item, 'dropped') in situation);
    if (isUsedUp(option)) return true;
    return (
      option.nested !== undefined &&
      (table.skipEmpty || NO_ITEM_TWICE in situation) &&
      !hasMoreToGive(option.nested, isUsedUp)
    );
  }

  #hasMemory({ entry, nested }: Option): boolean {
    return (
      this.#live.pity.has(entry) || this.#live.limit.has(entry) || (nested !== undefined && this.#isRemembering(nested))
    );
  }

  #isRemembering(plan: Plan): boolean {
    const remembers = this.#remembers.get(plan) ?? plan.options.some((option) => this.#hasMemory(option));
    this.#remembers.set(plan, remembers);
    return remembers;
  }

  #stay(situation: Situation): Branches {
    return this.#none().add(situation, nothing());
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
