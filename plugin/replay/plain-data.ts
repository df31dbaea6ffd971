import { isList } from '../common/arguments.js';

const MAX_DEPTH = 200;

/** A place in some data, kept as a chain so that it costs little until a message needs it. */
export interface Place {
  readonly holder: Place | undefined;
  readonly key: string | number;
  readonly depth: number;
}

export function topPlace(name: string): Place {
  return { holder: undefined, key: name, depth: 0 };
}

export function inside(holder: Place, key: string | number): Place {
  if (holder.depth === MAX_DEPTH) throw notPlain(holder, `nested more than ${MAX_DEPTH} deep, or holds itself`);
  return { holder, key, depth: holder.depth + 1 };
}

function spell({ holder, key }: Place): string {
  if (!holder) return String(key);
  return spell(holder) + (typeof key === 'number' ? `[${key}]` : `.${key}`);
}

export function notPlain(place: Place, what: string): TypeError {
  return new TypeError(
    `${spell(place).slice(0, 120)} is ${what}: use plain objects, arrays, numbers, text and booleans`,
  );
}

/** The keys of a plain object. Refuses any object that may hold more than its keys show. */
export function plainKeys(object: object, place: Place): string[] {
  const prototype = Object.getPrototypeOf(object);
  // Comparing only with Object.prototype would refuse objects from another frame.
  const isPlain =
    prototype === Object.prototype ||
    prototype === null ||
    (Object.getPrototypeOf(prototype) === null && Object.keys(prototype).length === 0);
  if (!isPlain) throw notPlain(place, `an instance of ${prototype.constructor?.name || 'a class'}`);
  const keys = Object.keys(object);
  if (keys.length !== Object.getOwnPropertyNames(object).length || Object.getOwnPropertySymbols(object).length > 0)
    throw notPlain(place, 'an object with hidden or symbol keys');
  return keys;
}

/** A deep copy of state that `checksum` accepts. An object held in two places is still one object in the copy. */
export function copyState<T>(state: T): T {
  const copies = new Map<object, unknown>();
  const copyContents = (value: object): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    // Not its own `slice`, which for a Node Buffer shares the memory.
    if (isList(value)) return Int8Array.prototype.slice.call(value);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)]));
  };
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!copies.has(value)) copies.set(value, copyContents(value));
    return copies.get(value);
  };
  return copy(state) as T;
}

/** JSON with its keys in order. Refuses what `JSON.stringify` would silently change, but for -0 and undefined fields. */
export function toJson(value: unknown, place: Place): string {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return JSON.stringify(value);
  if (typeof value !== 'object')
    throw notPlain(place, `${typeof value === 'number' ? value : `of type ${typeof value}`}, which JSON cannot hold`);
  if (Array.isArray(value)) return `[${Array.from(value, (each, i) => toJson(each, inside(place, i))).join()}]`;
  const record = value as Record<string, unknown>;
  const keys = plainKeys(record, place)
    .filter((key) => record[key] !== undefined)
    .sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${toJson(record[key], inside(place, key))}`).join()}}`;
}
