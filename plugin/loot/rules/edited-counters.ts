// An edit to an entry's rules changes the name of its counter. These rules let the entry keep its count.

import type { Counters } from '../../random/stream.js';
import type { CounterKey } from './counter-keys.js';

/** The bits of a hint that must agree, from the surest match down: both traits, data and conditions, pity and limit, none. */
const MATCHES: readonly number[] = [0xffffff, 0xfff000, 0x000fff, 0];

const familyOf = (name: string): string => name.slice(0, name.lastIndexOf(' #'));

/** Pairs the saved counters that no entry claims with the entries that have no counter. */
class Pairing {
  readonly formerNames: Map<CounterKey, string> = new Map();
  readonly #unclaimed: Set<string>;
  readonly #unmatched: CounterKey[];

  constructor(
    keys: readonly CounterKey[],
    private readonly counters: Counters,
    private readonly hints: Counters | undefined,
  ) {
    const claimed = new Set(keys.map(({ name }) => name));
    this.#unclaimed = new Set([...counters.keys()].filter((name) => !claimed.has(name)).sort());
    this.#unmatched = keys.filter(({ name }) => !counters.has(name));
  }

  /** Entries whose traits agree are paired first, each in their order in the table. */
  byHints(): void {
    const { hints } = this;
    if (!hints) return;
    for (const bits of MATCHES) this.#pair(this.#unclaimedBy(hints, 1), this.#unmatched, bits);
  }

  /** For saves with no hints. The higher count is likelier to be of the longer pity, or can only be. */
  byCounts(): void {
    if (this.#unclaimed.size > 1) this.#unmatched.sort((a, b) => b.most - a.most);
    this.#pair(this.#unclaimedBy(this.counters, -1), this.#unmatched, 0);
  }

  #unclaimedBy(values: Counters, direction: 1 | -1): string[] {
    const valueAt = (name: string): number => values.get(name) as number;
    return [...this.#unclaimed]
      .filter((name) => values.has(name))
      .sort((a, b) => direction * (valueAt(a) - valueAt(b)));
  }

  /** Each key takes the first name that is of its drop, and whose hint agrees in these bits. */
  #pair(names: string[], keys: readonly CounterKey[], bits: number): void {
    const stacks = new Map<string, string[]>();
    for (const name of names.reverse()) {
      const group = `${familyOf(name)} ${(this.hints?.get(name) ?? 0) & bits}`;
      if (!stacks.has(group)) stacks.set(group, []);
      stacks.get(group)?.push(name);
    }
    for (const key of keys) {
      const name = this.formerNames.has(key) ? undefined : stacks.get(`${key.family} ${key.hint & bits}`)?.pop();
      if (name === undefined) continue;
      this.#unclaimed.delete(name);
      this.formerNames.set(key, name);
    }
  }
}

/** Renames the saved counters, and their hints, after the entries as they are now. */
export function followEdits(counters: Counters, hints: Counters | undefined, keys: readonly CounterKey[]): void {
  const pairing = new Pairing(keys, counters, hints);
  pairing.byHints();
  pairing.byCounts();
  for (const key of keys) {
    const former = pairing.formerNames.get(key) ?? key.name;
    const count = counters.get(former) ?? 0;
    counters.delete(former);
    hints?.delete(former);
    if (count > 0 || key.sharesDrop) counters.set(key.name, count);
    if (key.sharesDrop) hints?.set(key.name, key.hint);
  }
}
