import type { Rng } from '../../random/rng.js';
import type { Counters, Stream } from '../../random/stream.js';
import { rollFormula } from '../../tables/dice-rolls.js';
import { drawAmount } from './amount.js';
import { clearCounter } from './counters.js';
import { copyOfValue } from './data.js';
import type { Datum } from './model.js';
import type { Option, Plan } from './plan.js';
import { eitherChance, hasMoreToGive, pay, pityChance } from './rules.js';

export interface Drop<Item extends string = string> {
  item: Item;
  count: number;
  /** The entry's `data`, with its ranges, dice and tables rolled. Absent if it has none. */
  data?: Record<string, unknown>;
}

/** Up to this many drops, going through them is quicker than a Map. */
const FEW = 12;
/** Above any cap, and still a small integer to the engine. */
const NO_CAP = 2 ** 30 - 1;
const NO_DATA: readonly Datum<Plan>[] = [];

/** One roll, through all its tables. In each: pity, then the picks, then the entries that are tried on their own. */
class Roll {
  readonly drops: Drop[] = [];
  #dropByItem: Map<string, Drop> | undefined = undefined;
  /** How many more drops the caps allow. */
  #room: number = NO_CAP;
  #isCapped = false;
  /** Under `unique: "items"`, those that have dropped. */
  #items: Set<string> | undefined = undefined;
  /** What the entries above pass down. */
  #data: readonly Datum<Plan>[] = NO_DATA;

  constructor(
    private readonly rng: Rng,
    private readonly counterStream: Stream,
  ) {}

  table(plan: Plan): void {
    const resume = plan.isRolling ? plan.suspend() : undefined;
    plan.isRolling = true;
    if (plan.table.maxDrops > NO_CAP && !plan.table.uniqueItems) this.#entries(plan);
    else this.#entriesWithinBounds(plan);
    if (resume) resume();
    else plan.isRolling = false;
  }

  #entriesWithinBounds(plan: Plan): void {
    const { maxDrops, uniqueItems } = plan.table;
    const [room, isCapped, items] = [this.#room, this.#isCapped, this.#items];
    const ownRoom = Math.min(room, maxDrops);
    this.#room = ownRoom;
    this.#isCapped ||= maxDrops <= NO_CAP;
    if (uniqueItems) this.#items ??= new Set();
    this.#entries(plan);
    this.#room = room - (ownRoom - this.#room);
    this.#isCapped = isCapped;
    this.#items = items;
  }

  #entries(plan: Plan): void {
    const { table, tried } = plan;
    const counters = plan.counters?.open(this.counterStream) as Counters;
    const rollNumber = ++plan.rolls;
    const allPityFirst = this.#isCapped || table.stopsAtFirst;
    let allowance = drawAmount(this.rng, plan.allowance);
    let isDone = false;

    for (const option of allPityFirst ? plan.longestPityFirst : plan.pickedWithPity) {
      if (this.#isClosed(option, plan)) continue;
      const { entry } = option;
      const forced = this.#countRoll(option, counters);
      // Pity may add a pick beyond `rolls`, but never overspends a budget or a cap.
      const canPay = !table.hasBudget || !entry.isPicked || entry.cost <= allowance;
      if (isDone || this.#room === 0 || !canPay || !this.#happens(forced)) continue;
      if (entry.isPicked) allowance = pay(allowance, entry);
      option.takenIn = rollNumber;
      this.#drop(option, counters);
      isDone = table.stopsAtFirst;
    }

    if (plan.totalWeight > 0) this.#picks(plan, allowance, counters);

    for (let i = 0; i < tried.length && !isDone && this.#room > 0; i++) {
      const option = tried[i];
      if (option.takenIn === rollNumber || this.#isClosed(option, plan)) continue;
      if (!this.#happens(eitherChance(option.chance, allPityFirst ? 0 : this.#countRoll(option, counters)))) continue;
      this.#drop(option, counters);
      isDone = table.stopsAtFirst;
    }
  }

  #picks(plan: Plan, allowance: number, counters: Counters): void {
    const { table, picked, limited, rolls } = plan;
    const looksAtAll = table.hasBudget || table.skipEmpty || plan.hasThinnedOptions || this.#items !== undefined;
    const closesSome = table.unique || limited.length > 0;
    const tree = closesSome && !looksAtAll ? plan.tree : undefined;
    if (tree) {
      for (const index of limited) if (this.#isUsedUp(picked[index], plan)) tree.takeOut(index);
      if (table.unique)
        for (const option of plan.pickedWithPity) if (option.takenIn === rolls) tree.takeOut(picked.indexOf(option));
    }

    for (let left = allowance; left > 0 && this.#room > 0; ) {
      let index: number;
      if (tree) index = tree.total > 0 ? tree.draw(this.rng) : -1;
      else if (looksAtAll || closesSome) index = this.#pickOpen(plan, left);
      else index = plan.bands?.draw(this.rng) ?? this.#pickAny(plan);
      if (index === -1) break;
      const option = picked[index];
      left = pay(left, option.entry);
      option.takenIn = rolls;
      if (this.#happens(option.chance)) this.#drop(option, counters);
      if (tree && (table.unique || this.#isUsedUp(option, plan))) tree.takeOut(index);
    }
    tree?.putBack();
  }

  // These two draw as `drawIndex` does, without making a list of weights.

  #pickAny({ picked, totalWeight, isWhole }: Plan): number {
    const point = isWhole ? this.rng.below(totalWeight) : this.rng.float() * totalWeight;
    let index = 0;
    for (let end = picked[0].weight; end <= point && end < totalWeight; end += picked[index].weight) index++;
    return index;
  }

  #pickOpen(plan: Plan, allowance: number): number {
    const { picked, rolls, table } = plan;
    const open: number[] = [];
    let total = 0;
    let isWhole = true;
    for (let i = 0; i < picked.length; i++) {
      const option = picked[i];
      if (
        option.weight === 0 ||
        option.entry.cost > allowance ||
        (table.unique && option.takenIn === rolls) ||
        this.#isClosed(option, plan)
      )
        continue;
      open.push(i);
      total += option.weight;
      isWhole &&= Number.isInteger(option.weight);
    }
    if (open.length === 0) return -1;
    const point = isWhole && total <= Number.MAX_SAFE_INTEGER ? this.rng.below(total) : this.rng.float() * total;
    let place = 0;
    for (let end = picked[open[0]].weight; end <= point && end < total; end += picked[open[place]].weight) place++;
    return open[place];
  }

  #happens(chance: number): boolean {
    return chance === 1 || (chance > 0 && this.rng.bool(chance));
  }

  #isUsedUp({ entry, drops }: Option, plan: Plan): boolean {
    if (this.#items && entry.item !== undefined && this.#items.has(entry.item)) return true;
    return (
      drops !== undefined && (plan.counters?.open(this.counterStream).get(drops.name) ?? 0) >= (entry.limit as number)
    );
  }

  #isClosed(option: Option, plan: Plan): boolean {
    if (this.#isUsedUp(option, plan)) return true;
    if (!option.nested || !(plan.table.skipEmpty || option.isThinned || this.#items)) return false;
    return !hasMoreToGive(option.nested, (each, itsPlan) => this.#isUsedUp(each, itsPlan));
  }

  /** Counts this roll as a miss until a drop says otherwise, and gives the chance that pity forces one. */
  #countRoll({ entry, misses }: Option, counters: Counters): number {
    if (!entry.pity || !misses) return 0;
    const nthRoll = (counters.get(misses.name) ?? 0) + 1;
    counters.set(misses.name, nthRoll);
    return pityChance(entry.pity, nthRoll);
  }

  #drop(option: Option, counters: Counters): void {
    const { entry, nested, misses, drops } = option;
    if (misses) clearCounter(counters, misses);
    if (drops) counters.set(drops.name, (counters.get(drops.name) ?? 0) + 1);
    const count = drawAmount(this.rng, option.count);
    const inherited = this.#data;
    if (option.data.length > 0)
      this.#data = [...inherited.filter(({ name }) => !option.data.some((own) => own.name === name)), ...option.data];
    if (nested) for (let i = 0; i < count && this.#room > 0; i++) this.table(nested);
    else if (entry.item !== undefined && count > 0) this.#add(entry.item, count);
    this.#data = inherited;
  }

  #add(item: string, count: number): void {
    const { drops } = this;
    this.#room--;
    this.#items?.add(item);
    if (this.#data.length > 0) {
      drops.push({
        item,
        count,
        data: Object.fromEntries(this.#data.map((datum) => [datum.name, this.#valueOf(datum)])),
      });
      return;
    }
    const earlier = this.#earlierDrop(item);
    if (earlier) {
      earlier.count += count;
    } else {
      drops.push({ item, count });
      this.#dropByItem?.set(item, drops[drops.length - 1]);
    }
  }

  #earlierDrop(item: string): Drop | undefined {
    const { drops } = this;
    if (drops.length > FEW) {
      this.#dropByItem ??= new Map(drops.filter(({ data }) => !data).map((drop) => [drop.item, drop]));
      return this.#dropByItem.get(item);
    }
    for (let i = 0; i < drops.length; i++) if (drops[i].item === item && !drops[i].data) return drops[i];
    return undefined;
  }

  #valueOf(datum: Datum<Plan>): unknown {
    const { rng } = this;
    if ('value' in datum) return copyOfValue(datum.value);
    if ('dice' in datum) return rollFormula(rng, datum.dice);
    if ('table' in datum) return rollPlan(datum.table, rng, this.counterStream).map(({ item }) => item);
    return datum.isWhole ? rng.between(datum.min, datum.max) : rng.floatBetween(datum.min, datum.max);
  }
}

/** What dropped, in order of first drop. Pity and limits are kept in `counterStream`. */
export function rollPlan(plan: Plan, rng: Rng, counterStream: Stream): Drop[] {
  const roll = new Roll(rng, counterStream);
  roll.table(plan);
  return roll.drops;
}
