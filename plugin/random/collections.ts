import { badArgument, checkInteger, isList } from '../common/arguments.js';
import type { WordStream } from './engine/word-stream.js';
import { uniformBelow } from './integers.js';

export interface MutableList {
  length: number;
  [index: number]: unknown;
}

function checkList(call: string, items: unknown): void {
  if (!isList(items) && typeof items !== 'string') throw badArgument(call, 'items must be an array', items, false);
}

/** Other libraries take weights in that place, and ignoring them would be wrong in silence. */
export function refuseWeights(call: string, extra: unknown): void {
  if (typeof extra === 'object' && extra !== null) {
    throw new TypeError(`${call}: it takes no weights; use new BandTable([[item, weight], ...]).${call}(rng)`);
  }
}

export function pick<T>(source: WordStream, items: ArrayLike<T>): T {
  checkList('pick', items);
  if (items.length === 0) throw badArgument('pick', 'items must hold at least one item', items, true);
  return items[uniformBelow(source, items.length)];
}

export function shuffle(source: WordStream, items: MutableList): void {
  if (!isList(items) || (Array.isArray(items) && items.length > 1 && Object.isFrozen(items))) {
    throw badArgument('shuffle', 'items must be an array that can be changed in place', items, false);
  }
  const list: MutableList = items;
  for (let last = list.length - 1; last > 0; last--) {
    const chosen = uniformBelow(source, last + 1);
    const item = list[chosen];
    list[chosen] = list[last];
    list[last] = item;
  }
}

/** The first steps of a shuffle, with the swaps kept in a map so that the cost follows `count`, not `items`. */
export function sample<T>(source: WordStream, items: ArrayLike<T>, count: number): T[] {
  checkList('sample', items);
  checkInteger('sample', 'k', count, 0, items.length);
  const swapped = new Map<number, number>();
  return Array.from({ length: count }, (_, i) => {
    const chosen = i + uniformBelow(source, items.length - i);
    const index = swapped.get(chosen) ?? chosen;
    swapped.set(chosen, swapped.get(i) ?? i);
    return items[index];
  });
}
