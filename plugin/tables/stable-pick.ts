import { badArgument } from '../common/arguments.js';
import { log } from '../common/math/log.js';
import { type Digest, hash, pushDouble, pushText, Tag } from '../random/hash.js';
import { isStreamKey, type Origin, pushKey, type StreamKey } from '../random/origin.js';

export interface Contender<T> {
  readonly value: T;
  readonly weight: number;
  readonly digest: Digest;
}

export function contendersOf<T>(weightByValue: ReadonlyMap<T, number>): Contender<T>[] {
  return Array.from(weightByValue, ([value, weight]) => {
    const words: number[] = [];
    if (typeof value === 'string') pushText(words, value);
    else if (Number.isFinite(value)) pushDouble(words, value as number);
    else throw badArgument('pickStable', "the table's values must be text or numbers", value);
    return { value, weight, digest: hash(words) };
  }).filter(({ weight }) => weight > 0);
}

/**
 * Weighted rendezvous hashing: each value runs a race whose time depends on nothing but itself, its weight and the
 * keys. The others' times stay as they are when it comes, goes or is retuned.
 */
export function stablePick<T>(origin: Origin, keys: readonly StreamKey[], contenders: readonly Contender<T>[]): T {
  const words = [...origin.digest, Tag.stablePick];
  for (const key of keys) {
    if (!isStreamKey(key)) throw badArgument('pickStable', 'a key must be text or a safe integer', key);
    pushKey(words, key);
  }
  const race = hash(words);
  let [winner] = contenders;
  let best = Number.POSITIVE_INFINITY;
  for (const contender of contenders) {
    const [high, low] = hash([...race, ...contender.digest]);
    const time = -log(((high >>> 5) * 2 ** 26 + (low >>> 6) + 1) * 2 ** -53) / contender.weight;
    if (time < best) [winner, best] = [contender, time];
  }
  return winner.value;
}
