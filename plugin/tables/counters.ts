import { badArgument } from '../common/arguments.js';
import type { Counters } from '../random/stream.js';

export function checkTableName(call: string, name: string): void {
  if (typeof name !== 'string' || name === '') {
    throw badArgument(call, 'pass a name first, under which streams will remember it', name, name === '');
  }
}

/** Leaves out a zero, so that snapshots stay small and equal states look equal. */
export function setCounter(counters: Counters, name: string, count: number): void {
  if (count === 0) counters.delete(name);
  else counters.set(name, count);
}
