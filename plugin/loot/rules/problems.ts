import { distance } from 'fastest-levenshtein';
import { describe } from '../../common/arguments.js';
import { MOST_LISTED, ProblemsError } from '../../common/problem-list.js';

/** Loot tables that cannot be used, or a roll that lacks a context value. */
export class LootError extends ProblemsError {
  override readonly name = 'LootError';
}

/** Thrown by the reader of one value, for `Problems.attempt` to put a place to. Not an Error: it needs no stack. */
export class Fault {
  constructor(readonly cause: string) {}
}

export function badValue(field: string, value: unknown, advice: string): Fault {
  return new Fault(`${field} is ${describe(value)}: ${advice}`);
}

/** Gathers a file's problems, so that they can be reported together. */
export class Problems {
  /** What is valid, but probably not meant. */
  readonly warnings: string[] = [];
  readonly #found: string[] = [];
  #suggestions = 0;

  warn(place: string, cause: string): void {
    this.warnings.push(`${place}: ${cause}`);
  }

  add(place: string, cause: string): void {
    this.#found.push(`${place}: ${cause}`);
  }

  /** What `read` returns, or undefined once its Fault is noted. */
  attempt<T>(place: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.add(place, error.cause);
      return undefined;
    }
  }

  /** Searching costs time in the number of names, so only the first problems get a suggestion. */
  suggest(name: string, names: Iterable<string>): string {
    return this.#suggestions++ < MOST_LISTED ? didYouMean(name, names) : '';
  }

  throwIfAny(): void {
    const rowOf = (problem: string): number => Number(/^row (\d+)/.exec(problem)?.[1] ?? Number.MAX_SAFE_INTEGER);
    if (this.#found.length > 0) throw new LootError(this.#found.sort((a, b) => rowOf(a) - rowOf(b)));
  }
}

/** Edits between two names, where swapping two letters counts as one. */
export function editsBetween(a: string, b: string): number {
  const edits = distance(a.slice(0, 64), b.slice(0, 64));
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}

export function didYouMean(name: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let fewest = Number.POSITIVE_INFINITY;
  for (const candidate of names) {
    const edits = editsBetween(name.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest) [nearest, fewest] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` (the nearest is ${describe(nearest)})`;
}
