import { describe, messageOf } from '../../../common/arguments.js';
import type { Dump } from './state.js';

const MOST_VALUES = 10_000;
const MOST_CHARACTERS = 200_000;
const DEEPEST = 32;

export function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/**
 * Every value in what a game's `state` function gives, as text, under a path such as `state.hero.x`.
 *
 * @throws TypeError naming the field that throws, is not plain data, or passes a limit.
 */
export function dumpOfState(read: () => unknown): Dump {
  const dump: Dump = new Map();
  let [values, characters] = [0, 0];
  const add = (path: string, get: () => unknown, depth: number): void => {
    const refuse = (cause: string): TypeError => new TypeError(`${path.slice(0, 200)} ${cause}`);
    let value: unknown;
    try {
      value = get();
    } catch (error) {
      throw refuse(`threw: ${messageOf(error)}`);
    }
    if (++values > MOST_VALUES) throw refuse(`is past the limit of ${MOST_VALUES} values`);
    if (value === undefined) return;
    if (isPlain(value)) {
      if (depth === DEEPEST) throw refuse('holds itself, or is nested too deep');
      const holder = value;
      if (Array.isArray(holder)) {
        dump.set(`${path}.length`, String(holder.length));
        for (let i = 0; i < holder.length; i++) add(`${path}[${i}]`, () => holder[i], depth + 1);
      } else for (const key of Object.keys(holder)) add(`${path}.${key}`, () => Reflect.get(holder, key), depth + 1);
      return;
    }
    if (value !== null && !/^(string|number|boolean)$/.test(typeof value)) {
      const kind = typeof value === 'object' ? `a ${value.constructor?.name}` : describe(value);
      throw refuse(`is ${kind}, not plain data; give the numbers and text in it that matter`);
    }
    characters += typeof value === 'string' ? value.length : 0;
    if (characters > MOST_CHARACTERS) throw refuse(`is past the limit of ${MOST_CHARACTERS} characters of text`);
    dump.set(path, typeof value === 'string' ? JSON.stringify(value) : String(value));
  };
  add('state', read, 0);
  return dump;
}
