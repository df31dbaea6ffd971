import { UNCHECKED } from '../../random/snapshot.js';
import type { Counters, Stream } from '../../random/stream.js';
import type { Entry, Table } from './model.js';
import { fingerprint, traitsOf } from './stored-hashes.js';

/** `misses` counts rolls since a pity entry dropped, and `drops` how often a limited entry has. */
export type CounterKind = 'misses' | 'drops';

/**
 * A counter is saved as `kind drop #fingerprint`. The drop ties it to its item through any edit of the table.
 * The fingerprint of the entry's rules only tells apart entries of one table that drop the same thing.
 */
export interface CounterKey {
  readonly name: string;
  readonly family: string;
  /** A twin's 0 is saved too, so that it is never mistaken for an entry with no counter yet. */
  readonly hasTwin: boolean;
  /** What tells it from its twins once its rules are edited: its place among them, and hashes of two of its traits. */
  readonly hint: number;
  /** The most that it can count to. */
  readonly most: number;
}

const TRAITS = 2 ** 24;
/** The bits of a hint that must agree, from the surest match down: both traits, data and conditions, pity and limit, none. */
const MATCHES: readonly number[] = [0xffffff, 0xfff000, 0x000fff, 0];

interface CounterKeys {
  readonly misses: ReadonlyMap<Entry, CounterKey>;
  readonly drops: ReadonlyMap<Entry, CounterKey>;
  readonly all: readonly CounterKey[];
}

function keysOfKind(kind: CounterKind, entries: readonly Entry[]): Map<Entry, CounterKey> {
  const seen = new Map<string, number>();
  const tally = (key: string): number => seen.set(key, (seen.get(key) ?? 0) + 1).get(key) as number;
  const named = entries.map((entry) => {
    const family = `${kind} ${entry.table ? `@${entry.table.name}` : JSON.stringify(entry.item ?? null)}`;
    const name = `${family} #${fingerprint(entry)}`;
    const copy = tally(name);
    const most = (kind === 'misses' ? entry.pity?.by : entry.limit) as number;
    return {
      entry,
      family,
      most,
      name: copy === 1 ? name : `${name}.${copy}`,
      hint: tally(family) * TRAITS + traitsOf(entry),
    };
  });
  return new Map(named.map(({ entry, ...key }) => [entry, { ...key, hasTwin: seen.get(key.family) !== 1 }]));
}

/** For each entry that has no counter, one that no entry claims, as its rules have been edited, and has the same drop. */
function orphansFor(
  keys: readonly CounterKey[],
  counters: Counters,
  hints: Counters | undefined,
): Map<CounterKey, string> {
  const claimed = new Set(keys.map(({ name }) => name));
  const orphans = new Set([...counters.keys()].filter((name) => !claimed.has(name)).sort());
  const waiting = keys.filter(({ name }) => !counters.has(name));
  const adopted = new Map<CounterKey, string>();
  const pair = (names: string[], heirs: readonly CounterKey[], bits: number): void => {
    const queues = new Map<string, string[]>();
    for (const name of names.filter((each) => orphans.has(each)).reverse()) {
      const key = `${name.slice(0, name.lastIndexOf(' #'))} ${(hints?.get(name) ?? 0) & bits}`;
      (queues.get(key) ?? (queues.set(key, []).get(key) as string[])).push(name);
    }
    for (const key of heirs) {
      const name = adopted.has(key) ? undefined : queues.get(`${key.family} ${key.hint & bits}`)?.pop();
      if (name !== undefined && orphans.delete(name)) adopted.set(key, name);
    }
  };
  const sortedBy = (values: Counters, sign: number): string[] =>
    [...orphans]
      .filter((name) => values.has(name))
      .sort((a, b) => sign * ((values.get(a) ?? 0) - (values.get(b) ?? 0)));
  if (hints) for (const bits of MATCHES) pair(sortedBy(hints, 1), waiting, bits);
  // Saves from before 1.2 have no hints. The higher count is likelier to be of the longer pity, or can only be.
  pair(sortedBy(counters, -1), orphans.size > 1 ? waiting.sort((a, b) => b.most - a.most) : waiting, 0);
  return adopted;
}

function adoptOrphans(counters: Counters, hints: Counters | undefined, { all }: CounterKeys): void {
  const adopted = orphansFor(all, counters, hints);
  for (const key of all) {
    const former = adopted.get(key) ?? key.name;
    const count = counters.get(former) ?? 0;
    counters.delete(former);
    hints?.delete(former);
    if (count > 0 || key.hasTwin) counters.set(key.name, count);
    if (key.hasTwin) hints?.set(key.name, key.hint);
  }
}

/** The entries that each stream's counters were last matched to. */
const matchedKeys: WeakMap<Counters, CounterKeys> = /* @__PURE__ */ new WeakMap();
let matchings = 0;

/** Finds one table's pity and limit counters in a stream. */
export class TableCounters {
  readonly #counterTable: string;
  readonly #keys: CounterKeys;
  #last: Counters | undefined;
  #matchingsSeen = 0;

  constructor(table: Table) {
    const misses = keysOfKind(
      'misses',
      table.entries.filter(({ pity }) => pity),
    );
    const drops = keysOfKind(
      'drops',
      table.entries.filter(({ limit }) => limit !== undefined),
    );
    this.#keys = { misses, drops, all: [...misses.values(), ...drops.values()] };
    this.#counterTable = `loot ${table.name}`;
  }

  keyOf(kind: CounterKind, entry: Entry): CounterKey | undefined {
    return this.#keys[kind].get(entry);
  }

  open(stream: Stream): Counters {
    const counters = stream.countersOf(this.#counterTable);
    // `#last` saves the look-up, until other tables of this name have matched the counters to their own entries.
    if (counters !== this.#last || matchings !== this.#matchingsSeen) {
      if (matchedKeys.get(counters) !== this.#keys) {
        const hasTwins = this.#keys.all.some(({ hasTwin }) => hasTwin);
        const hints = UNCHECKED + this.#counterTable;
        adoptOrphans(counters, hasTwins ? stream.countersOf(hints) : stream.counterTables?.get(hints), this.#keys);
        matchedKeys.set(counters, this.#keys);
        matchings++;
      }
      this.#last = counters;
      this.#matchingsSeen = matchings;
    }
    return counters;
  }

  /** For looking without changing the stream. */
  copy(stream: Stream): Counters {
    const counters = new Map(stream.counterTables?.get(this.#counterTable));
    adoptOrphans(counters, new Map(stream.counterTables?.get(UNCHECKED + this.#counterTable)), this.#keys);
    return counters;
  }
}

export function clearCounter(counters: Counters, { name, hasTwin }: CounterKey): void {
  if (hasTwin) counters.set(name, 0);
  else counters.delete(name);
}
