import { hashText } from '../../random/hash.js';
import type { Counters, Stream } from '../../random/stream.js';
import type { Entry, Table } from './model.js';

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
}

interface Slots {
  readonly misses: ReadonlyMap<Entry, Slot>;
  readonly drops: ReadonlyMap<Entry, Slot>;
  readonly all: readonly Slot[];
}

function fingerprint({ weight, chance, count, when, scale, cost, pity, limit, data }: Entry): string {
  const fields = data.map((datum) => ('table' in datum ? [datum.name, datum.table.name] : datum));
  return (
    hashText(JSON.stringify([weight, chance, count, when, scale, cost, pity, limit, ...fields]))[0] >>> 0
  ).toString(36);
}

function slotsOfKind(kind: CounterKind, entries: readonly Entry[]): Map<Entry, Slot> {
  const seen = new Map<string, number>();
  const tally = (key: string): number => seen.set(key, (seen.get(key) ?? 0) + 1).get(key) as number;
  const named = entries.map((entry) => {
    const family = `${kind} ${entry.table ? `@${entry.table.name}` : JSON.stringify(entry.item ?? null)}`;
    const name = `${family} #${fingerprint(entry)}`;
    const copy = tally(name);
    tally(family);
    return { entry, family, name: copy === 1 ? name : `${name}.${copy}` };
  });
  return new Map(named.map(({ entry, family, name }) => [entry, { name, family, hasTwin: seen.get(family) !== 1 }]));
}

/** Hands each counter that no entry claims, as its rules have been edited, to an entry with the same drop. */
function adoptOrphans(counters: Counters, { all }: Slots): void {
  const claimed = new Set(all.map(({ name }) => name));
  const orphans = new Map<string, string[]>();
  for (const name of [...counters.keys()].filter((each) => !claimed.has(each)).sort()) {
    const family = name.slice(0, name.lastIndexOf(' #'));
    orphans.set(family, [...(orphans.get(family) ?? []), name]);
  }
  for (const { name, family, hasTwin } of all) {
    if (counters.has(name)) continue;
    const orphan = orphans.get(family)?.shift();
    const count = orphan === undefined ? 0 : (counters.get(orphan) as number);
    if (orphan !== undefined) counters.delete(orphan);
    if (count > 0 || hasTwin) counters.set(name, count);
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
        adoptOrphans(counters, this.#slots);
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
    adoptOrphans(counters, this.#slots);
    return counters;
  }
}

export function clearCounter(counters: Counters, { name, hasTwin }: Slot): void {
  if (hasTwin) counters.set(name, 0);
  else counters.delete(name);
}
