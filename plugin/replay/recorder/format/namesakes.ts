/** Gives a function that numbers things of one label from 1, so that one thing more or less renames few others. */
export function namesakeCounter(): (label: string) => number {
  const counts = new Map<string, number>();
  return (label) => counts.set(label, (counts.get(label) ?? 0) + 1).get(label) as number;
}
