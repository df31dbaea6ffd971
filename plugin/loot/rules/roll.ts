import { Rng } from '../../random/rng.js';
import type { Stream } from '../../random/stream.js';
import { drawIndex } from '../../tables/bands.js';
import { drawAmount } from './amount.js';
import { EntryCounters } from './counters.js';
import type { Entry } from './model.js';
import type { Option, Plan } from './plan.js';
import { eitherChance, pay, pityChance } from './rules.js';

/** One roll of one table: forced drops first, then the picks, then the entries with their own chance. */
class TableRoll {
  readonly #counters: EntryCounters | undefined;
  readonly #taken: Set<Option> | undefined;
  #allowance: number;

  constructor(
    private readonly plan: Plan,
    private readonly rng: Rng,
    private readonly stream: Stream,
    private readonly totals: Map<string, number>,
  ) {
    this.#counters = EntryCounters.open(stream, plan.table);
    this.#taken = plan.table.unique ? new Set() : undefined;
    this.#allowance = drawAmount(rng, plan.allowance);
  }

  run(): void {
    const { weightedWithPity, chances, table } = this.plan;
    for (const option of weightedWithPity) {
      if (this.#isSpent(option.entry)) continue;
      const forced = this.#countRoll(option.entry);
      // Pity may add a pick beyond `rolls`, but never overspends a budget.
      if ((!table.hasBudget || option.entry.cost <= this.#allowance) && this.#happens(forced)) this.#buy(option);
    }
    for (let option = this.#pick(); option; option = this.#pick()) this.#buy(option);
    for (const option of chances) {
      const { entry } = option;
      if (this.#isSpent(entry)) continue;
      if (this.#happens(eitherChance(entry.chance as number, this.#countRoll(entry)))) this.#drop(option);
    }
  }

  #happens(chance: number): boolean {
    return chance === 1 || (chance > 0 && this.rng.bool(chance));
  }

  #isSpent(entry: Entry): boolean {
    return entry.limit !== undefined && (this.#counters as EntryCounters).get('drops', entry) >= entry.limit;
  }

  /** Counts this roll as a miss until a drop says otherwise, and gives the chance that pity forces one. */
  #countRoll(entry: Entry): number {
    if (!entry.pity || !this.#counters) return 0;
    const nthRoll = this.#counters.get('misses', entry) + 1;
    this.#counters.set('misses', entry, nthRoll);
    return pityChance(entry.pity, nthRoll);
  }

  #pick(): Option | undefined {
    const { weighted, bands } = this.plan;
    if (this.#allowance <= 0) return undefined;
    if (bands) return weighted[bands.draw(this.rng)];
    const open = weighted.filter(
      (option) => option.entry.cost <= this.#allowance && !this.#taken?.has(option) && !this.#isSpent(option.entry),
    );
    return open.length > 0
      ? open[
          drawIndex(
            this.rng,
            open.map(({ weight }) => weight),
          )
        ]
      : undefined;
  }

  #buy(option: Option): void {
    this.#allowance = pay(this.#allowance, option.entry);
    this.#taken?.add(option);
    this.#drop(option);
  }

  #drop({ entry, nested }: Option): void {
    if (entry.pity) this.#counters?.set('misses', entry, 0);
    if (entry.limit !== undefined) this.#counters?.set('drops', entry, this.#counters.get('drops', entry) + 1);
    const count = drawAmount(this.rng, entry.count);
    if (nested) {
      for (let i = 0; i < count; i++) new TableRoll(nested, this.rng, this.stream, this.totals).run();
    } else if (entry.item !== undefined && count > 0) {
      this.totals.set(entry.item, (this.totals.get(entry.item) ?? 0) + count);
    }
  }
}

/** How many of each item dropped, in order of first drop. */
export function rollPlan(plan: Plan, rng: Rng): Map<string, number> {
  const totals = new Map<string, number>();
  new TableRoll(plan, rng, Rng.streamOf('roll', rng), totals).run();
  return totals;
}
