import { type Amount, chanceOfZero, distributionOf, meanOf, mostOf } from '../rules/amount.js';
import type { Entry } from '../rules/model.js';
import type { Option, Plan } from '../rules/plan.js';
import { eitherChance, pay, pityChance } from '../rules/rules.js';
import { Branches, Effort, Infeasible, type Situation, withCount } from './branches.js';
import { liveCounters, optionsOf } from './live-counters.js';
import type { Rate } from './simulate.js';
import { inTurn, nothing, repeated } from './tally.js';

const BASE_EFFORT = 3_000_000;
const EFFORT_PER_ENTRY = 100;

type Step = (situation: Situation) => Branches;

/** Follows every way that `TableRoll` can go, step for step, instead of drawing one. */
class ExactOdds {
  readonly #effort: Effort = new Effort(BASE_EFFORT);
  readonly #live: ReturnType<typeof liveCounters>;
  readonly #counterNumbers: Map<object, number> = new Map();
  readonly #rolled: Map<Plan, Map<string, Branches>> = new Map();
  readonly #remembers: Map<Plan, boolean> = new Map();

  constructor(top: Plan) {
    this.#live = liveCounters(top);
  }

  /** A table that remembers nothing goes the same way in every situation, so is worked out once. */
  roll(plan: Plan, situation: Situation): Branches {
    const remembers = this.#isRemembering(plan);
    const start = remembers ? situation : {};
    const known = this.#rolled.get(plan) ?? new Map<string, Branches>();
    if (!this.#rolled.has(plan)) this.#effort.spend(-EFFORT_PER_ENTRY * plan.table.entries.length);
    this.#rolled.set(plan, known);
    const key = JSON.stringify(start);
    const branches = known.get(key) ?? this.#chances(plan, this.#picks(plan, start));
    known.set(key, branches);
    return remembers ? branches : this.#none().add(situation, branches.total());
  }

  #picks(plan: Plan, start: Situation): Branches {
    const { table, weighted, weightedWithPity } = plan;
    const forcible = weightedWithPity.filter(({ entry }) => this.#live.pity.has(entry));
    if (!table.unique && !table.hasBudget && forcible.length === 0) {
      return this.#repeat(plan.allowance, start, (situation) =>
        this.#pick(this.#open(weighted, situation), situation, this.#drop),
      );
    }

    // Picks affect each other, so the allowance and what was taken join the situation until they are over.
    const left = this.#counter(plan, 'allowance');
    const taken = (option: Option): number => this.#counter(option.entry, 'taken');
    const buy = (option: Option, situation: Situation): Branches => {
      const paid = withCount(situation, left, Math.max(0, pay(situation[left] ?? 0, option.entry)));
      return this.#drop(option, table.unique ? withCount(paid, taken(option), 1) : paid);
    };
    const canAfford = ({ entry }: Option, situation: Situation): boolean => entry.cost <= (situation[left] ?? 0);

    let picking = this.#none();
    this.#distribution(plan.allowance).forEach((chance, extra) => {
      picking.add(withCount(start, left, plan.allowance.base + extra), nothing(), chance);
    });
    for (const option of forcible) {
      picking = picking.follow((situation) =>
        this.#try(option, situation, buy, (forced) => (!table.hasBudget || canAfford(option, situation) ? forced : 0)),
      );
    }

    const done = this.#none();
    while (picking.size > 0) {
      const goingOn = this.#none();
      const openIn = (situation: Situation): Option[] =>
        this.#open(weighted, situation).filter(
          (option) => canAfford(option, situation) && !(table.unique && situation[taken(option)]),
        );
      for (const { situation, tally } of picking.values()) {
        if (openIn(situation).length > 0) goingOn.add(situation, tally);
        else done.add(this.#forget(situation, [left, ...(table.unique ? optionsOf(plan).map(taken) : [])]), tally);
      }
      picking = goingOn.follow((situation) => this.#pick(openIn(situation), situation, buy));
    }
    return done;
  }

  #chances({ chances }: Plan, picked: Branches): Branches {
    const attempt = (option: Option, situation: Situation): Branches =>
      this.#try(option, situation, this.#drop, (forced) => eitherChance(option.entry.chance as number, forced));
    const independent = chances.filter((option) => !this.#hasMemory(option));
    const together = inTurn(independent.map((option) => attempt(option, {}).total()));
    let branches = picked.follow((situation) => this.#none().add(situation, together));
    for (const option of chances.filter((each) => this.#hasMemory(each))) {
      branches = branches.follow((situation) => attempt(option, situation));
    }
    return branches;
  }

  /** Counts a roll towards the option's pity, and takes it with the chance that `chanceGiven` makes of that. */
  #try(
    option: Option,
    before: Situation,
    take: (option: Option, situation: Situation) => Branches,
    chanceGiven: (forced: number) => number,
  ): Branches {
    const { entry } = option;
    if (this.#isSpent(entry, before)) return this.#none().add(before, nothing());
    let situation = before;
    let forced = 0;
    if (entry.pity && this.#live.pity.has(entry)) {
      const misses = this.#counter(entry, 'misses');
      situation = withCount(before, misses, (before[misses] ?? 0) + 1);
      forced = pityChance(entry.pity, situation[misses]);
    }
    const chance = chanceGiven(forced);
    const branches = this.#none().add(situation, nothing(), 1 - chance);
    return chance > 0 ? branches.addAll(take(option, situation), chance) : branches;
  }

  #pick(
    open: readonly Option[],
    situation: Situation,
    take: (option: Option, situation: Situation) => Branches,
  ): Branches {
    const total = open.reduce((sum, { weight }) => sum + weight, 0);
    const branches = this.#none();
    for (const option of open) branches.addAll(take(option, situation), option.weight / total);
    return open.length > 0 ? branches : branches.add(situation, nothing());
  }

  readonly #drop = ({ entry, nested }: Option, before: Situation): Branches => {
    let situation = before;
    if (this.#live.pity.has(entry)) situation = withCount(situation, this.#counter(entry, 'misses'), 0);
    if (this.#live.limit.has(entry)) {
      const drops = this.#counter(entry, 'drops');
      situation = withCount(situation, drops, (situation[drops] ?? 0) + 1);
    }
    if (nested) return this.#repeat(entry.count, situation, (each) => this.roll(nested, each));
    const tally = nothing();
    if (entry.item !== undefined)
      tally.rates.set(entry.item, { chance: 1 - chanceOfZero(entry.count), expected: meanOf(entry.count) });
    return this.#none().add(situation, tally);
  };

  #repeat(times: Amount, start: Situation, step: Step): Branches {
    const once = step(start);
    const changesNothing = [...once.values()].every(
      ({ situation }) => JSON.stringify(situation) === JSON.stringify(start),
    );
    const next: Step = changesNothing ? () => once : step;

    let branches = this.#none().add(start, changesNothing ? repeated(once.total(), times.base) : nothing());
    for (let done = 0; !changesNothing && done < times.base; done++) branches = branches.follow(next);

    const result = this.#none();
    this.#distribution(times).forEach((chance, extra) => {
      if (extra > 0) branches = branches.follow(next);
      result.addAll(branches, chance);
    });
    return result;
  }

  #distribution(amount: Amount): number[] {
    this.#effort.spend((mostOf(amount) - amount.base) * (1 + ((amount.dice - 1) * amount.sides) / 20));
    return distributionOf(amount);
  }

  #open(options: readonly Option[], situation: Situation): Option[] {
    this.#effort.spend(options.length);
    return options.filter(({ entry }) => !this.#isSpent(entry, situation));
  }

  #isSpent(entry: Entry, situation: Situation): boolean {
    return this.#live.limit.has(entry) && (situation[this.#counter(entry, 'drops')] ?? 0) >= (entry.limit as number);
  }

  #hasMemory({ entry, nested }: Option): boolean {
    return (
      this.#live.pity.has(entry) || this.#live.limit.has(entry) || (nested !== undefined && this.#isRemembering(nested))
    );
  }

  #isRemembering(plan: Plan): boolean {
    const remembers = this.#remembers.get(plan) ?? optionsOf(plan).some((option) => this.#hasMemory(option));
    this.#remembers.set(plan, remembers);
    return remembers;
  }

  #counter(owner: Entry | Plan, kind: 'allowance' | 'taken' | 'misses' | 'drops'): number {
    const first = this.#counterNumbers.get(owner) ?? 3 * this.#counterNumbers.size;
    this.#counterNumbers.set(owner, first);
    return first + Math.max(0, ['taken', 'misses', 'drops'].indexOf(kind));
  }

  #forget(situation: Situation, counters: readonly number[]): Situation {
    return counters
      .filter((counter) => counter in situation)
      .reduce((rest, counter) => withCount(rest, counter, 0), situation);
  }

  #none(): Branches {
    return new Branches(this.#effort);
  }
}

/** The odds of a first roll, or undefined where there are too many ways for it to go. */
export function exactOdds(plan: Plan): Map<string, Rate> | undefined {
  try {
    return new ExactOdds(plan).roll(plan, {}).total().rates;
  } catch (error) {
    if (error instanceof Infeasible) return undefined;
    throw error;
  }
}
