import { type Counters, HINTS, type Stream } from '../../random/stream.js';
import type { Entry, Table } from './model.js';
import { fingerprint, traitsOf } from './stored-hashes.js';

/** `misses` counts rolls since a pity entry dropped, and `drops` how often a limited entry has. */
export type CounterKind = 'misses' | 'drops';

/**
 * A counter is saved as `kind drop #fingerprint`. The drop ties it to its item through any edit of the table.
 * The fingerprint of the entry's rules only tells apart entries of one table that drop the same thing.
 */
export interface Slot {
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

interface Slots {
  readonly misses: ReadonlyMap<Entry, Slot>;
  readonly drops: ReadonlyMap<Entry, Slot>;
  readonly all: readonly Slot[];
}

function slotsOfKind(kind: CounterKind, entries: readonly Entry[]): Map<Entry, Slot> {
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
  return new Map(named.map(({ entry, ...slot }) => [entry, { ...slot, hasTwin: seen.get(slot.family) !== 1 }]));
}

/** For each entry that has no counter, one that no entry claims, as its rules have been edited, and has the same drop. */
function orphansFor(slots: readonly Slot[], counters: Counters, hints: Counters | undefined): Map<Slot, string> {
  const claimed = new Set(slots.map(({ name }) => name));
  const orphans = new Set([...counters.keys()].filter((name) => !claimed.has(name)).sort());
  const waiting = slots.filter(({ name }) => !counters.has(name));
  const adopted = new Map<Slot, string>();
  const pair = (names: string[], heirs: readonly Slot[], bits: number): void => {
    const queues = new Map<string, string[]>();
    for (const name of names.filter((each) => orphans.has(each)).reverse()) {
      const key = `${name.slice(0, name.lastIndexOf(' #'))} ${(hints?.get(name) ?? 0) & bits}`;
      (queues.get(key) ?? (queues.set(key, []).get(key) as string[])).push(name);
    }
    for (const slot of heirs) {
      const name = adopted.has(slot) ? undefined : queues.get(`${slot.family} ${slot.hint & bits}`)?.pop();
      if (name !== undefined && orphans.delete(name)) adopted.set(slot, name);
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

function adoptOrphans(counters: Counters, hints: Counters | undefined, { all }: Slots): void {
  const adopted = orphansFor(all, counters, hints);
  for (const slot of all) {
    const former = adopted.get(slot) ?? slot.name;
    const count = counters.get(former) ?? 0;
    counters.delete(former);
    hints?.delete(former);
    if (count > 0 || slot.hasTwin) counters.set(slot.name, count);
    if (slot.hasTwin) hints?.set(slot.name, slot.hint);
  }
}

/** The entries that each stream's counters were last matched to. */
const matchedSlots: WeakMap<Counters, Slots> = /* @__PURE__ */ new WeakMap();
let matchings = 0;

/** Finds one table's pity and limit counters in a stream. */
export class TableCounters {
  readonly #memoryName: string;
  readonly #slots: Slots;
  #last: Counters | undefined;
  #matchingsSeen = 0;

  constructor(table: Table) {
    const misses = slotsOfKind(
      'misses',
      table.entries.filter(({ pity }) => pity),
    );
    const drops = slotsOfKind(
      'drops',
      table.entries.filter(({ limit }) => limit !== undefined),
    );
    this.#slots = { misses, drops, all: [...misses.values(), ...drops.values()] };
    this.#memoryName = `loot ${table.name}`;
  }

  slotOf(kind: CounterKind, entry: Entry): Slot | undefined {
    return this.#slots[kind].get(entry);
  }

  open(stream: Stream): Counters {
    const counters = stream.counters(this.#memoryName);
    // `#last` saves the look-up, until other tables of this name have matched the counters to their own entries.
    if (counters !== this.#last || matchings !== this.#matchingsSeen) {
      if (matchedSlots.get(counters) !== this.#slots) {
        const hasTwins = this.#slots.all.some(({ hasTwin }) => hasTwin);
        const hints = HINTS + this.#memoryName;
        adoptOrphans(counters, hasTwins ? stream.counters(hints) : stream.memory?.get(hints), this.#slots);
        matchedSlots.set(counters, this.#slots);
        matchings++;
      }
      this.#last = counters;
      this.#matchingsSeen = matchings;
    }
    return counters;
  }

  /** For looking without changing the stream. */
  copy(stream: Stream): Counters {
    const counters = new Map(stream.memory?.get(this.#memoryName));
    adoptOrphans(counters, new Map(stream.memory?.get(HINTS + this.#memoryName)), this.#slots);
    return counters;
  }
}

export function clearCounter(counters: Counters, { name, hasTwin }: Slot): void {
  if (hasTwin) counters.set(name, 0);
  else counters.delete(name);
}
