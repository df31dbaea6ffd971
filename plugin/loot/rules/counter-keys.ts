// The names of counters hash the JSON of compiled entries. They are in saves, and so reach the checks of stored replays:
// a change to a field's name, order or form in `Entry` keeps old replays from playing.

import { hashText } from '../../random/hash.js';
import type { Entry } from './model.js';

/** `misses` counts rolls since a pity entry dropped, and `drops` how often a limited entry has. */
export type CounterKind = 'misses' | 'drops';

/**
 * A counter is saved as `kind drop #fingerprint`. The drop ties it to its item through any edit of the table.
 * The fingerprint of the entry's rules only tells apart entries of one table that drop the same thing.
 */
export interface CounterKey {
  readonly name: string;
  readonly family: string;
  /** Whether another entry drops the same thing. Its 0 is then saved too, to tell it from a new entry. */
  readonly sharesDrop: boolean;
  /** What tells it from those once its rules are edited: its place among them, and hashes of two of its traits. */
  readonly hint: number;
  /** The most that it can count to. */
  readonly most: number;
}

const TRAITS = 2 ** 24;

const hashOf = (values: unknown[]): number => hashText(JSON.stringify(values))[0] >>> 0;

function fieldsOf(data: Entry['data']): unknown[] {
  return data.map((datum) => ('table' in datum ? [datum.name, datum.table.name] : datum));
}

function fingerprint({ weight, chance, count, when, scale, cost, pity, limit, data }: Entry): string {
  return hashOf([weight, chance, count, when, scale, cost, pity, limit, ...fieldsOf(data)]).toString(36);
}

/** Twelve bits of its conditions and data, and twelve of its pity and limit. */
function traitsOf({ when, data, pity, limit }: Entry): number {
  return ((hashOf([when, ...fieldsOf(data)]) & 0xfff) << 12) | (hashOf([pity, limit]) & 0xfff);
}

export function keysOfKind(kind: CounterKind, entries: readonly Entry[]): Map<Entry, CounterKey> {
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
  return new Map(named.map(({ entry, ...key }) => [entry, { ...key, sharesDrop: seen.get(key.family) !== 1 }]));
}
