import { hashText } from '../../random/hash.js';
import type { Counters, Stream } from '../../random/stream.js';
import type { Entry, Table } from './model.js';

/** `misses` counts rolls since a pity entry dropped, and `drops` how often a limited entry has. */
export type CounterKind = 'misses' | 'drops';

/**
 * A counter is saved as `kind drop #fingerprint`. The drop ties it to its item through any edit of the table.
 * The fingerprint of the entry's rules only tells apart entries of one table that drop the same thing.
 */
interface Slot {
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

function fingerprint({ weight, chance, count, when, scale, cost, pity, limit }: Entry): string {
  return (hashText(JSON.stringify([weight, chance, count, when, scale, cost, pity, limit]))[0] >>> 0).toString(36);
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

const slotsByTable: WeakMap<Table, Slots> = /* @__PURE__ */ new WeakMap();

function slotsOf(table: Table): Slots {
  let slots = slotsByTable.get(table);
  if (!slots) {
    const misses = slotsOfKind(
      'misses',
      table.entries.filter(({ pity }) => pity),
    );
    const drops = slotsOfKind(
      'drops',
      table.entries.filter(({ limit }) => limit !== undefined),
    );
    slots = { misses, drops, all: [...misses.values(), ...drops.values()] };
    slotsByTable.set(table, slots);
  }
  return slots;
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

/** The table that each stream's counters were last matched to. */
const matchedTables: WeakMap<Counters, Table> = /* @__PURE__ */ new WeakMap();

/** One table's pity and limit counters in one stream. */
export class EntryCounters {
  readonly #slots: Slots;
  readonly #counters: Counters;

  private constructor(table: Table, counters: Counters) {
    this.#slots = slotsOf(table);
    this.#counters = counters;
    if (matchedTables.get(counters) !== table) adoptOrphans(counters, this.#slots);
    matchedTables.set(counters, table);
  }

  /** Undefined for a table with no pity or limit. */
  static open(stream: Stream, table: Table): EntryCounters | undefined {
    return slotsOf(table).all.length > 0 ? new EntryCounters(table, stream.counters(`loot ${table.name}`)) : undefined;
  }

  /** A copy, for looking without changing the stream. */
  static copy(stream: Stream, table: Table): EntryCounters {
    return new EntryCounters(table, new Map(stream.memory?.get(`loot ${table.name}`)));
  }

  get(kind: CounterKind, entry: Entry): number {
    return this.#counters.get((this.#slots[kind].get(entry) as Slot).name) ?? 0;
  }

  set(kind: CounterKind, entry: Entry, count: number): void {
    const { name, hasTwin } = this.#slots[kind].get(entry) as Slot;
    if (count > 0 || hasTwin) this.#counters.set(name, count);
    else this.#counters.delete(name);
  }
}
