import { Socket } from 'node:net';
import threads from 'node:worker_threads';

/** An iframe has jsdom's own requests, and a synchronous one runs in a thread. Call this before jsdom is loaded. */
export function cutOffNetwork(): void {
  function refuse(): never {
    throw new Error('A game in Node has no network');
  }
  Socket.prototype.connect = refuse;
  Object.assign(threads, { Worker: refuse });
}
