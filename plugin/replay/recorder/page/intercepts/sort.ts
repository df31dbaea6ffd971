import type { Intercept } from '../session.js';

type Compare = (a: unknown, b: unknown) => number;

function mergeSort(items: unknown[], spare: unknown[], start: number, end: number, compare: Compare): void {
  if (end - start < 2) return;
  const middle = (start + end) >>> 1;
  mergeSort(items, spare, start, middle, compare);
  mergeSort(items, spare, middle, end, compare);
  // Display lists are nearly in order already. The later item goes first, as Chromium passes them.
  if (!(compare(items[middle], items[middle - 1]) < 0)) return;
  for (let i = start; i < middle; i++) spare[i] = items[i];
  let left = start;
  let right = middle;
  let next = start;
  if (end - start === 2) items[next++] = items[right++];
  while (left < middle) {
    items[next++] = right < end && compare(items[right], spare[left]) < 0 ? items[right++] : spare[left++];
  }
}

/** As the standard has it, undefined goes last without being compared, and holes after that. */
function sortInPlace(list: unknown[], compare: Compare): unknown {
  const present: unknown[] = Array.prototype.filter.call(list, () => true);
  const items = present.filter((item) => item !== undefined);
  mergeSort(items, new Array(items.length), 0, items.length, compare);
  for (let i = 0; i < present.length; i++) list[i] = items[i];
  for (let i = present.length; i < list.length; i++) delete list[i];
  return list;
}

/** Engines call a comparator in different orders, which shows in `sort(() => Math.random() - 0.5)`. */
export const sort: Intercept = (session, patches) => {
  const isOurs = (compare: unknown): boolean => typeof compare === 'function' && session.isInGame;
  for (const prototype of [Array.prototype, Object.getPrototypeOf(Int8Array.prototype) as unknown[]]) {
    patches.wrap(prototype, 'sort', (proceed, [compare]: [Compare], list: unknown[]) =>
      isOurs(compare) ? sortInPlace(list, compare) : proceed(),
    );
    patches.wrap(prototype, 'toSorted', (proceed, [compare]: [Compare], list: unknown[]) =>
      isOurs(compare) ? sortInPlace(prototype.slice.call(list), compare) : proceed(),
    );
  }
};
