import { messageOf } from '../../../common/arguments.js';
import { nodePort } from './node-port.js';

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

/** Begins the keys of sessionStorage that we write even while a replay plays. */
export const OUR_KEYS = 'phaser-twister:';

const KEY = `${OUR_KEYS}watch`;

let taken: Handoff | undefined;
let wasOpenedToPlay: boolean | undefined;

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

/** What the page left for itself in sessionStorage, if anything. Where storage is blocked, it can have left nothing. */
export function takeStored<T>(key: string): T | undefined {
  try {
    const text = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);
    return text ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** It is kept until a game starts, as React's strict mode makes one game only to throw it away. */
export function readHandoff(): Handoff | undefined {
  taken = takeStored(KEY) ?? taken;
  return taken;
}

/** Notes that `recordGame` has a replay to play, however that reached it. */
export function notePlayback(isPlaying: boolean): void {
  wasOpenedToPlay = isReplaying() || isPlaying;
}

/**
 * Whether this page was opened to play a replay, or is being run in Node. It is true even before `recordGame`, so that
 * the page can skip its login, its start button or the fetch of its seed.
 *
 * @example const seed = isReplaying() ? undefined : await fetchSeed();
 */
export function isReplaying(): boolean {
  if (wasOpenedToPlay === undefined) {
    const handoff = readHandoff();
    wasOpenedToPlay = nodePort() !== undefined || (handoff !== undefined && !handoff.isLive);
  }
  return wasOpenedToPlay;
}

export function forgetHandoff(): void {
  taken = undefined;
}
