import type { Stub } from './stub.js';

/** Playback waits no longer than this for anything. */
const LONGEST_MS = 20_000;

/** Keeps `folder.timers`, so that a verifier can tell when the page has nothing left to wait for. */
export const addPageTimers: Stub = (window, folder) => {
  for (const [set, clear, kind] of [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
  ]) {
    const [start, stop] = [window[set], window[clear]];
    window[set] = (callback: unknown, ms: number = 0, ...args: unknown[]): number => {
      if (folder.isGamesTurn() || typeof callback !== 'function' || ms > LONGEST_MS)
        return start(callback, ms, ...args);
      const fire = (...values: unknown[]): void => {
        if (set !== 'setInterval') folder.timers.delete(`${kind} ${id}`);
        callback.apply(window, values);
      };
      const id: number = start(fire, ms, ...args);
      folder.timers.add(`${kind} ${id}`);
      return id;
    };
    window[clear] = (id: number): void => {
      folder.timers.delete(`${kind} ${id}`);
      stop(id);
    };
  }
};
