import { messageOf } from '../../checks/arguments.js';

/** What a page leaves for itself when it loads again to play a replay. */
export interface Handoff {
  /** Left out if the page passes this replay to `recordGame` anyway. */
  replay?: unknown;
  /** Record, whatever replay the page passes. */
  isLive?: boolean;
  tick?: number;
  speed?: number;
  isPaused?: boolean;
}

const KEY = 'phaser-twister:watch';

let taken: Handoff | undefined;

export function reloadWith(handoff: Handoff): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(handoff));
  } catch (error) {
    throw new RangeError(
      `The replay does not fit in sessionStorage, which carries it over the reload. Pass it as recordGame({ replay }). (${messageOf(error)})`,
    );
  }
  location.reload();
}

/** It is kept until a game starts, as React's strict mode makes one game only to throw it away. */
export function peekHandoff(): Handoff | undefined {
  try {
    const text = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    if (text) taken = JSON.parse(text);
  } catch {
    // Where storage is blocked, nothing can have been left there.
  }
  return taken;
}

export function forgetHandoff(): void {
  taken = undefined;
}
