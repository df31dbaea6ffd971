/** The first item of the largest group of items that share a key. */
export function commonest<T>(items: readonly T[], keyOf: (item: T) => string): T | undefined {
  const groups = new Map<string, { first: T; count: number }>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? { first: item, count: 0 };
    group.count++;
    groups.set(key, group);
  }
  return [...groups.values()].sort((a, b) => b.count - a.count)[0]?.first;
}
