import PQueue from 'p-queue';
import { processLimit } from './process-limit.js';

const queue: PQueue = new PQueue();

/** Runs `work` when a process is free. Games from `openGame` do not count, as they may stay open for ever. */
export function inTurn<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  queue.concurrency = processLimit();
  return queue.add(work, { signal });
}
