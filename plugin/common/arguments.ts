/** A short rendering of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty array' : `an array of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export const listOf = (values: readonly unknown[]): string => values.map(describe).join(', ');

/** The error for a bad argument: a RangeError if it has the right type, else a TypeError. */
export function badArgument(
  call: string,
  expected: string,
  value: unknown,
  hasRightType: boolean = typeof value === 'number',
): Error {
  return new (hasRightType ? RangeError : TypeError)(`${call}: ${expected}, but got ${describe(value)}`);
}

export function checkFinite(call: string, name: string, value: number): void {
  if (!Number.isFinite(value)) throw badArgument(call, `${name} must be a finite number`, value);
}

export function checkNonNegative(call: string, name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) {
    throw badArgument(call, `${name} must be a finite number, 0 or more`, value);
  }
}

export function checkInteger(
  call: string,
  name: string,
  value: number,
  min: number = -Number.MAX_SAFE_INTEGER,
  max: number = Number.MAX_SAFE_INTEGER,
): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw badArgument(call, `${name} must be a whole number from ${min} to ${max}`, value);
  }
}

export function checkProbability(call: string, value: number): void {
  checkRange(call, 'the probability', value, 0, 1);
}

export function checkRange(call: string, name: string, value: number, min: number, max: number): void {
  if (!(typeof value === 'number' && value >= min && value <= max)) {
    throw badArgument(call, `${name} must be a number from ${min} to ${max}`, value);
  }
}

export function checkBoolean(call: string, name: string, value: boolean): void {
  if (typeof value !== 'boolean') throw badArgument(call, `${name} must be true or false`, value, false);
}

export function checkOrder<T extends number | bigint>(call: string, min: T, max: T): void {
  if (min > max) throw new RangeError(`${call}: min must not be above max, but got ${min} and ${max}; swap them`);
}

export function checkFunction(call: string, name: string, value: unknown): void {
  if (typeof value !== 'function') throw badArgument(call, `${name} must be a function`, value, false);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A misspelt option would otherwise be ignored without a word. */
export function checkOptions(call: string, options: object, known: readonly string[]): void {
  if (!isRecord(options)) throw badArgument(call, `options must be { ${known.join(', ')} }`, options, false);
  for (const name in options) {
    if (!known.includes(name)) throw badArgument(call, `the options are ${known.join(', ')}`, name, false);
  }
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Signed or unsigned: other systems write the same 32 bits either way. */
export function isWord(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= -(2 ** 31) && (value as number) < 2 ** 32;
}

export function checkWords(call: string, name: string, words: ArrayLike<number>): void {
  if (!isList(words) || words.length === 0) {
    throw badArgument(call, `${name} must be an array of one or more 32-bit integers`, words, isList(words));
  }
  for (let i = 0; i < words.length; i++) {
    if (!isWord(words[i])) throw badArgument(call, `${name}[${i}] must be a 32-bit integer`, words[i]);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
