import { badArgument, checkInteger, describe } from '../checks/arguments.js';
import { Rng } from '../random/rng.js';
import { pairsOf } from './band-table.js';
import { checkTableName } from './memory.js';

const MAX_COPIES = 1_000_000;

/**
 * Deals every item once before any comes again, and after a refill, holds back the copy that it dealt last for one pick.
 * What has been dealt lives in the stream under the bag's name, item by item, so a save outlasts edits to the bag.
 *
 * @example new ShuffleBag('pieces', ['I', 'O', 'T', 'S', 'Z', 'J', 'L']).pick(rng)
 */
export class ShuffleBag<const T extends string | number> {
  readonly #memoryName: string;
  readonly #contents: readonly { item: T; copies: number; dealtName: string; lastName: string }[];

  /**
   * `items` is a list, which may repeat an item, or `{ item: copies }`. They are text or numbers, as saves name them.
   *
   * @throws RangeError if the bag would be empty.
   */
  constructor(name: string, items: readonly T[] | Readonly<Record<T & string, number>> | ReadonlyMap<T, number>) {
    const call = 'new ShuffleBag';
    checkTableName(call, name);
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
    this.#memoryName = `bag ${name}`;
    this.#contents = Array.from(copiesByItem, ([item, copies]) => {
      const id = JSON.stringify(item);
      return { item, copies, dealtName: `dealt ${id}`, lastName: `last ${id}` };
    });
  }

  /** The next item. Usually one word; the time grows with the number of different items. */
  pick(rng: Rng): T {
    const counters = Rng.streamOf('ShuffleBag.pick', rng).counters(this.#memoryName);
    const contents = this.#contents;

    let left = contents.map(({ copies, dealtName }) => Math.max(0, copies - (counters.get(dealtName) ?? 0)));
    if (left.every((copies) => copies === 0)) {
      left = contents.map(({ copies, lastName }) =>
        counters.has(lastName) && contents.length > 1 ? copies - 1 : copies,
      );
      counters.clear();
    }

    let place = rng.below(left.reduce((sum, copies) => sum + copies));
    let index = 0;
    for (; place >= left[index]; index++) place -= left[index];

    const { item, dealtName, lastName } = contents[index];
    for (const other of contents) counters.delete(other.lastName);
    counters.set(lastName, 1);
    counters.set(dealtName, (counters.get(dealtName) ?? 0) + 1);
    return item;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'ShuffleBag';
  }
}
