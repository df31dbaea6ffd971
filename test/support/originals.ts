import { readFileSync } from 'node:fs';

export function casesOf(system) {
  return JSON.parse(readFileSync(new URL(`../originals/${system}.json`, import.meta.url), 'utf8')).cases;
}

export function seedOf({ kind, value }) {
  return kind === 'long' || kind === 'bigint' ? BigInt(value) : value;
}

/** How many doubles lie from one number to the other. */
export function ulpsBetween(a, b) {
  if (Object.is(a, b)) return 0;
  const [first, second] = new BigInt64Array(new Float64Array([a, b]).buffer);
  return Math.abs(Number(first - second));
}

/** The results of a recorded call, and what they should be, as two lists. */
export function repeatCall(call, perform) {
  return {
    actual: Array.from({ length: call.repeat ?? 1 }, perform),
    expected: call.repeat ? (call.out ?? Array(call.repeat).fill(undefined)) : [call.out],
  };
}
