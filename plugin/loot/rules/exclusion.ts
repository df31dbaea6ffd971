import { badArgument } from '../../common/arguments.js';
import { itemsUnder, type Table } from './model.js';

/** The items that the latest roll with `exclude` leaves out. */
export class Exclusion {
  /** Counts the changes, so that a plan can tell when it is out of date. */
  version = 0;
  #items: ReadonlySet<string> = new Set();
  readonly #itemsByTable: Map<Table, ReadonlySet<string>> = new Map();

  set(items: readonly string[]): void {
    const next = new Set(items);
    if (next.size === this.#items.size && items.every((item) => this.#items.has(item))) return;
    this.#items = next;
    this.version++;
  }

  has(item: string | undefined): boolean {
    return item !== undefined && this.#items.has(item);
  }

  /** Whether it takes anything from this table, or from those below. */
  touches(table: Table): boolean {
    const under = this.#itemsByTable.get(table) ?? new Set(itemsUnder(table));
    this.#itemsByTable.set(table, under);
    return [...this.#items].some((item) => under.has(item));
  }
}

export function checkExclude(call: string, exclude: readonly string[]): void {
  if (!Array.isArray(exclude))
    throw badArgument(call, "exclude must be an array of items, such as ['bow']", exclude, false);
  const odd = exclude.findIndex((item) => typeof item !== 'string');
  if (odd !== -1) throw badArgument(call, `exclude[${odd}] must be the name of an item`, exclude[odd], false);
}
