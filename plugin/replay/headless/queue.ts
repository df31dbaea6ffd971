import { processLimit } from './process-limit.js';

const waiting: Set<() => void> = new Set();
let running = 0;

/** Runs `work` when a process is free. Games from `openGame` do not count, as they may stay open for ever. */
export async function inTurn<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  signal?.throwIfAborted();
  if (running < processLimit()) running++;
  else await handedOver(signal);
  try {
    return await work();
  } finally {
    const [next] = waiting;
    if (waiting.delete(next)) next();
    else running--;
  }
}

function handedOver(signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = (): unknown => waiting.delete(begin) && reject(signal?.reason);
    const begin = (): void => resolve(signal?.removeEventListener('abort', leave));
    waiting.add(begin);
    signal?.addEventListener('abort', leave);
  });
}
