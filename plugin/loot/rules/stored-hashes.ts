// These hash the JSON of compiled entries. The hashes name counters in saves, and so reach the checks of stored replays:
// a change to a field's name, order or form in `Entry` keeps old replays from playing.

import { hashText } from '../../random/hash.js';
import type { Entry } from './model.js';

const hashOf = (values: unknown[]): number => hashText(JSON.stringify(values))[0] >>> 0;

function fieldsOf(data: Entry['data']): unknown[] {
  return data.map((datum) => ('table' in datum ? [datum.name, datum.table.name] : datum));
}

export function fingerprint({ weight, chance, count, when, scale, cost, pity, limit, data }: Entry): string {
  return hashOf([weight, chance, count, when, scale, cost, pity, limit, ...fieldsOf(data)]).toString(36);
}

/** Twelve bits of its conditions and data, and twelve of its pity and limit. */
export function traitsOf({ when, data, pity, limit }: Entry): number {
  return ((hashOf([when, ...fieldsOf(data)]) & 0xfff) << 12) | (hashOf([pity, limit]) & 0xfff);
}
