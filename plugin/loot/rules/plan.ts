import { describe } from '../../common/arguments.js';
import { Bands } from '../../tables/bands.js';
import { SumTree } from '../../tables/sum-tree.js';
import { type Amount, mostOf, ONE } from './amount.js';
import { amountIn, ContextWatch, chanceIn, isAllowed, namesOf, weightIn } from './context.js';
import type { CounterKey } from './counter-keys.js';
import { TableCounters } from './counters.js';
import type { LootContext } from './definition.js';
import type { Exclusion } from './exclusion.js';
import { LIMITS } from './limits.js';
import { type Datum, type Entry, hasCounters, type Table, tablesUnder } from './model.js';
import { LootError } from './problems.js';
import { type Extent, extentOf, tooManySteps } from './structure.js';

/** An entry whose conditions hold, with its formulas worked out. */
export interface Option {
  readonly entry: Entry;
  weight: number;
  /** 1 for an entry with none. */
  chance: number;
  readonly count: Amount;
  readonly nested: Plan | undefined;
  /** Whether `exclude` takes items from its nested table, which is then passed over if it has nothing left. */
  readonly isThinned: boolean;
  readonly data: readonly Datum<Plan>[];
  /** Where its counters are kept, if it has pity or a limit. */
  readonly misses: CounterKey | undefined;
  readonly drops: CounterKey | undefined;
  /** The last roll of its table in which it was picked, or forced by pity. */
  takenIn: number;
}

/** The plans of one set of tables. */
export interface Plans {
  of(table: Table): Plan;
  /** For a table that is rolled for `data`, which nothing is excluded from. */
  forData(table: Table): Plan;
  readonly exclusion: Exclusion | undefined;
}

/** Up to this many entries, going through them is as quick as any index. */
const FEW = 16;

let updates = 0;

/**
 * A table as the last context saw it. Updating it finds every error, so a roll that has begun cannot fail.
 * It is changed in place, as games change a value such as luck from one roll to the next.
 */
export class Plan {
  allowance: Amount = ONE;
  options: Option[] = [];
  picked: Option[] = [];
  /** Those that are tried on their own. */
  tried: Option[] = [];
  pickedWithPity: Option[] = [];
  longestPityFirst: Option[] = [];
  /** Places in `picked`. */
  limited: number[] = [];
  hasThinnedOptions = false;
  totalWeight = 0;
  isWhole = true;
  extent: Extent = { steps: 0, entries: 0 };
  /** Counts the rolls of this table, for `takenIn`. */
  rolls = 0;
  /** Whether a roll of it is under way, which data that rolls a table can come back into. */
  isRolling = false;
  readonly counters: TableCounters | undefined;
  /** The context values that decide its options and amounts, and those that only tune weights and chances. */
  readonly #shape: ContextWatch;
  readonly #tuning: ContextWatch;
  /** Each option's weight and what a point adds, side by side, where one name's `scale` is all that tunes them. */
  #line: Float64Array | undefined;
  #isLineWhole = false;
  #below: Plan[] = [];
  #isFixed = false;
  #exclusionSeen = 0;
  #updatedAt = 0;
  #reshapedAt = 0;
  #picksSinceTuning = 0;
  #bands: Bands | undefined;
  #tree: SumTree | undefined;
  #leadsToCounters: boolean | undefined;

  constructor(
    readonly table: Table,
    private readonly plans: Plans,
  ) {
    const { shape, tuning } = namesOf(table);
    this.#shape = new ContextWatch(shape);
    this.#tuning = new ContextWatch(tuning);
    this.counters = hasCounters(table) ? new TableCounters(table) : undefined;
  }

  /** Whether it, or any table that it can lead to in any context, has pity or a limit. */
  get leadsToCounters(): boolean {
    this.#leadsToCounters ??= tablesUnder(this.table, true).some(hasCounters);
    return this.#leadsToCounters;
  }

  /** An index over `picked`, once it would pay for itself. */
  get bands(): Bands | undefined {
    if (this.picked.length <= FEW || ++this.#picksSinceTuning <= FEW) return undefined;
    this.#bands ??= new Bands(this.picked.map(({ weight }) => weight));
    return this.#bands;
  }

  /** Only whole weights add up to the same in any order, as they must for a seed to keep its drops. */
  get tree(): SumTree | undefined {
    if (this.picked.length <= FEW || !this.isWhole) return undefined;
    this.#tree ??= new SumTree(this.picked.map(({ weight }) => weight));
    return this.#tree;
  }

  /** Sets the roll that is under way aside for another, and gives the way back to it. */
  suspend(): () => void {
    const [rolls, tree, taken] = [this.rolls, this.#tree, this.options.map(({ takenIn }) => takenIn)];
    this.#tree = undefined;
    return () => {
      [this.rolls, this.#tree] = [rolls, tree];
      for (const [i, option] of this.options.entries()) option.takenIn = taken[i];
    };
  }

  update(context: LootContext, now: number = ++updates): void {
    if (this.#isFixed || this.#updatedAt === now) return;
    this.#updatedAt = now;
    try {
      const exclusion = this.plans.exclusion?.version ?? 0;
      const isReshaped = this.#shape.hasChanged(context) || exclusion !== this.#exclusionSeen;
      this.#exclusionSeen = exclusion;
      if (isReshaped) this.#reshape(context);
      const isRetuned = this.#tuning.hasChanged(context);
      if (isReshaped || (isRetuned && !this.#rescale())) this.#tune(context);
      let isStale = isReshaped;
      for (const plan of this.#below) {
        plan.update(context, now);
        isStale ||= plan.#reshapedAt > this.#reshapedAt;
      }
      if (isStale) this.#measure(now);
    } catch (error) {
      this.#shape.forget();
      throw error;
    }
  }

  #reshape(context: LootContext): void {
    const { table, counters, plans } = this;
    this.allowance = amountIn(context, table.allowance, `table ${describe(table.name)}`);
    this.options = table.entries
      .filter((entry) => isAllowed(context, entry) && !plans.exclusion?.has(entry.item))
      .map((entry) => ({
        entry,
        weight: 0,
        chance: 1,
        count: amountIn(context, entry.count, entry.place),
        nested: entry.table && plans.of(entry.table),
        isThinned: !!(entry.table && plans.exclusion?.touches(entry.table)),
        data: entry.data.map((datum) =>
          'table' in datum ? { name: datum.name, table: plans.forData(datum.table) } : datum,
        ),
        misses: counters?.keyOf('misses', entry),
        drops: counters?.keyOf('drops', entry),
        takenIn: 0,
      }));
    this.picked = this.options.filter(({ entry }) => entry.isPicked);
    this.tried = this.options.filter(({ entry }) => !entry.isPicked);
    this.pickedWithPity = this.picked.filter(({ entry }) => entry.pity);
    this.longestPityFirst = this.options
      .filter(({ entry }) => entry.pity)
      .sort((a, b) => (b.entry.pity?.by ?? 0) - (a.entry.pity?.by ?? 0));
    this.limited = this.picked.flatMap(({ entry }, i) => (entry.limit === undefined ? [] : i));
    const isLinear =
      this.#tuning.names.length === 1 &&
      this.options.every(({ entry }) => typeof entry.weight === 'number' && typeof entry.chance !== 'object');
    this.#line = isLinear
      ? Float64Array.from(this.options.flatMap(({ entry }) => [entry.weight as number, entry.scale[0]?.[1] ?? 0]))
      : undefined;
    this.#isLineWhole = this.#line?.every(Number.isInteger) ?? false;
    this.hasThinnedOptions = this.picked.some(({ isThinned }) => isThinned);
    const below = this.options.flatMap(({ nested, data }) =>
      [nested ?? [], data.flatMap((each) => ('table' in each ? each.table : []))].flat(),
    );
    this.#below = [...new Set(below)];
  }

  #tune(context: LootContext): void {
    let total = 0;
    let isWhole = true;
    for (const option of this.options) {
      option.weight = weightIn(context, option.entry);
      option.chance = chanceIn(context, option.entry);
      total += option.weight;
      isWhole &&= Number.isInteger(option.weight);
    }
    this.#tuned(total, isWhole);
  }

  /** What `#tune` would do, with no look into the entries or the context. False where it cannot be used. */
  #rescale(): boolean {
    const { options } = this;
    const line = this.#line;
    const points = this.#tuning.pointsAt(0);
    if (!line || Number.isNaN(points)) return false;
    let total = 0;
    let isWhole = true;
    const isSurelyWhole = this.#isLineWhole && Number.isInteger(points);
    for (let i = 0; i < options.length; i++) {
      const scaled = line[2 * i] + line[2 * i + 1] * points;
      // Exactly `Math.max(0, scaled)`, without its branches.
      const weight = (scaled + Math.abs(scaled)) * 0.5;
      options[i].weight = weight;
      total += weight;
      if (!isSurelyWhole) isWhole &&= Number.isInteger(weight);
    }
    this.#tuned(total, isWhole);
    return true;
  }

  #tuned(total: number, isWhole: boolean): void {
    this.totalWeight = total;
    this.isWhole = isWhole && total <= Number.MAX_SAFE_INTEGER;
    this.#picksSinceTuning = 0;
    this.#bands = undefined;
    this.#tree = undefined;
  }

  #measure(now: number): void {
    const { table, options } = this;
    const extents = new Map(this.#below.map((plan) => [plan.table, plan.extent]));
    this.extent = extentOf(table, options, mostOf(this.allowance), (nested) => extents.get(nested) as Extent);
    if (this.extent.steps > LIMITS.steps)
      throw new LootError([`table ${describe(table.name)}: ${tooManySteps(this.extent.steps)}`]);
    this.#reshapedAt = now;
    const readsNothing = this.#shape.isEmpty && this.#tuning.isEmpty && !this.plans.exclusion;
    this.#isFixed = readsNothing && this.#below.every((plan) => plan.#isFixed);
  }
}

/** Makes each table's plan when it is first needed. Rolls with `exclude` have plans of their own, and cost others nothing. */
export class PlanCache implements Plans {
  readonly byName: Map<string, Plan> = new Map();

  constructor(
    readonly exclusion: Exclusion | undefined = undefined,
    private readonly plain: PlanCache | undefined = undefined,
  ) {}

  of(table: Table): Plan {
    const plan = this.byName.get(table.name) ?? new Plan(table, this);
    this.byName.set(table.name, plan);
    return plan;
  }

  forData(table: Table): Plan {
    return (this.plain ?? this).of(table);
  }
}
