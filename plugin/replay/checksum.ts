import { isList } from '../common/arguments.js';
import { finish, type HashState, mix, pushText, Tag } from '../random/hash.js';
import { inside, notPlain, type Place, plainKeys, topPlace } from './plain-data.js';

/** The first word of each value. Text brings its own, 2. */
const Kind = { null: 10, undefined: 11, false: 12, true: 13, number: 14, bigint: 15, list: 16, object: 17 } as const;

const BATCH = 256;
const KINDS_REMEMBERED = 8;
const doubleBits: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The keys of one kind of object, as it lists them and in order, and each as words. */
interface KeyOrder {
  readonly listed: readonly string[];
  readonly sorted: readonly string[];
  readonly spelt: readonly number[][];
}

/** Hashes data as it goes through it, a batch of words at a time. */
class Hasher {
  readonly #state: HashState = new Int32Array(4);
  readonly #batch: Int32Array = new Int32Array(BATCH);
  readonly #keyOrders: KeyOrder[] = [];
  #length = 0;
  #blocks = 0;

  sum(state: unknown): string {
    this.#state.fill(0);
    this.#length = 0;
    this.#blocks = 0;
    this.#value(state, undefined, 'state');
    while (this.#length % 4 > 0) this.#word(0);
    this.#flush();
    finish(this.#state, this.#blocks);
    return ((this.#state[0] >>> 0) * 2 ** 16 + (this.#state[1] >>> 16)).toString(36).padStart(10, '0');
  }

  #word(word: number): void {
    this.#batch[this.#length] = word;
    if (++this.#length === BATCH) this.#flush();
  }

  #flush(): void {
    const [state, batch] = [this.#state, this.#batch];
    for (let i = 0; i < this.#length; i += 4) mix(state, batch[i], batch[i + 1], batch[i + 2], batch[i + 3]);
    this.#blocks += this.#length / 4;
    this.#length = 0;
  }

  #text(text: string): void {
    this.#word(Tag.text);
    this.#word(text.length);
    for (let i = 0; i < text.length; i++) this.#word(text.charCodeAt(i));
  }

  #value(value: unknown, holder: Place | undefined, key: string | number): void {
    if (typeof value === 'number') {
      doubleBits.setFloat64(0, value);
      // Engines disagree on the bits of a NaN.
      const isNan = Number.isNaN(value);
      this.#word(Kind.number);
      this.#word(isNan ? 0x7ff80000 : doubleBits.getInt32(0));
      this.#word(isNan ? 0 : doubleBits.getInt32(4));
    } else if (typeof value === 'string') {
      this.#text(value);
    } else if (typeof value === 'boolean') {
      this.#word(value ? Kind.true : Kind.false);
    } else if (value === null || value === undefined) {
      this.#word(value === null ? Kind.null : Kind.undefined);
    } else if (typeof value === 'bigint') {
      this.#word(Kind.bigint);
      this.#text(value.toString());
    } else {
      const place = holder ? inside(holder, key) : topPlace('state');
      if (typeof value !== 'object') throw notPlain(place, `a ${typeof value}`);
      if (isList(value)) this.#list(value, place);
      else this.#record(value as Record<string, unknown>, place);
    }
  }

  #list(list: ArrayLike<unknown>, place: Place): void {
    // Named keys come after the indexes.
    if (Array.isArray(list) && !/^\d+$/.test(Object.keys(list).pop() ?? '0'))
      throw notPlain(place, 'an array with named fields');
    this.#word(Kind.list);
    this.#word(list.length);
    for (let i = 0; i < list.length; i++) this.#value(list[i], place, i);
  }

  #record(record: Record<string, unknown>, place: Place): void {
    const { sorted, spelt } = this.#keyOrderOf(plainKeys(record, place));
    // An undefined field counts as absent, as it will be after a trip through JSON.
    const values = sorted.map((key) => record[key]);
    this.#word(Kind.object);
    this.#word(values.includes(undefined) ? values.filter((value) => value !== undefined).length : values.length);
    for (let i = 0; i < values.length; i++) {
      if (values[i] === undefined) continue;
      const words = spelt[i];
      for (let j = 0; j < words.length; j++) this.#word(words[j]);
      this.#value(values[i], place, sorted[i]);
    }
  }

  /** A game's state is many objects of a few kinds, so their keys are sorted once. */
  #keyOrderOf(listed: string[]): KeyOrder {
    const keyOrders = this.#keyOrders;
    for (const order of keyOrders) {
      if (order.listed.length === listed.length && order.listed.every((key, i) => key === listed[i])) return order;
    }
    const sorted = [...listed].sort();
    const spelt = sorted.map((key) => {
      const words: number[] = [];
      pushText(words, key);
      return words;
    });
    if (keyOrders.unshift({ listed, sorted, spelt }) > KINDS_REMEMBERED) keyOrders.pop();
    return keyOrders[0];
  }
}

/** Taken while in use, as a getter in the state may itself call `checksum`. */
let idle: Hasher | undefined;

/**
 * A 48-bit fingerprint of plain data, as ten characters. It ignores the order of keys, and sees every bit of a number.
 * It catches accidents, not forgery.
 *
 * @throws TypeError, naming the place, for what it cannot see into: a class instance, Map, Set, function or cycle.
 */
export function checksum(state: unknown): string {
  const hasher = idle ?? new Hasher();
  idle = undefined;
  const sum = hasher.sum(state);
  idle = hasher;
  return sum;
}
