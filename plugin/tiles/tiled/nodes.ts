import { describe, isRecord } from '../../common/arguments.js';

/** Part of a file, in the shape of Tiled's JSON. Nothing in it is checked yet, and numbers from XML are still text. */
export type TiledNode = Record<string, unknown>;

const MAX_LIST = 100_000;
export const MAX_NESTING = 32;

/** What is wrong with a file. The innermost reader that knows the file's path fills it in. */
export class TiledError extends Error {
  path?: string;

  /** @param fault What follows the file's name in a message, such as "is missing". */
  constructor(private readonly fault: string) {
    super();
  }

  override get message(): string {
    return `${this.path === undefined ? 'the file' : JSON.stringify(this.path)} ${this.fault}`;
  }
}

export const damaged = (cause: string): TiledError => new TiledError(`is damaged: ${cause}`);
export const tooLarge = (limit: string): TiledError => new TiledError(`is too large, at over ${limit}`);

export function numberIn(what: string, value: unknown, min: number = -1e9, max: number = 1e9): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (typeof number === 'number' && number >= min && number <= max) return number;
  throw damaged(`${what} is ${value === undefined ? 'missing' : describe(value)}`);
}

export function integerIn(what: string, value: unknown, min: number = 0, max: number = 2 ** 31): number {
  const number = numberIn(what, value, min, max);
  if (!Number.isInteger(number)) throw damaged(`${what} is ${describe(value)}`);
  return number;
}

/** XML writes some flags as 1, and some as true. */
export const isSet = (flag: unknown): boolean => flag === true || flag === 1 || flag === '1' || flag === 'true';

export function textIn(what: string, value: unknown): string {
  if (typeof value === 'object' && value !== null) throw damaged(`${what} is ${describe(value)}`);
  return String(value ?? '');
}

export function nodeIn(what: string, value: unknown): TiledNode {
  if (!isRecord(value)) throw damaged(`${what} is ${describe(value)}`);
  return value;
}

/** Tiled 1.0 keeps tiles in an object, by id. */
export function nodesIn(list: unknown = []): TiledNode[] {
  const nodes = isRecord(list) ? Object.entries(list).map(([id, node]) => ({ id, ...(node as object) })) : list;
  if (!Array.isArray(nodes) || !nodes.every(isRecord)) throw damaged(`${describe(list)} is no list of objects`);
  if (nodes.length > MAX_LIST) throw tooLarge(`${MAX_LIST} tiles or objects in one list`);
  return nodes;
}
