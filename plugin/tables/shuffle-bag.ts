import { badArgument, checkInteger, checkOptions, describe } from '../common/arguments.js';
import { Rng } from '../random/rng.js';
import type { Counters } from '../random/stream.js';
import { pairsOf } from './band-table.js';
import { checkTableName, setCounter } from './counters.js';

const MAX_COPIES = 1_000_000;

/**
 * Deals every item once before any comes again, and after a refill, holds back the copy that it dealt last for one pick.
 * What has been dealt lives in the stream under the bag's name, item by item, so a save outlasts edits to the bag.
 *
 * @example new ShuffleBag('pieces', ['I', 'O', 'T', 'S', 'Z', 'J', 'L']).pick(rng)
 */
export class ShuffleBag<const T extends string | number> {
  readonly #counterTable: string;
  readonly #contents: readonly { item: T; copies: number; dealtName: string; lastName: string; awayName: string }[];
  readonly #cooldown: number;

  /**
   * `items` is a list, which may repeat an item, or `{ item: copies }`. They are text or numbers, as saves name them.
   * With `cooldown`, an item that was dealt stays away for that many picks, while the bag has anything else to give.
   *
   * @throws RangeError if the bag would be empty.
   */
  constructor(
    name: string,
    items: readonly T[] | Readonly<Record<T & string, number>> | ReadonlyMap<T, number>,
    options: { cooldown?: number } = {},
  ) {
    const call = 'new ShuffleBag';
    checkTableName(call, name);
    checkOptions(call, options, ['cooldown']);
    const { cooldown = 0 } = options;
    checkInteger(call, 'cooldown', cooldown, 0, MAX_COPIES);
    this.#cooldown = cooldown;
    const copiesByItem = new Map<T, number>();
    for (const [item, copies] of pairsOf<T>(
      call,
      Array.isArray(items) ? Array.from(items, (each) => [each, 1]) : items,
    )) {
      if (typeof item !== 'string' && !Number.isFinite(item))
        throw badArgument(call, 'an item must be text or a number', item);
      checkInteger(call, `the copies of ${describe(item)}`, copies, 0, MAX_COPIES);
      if (copies > 0) copiesByItem.set(item, (copiesByItem.get(item) ?? 0) + copies);
    }
    if (copiesByItem.size === 0) throw badArgument(call, 'the bag needs at least one item', items, true);
    this.#counterTable = `bag ${name}`;
    this.#contents = Array.from(copiesByItem, ([item, copies]) => {
      const id = JSON.stringify(item);
      return { item, copies, dealtName: `dealt ${id}`, lastName: `last ${id}`, awayName: `away ${id}` };
    });
  }

  /** The next item. Usually one word; the time grows with the number of different items. */
  pick(rng: Rng): T {
    const counters = Rng.streamOf('ShuffleBag.pick', rng).countersOf(this.#counterTable);
    const contents = this.#contents;

    const waits = this.#cooldown > 0 ? this.#waitsIn(counters) : undefined;
    let left = contents.map(({ copies, dealtName }) => Math.max(0, copies - (counters.get(dealtName) ?? 0)));
    if (left.every((copies) => copies === 0)) {
      left = contents.map(({ copies, lastName }) =>
        counters.has(lastName) && contents.length > 1 ? copies - 1 : copies,
      );
      counters.clear();
    }

    if (waits) {
      // If all that is left must wait, the one that has waited longest comes back.
      const shortest = waits.reduce((least, wait, i) => (left[i] > 0 ? Math.min(least, wait) : least), this.#cooldown);
      left = left.map((copies, i) => (waits[i] === shortest ? copies : 0));
    }

    let place = rng.below(left.reduce((sum, copies) => sum + copies));
    let index = 0;
    for (; place >= left[index]; index++) place -= left[index];

    const { item, dealtName, lastName } = contents[index];
    for (const other of contents) counters.delete(other.lastName);
    counters.set(lastName, 1);
    counters.set(dealtName, (counters.get(dealtName) ?? 0) + 1);
    waits?.forEach((wait, i) => {
      setCounter(counters, contents[i].awayName, i === index ? this.#cooldown : Math.max(0, wait - 1));
    });
    return item;
  }

  /** For each item, the picks for which it has still to stay away. */
  #waitsIn(counters: Counters): number[] {
    return this.#contents.map(({ awayName }) => Math.min(this.#cooldown, counters.get(awayName) ?? 0));
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'ShuffleBag';
  }
}
