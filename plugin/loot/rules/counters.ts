import { UNCHECKED } from '../../random/snapshot.js';
import type { Counters, Stream } from '../../random/stream.js';
import { type CounterKey, type CounterKind, keysOfKind } from './counter-keys.js';
import { followEdits } from './edited-counters.js';
import type { Entry, Table } from './model.js';

interface CounterKeys {
  readonly misses: ReadonlyMap<Entry, CounterKey>;
  readonly drops: ReadonlyMap<Entry, CounterKey>;
  readonly all: readonly CounterKey[];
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
        const needsHints = this.#keys.all.some(({ sharesDrop }) => sharesDrop);
        const hints = UNCHECKED + this.#counterTable;
        followEdits(counters, needsHints ? stream.countersOf(hints) : stream.counterTables?.get(hints), this.#keys.all);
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
    followEdits(counters, new Map(stream.counterTables?.get(UNCHECKED + this.#counterTable)), this.#keys.all);
    return counters;
  }
}

export function clearCounter(counters: Counters, { name, sharesDrop }: CounterKey): void {
  if (sharesDrop) counters.set(name, 0);
  else counters.delete(name);
}
