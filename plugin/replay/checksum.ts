import { isList } from '../checks/arguments.js';
import { hash, pushDouble, pushText } from '../random/hash.js';
import { inside, notPlain, type Place, plainKeys, topPlace } from './plain-data.js';

/** The first word of each value. Text brings its own, 2. */
const Kind = { null: 10, undefined: 11, false: 12, true: 13, number: 14, bigint: 15, list: 16, object: 17 } as const;

function pushValue(words: number[], value: unknown, place: Place): void {
  if (typeof value === 'number') {
    words.push(Kind.number);
    pushDouble(words, value);
  } else if (typeof value === 'string') {
    pushText(words, value);
  } else if (value === null || value === undefined || typeof value === 'boolean') {
    words.push(Kind[`${value}`]);
  } else if (typeof value === 'bigint') {
    words.push(Kind.bigint);
    pushText(words, value.toString());
  } else if (typeof value !== 'object') {
    throw notPlain(place, `a ${typeof value}`);
  } else if (isList(value)) {
    pushList(words, value, place);
  } else {
    const record = value as Record<string, unknown>;
    // An undefined field counts as absent, as it will be after a trip through JSON.
    const keys = plainKeys(record, place).filter((key) => record[key] !== undefined);
    words.push(Kind.object, keys.length);
    for (const key of keys) {
      pushText(words, key);
      pushValue(words, record[key], inside(place, key));
    }
  }
}

function pushList(words: number[], list: ArrayLike<unknown>, place: Place): void {
  // Named keys come after the indexes.
  if (Array.isArray(list) && !/^\d+$/.test(Object.keys(list).pop() ?? '0'))
    throw notPlain(place, 'an array with named fields');
  words.push(Kind.list, list.length);
  for (let i = 0; i < list.length; i++) pushValue(words, list[i], inside(place, i));
}

/**
 * A 48-bit fingerprint of plain data, as ten characters. It ignores the order of keys, and sees every bit of a number.
 * It catches accidents, not forgery.
 *
 * @throws TypeError, naming the place, for what it cannot see into: a class instance, Map, Set, function or cycle.
 */
export function checksum(state: unknown): string {
  const words: number[] = [];
  pushValue(words, state, topPlace('state'));
  const [high, low] = hash(words);
  return ((high >>> 0) * 2 ** 16 + (low >>> 16)).toString(36).padStart(10, '0');
}
