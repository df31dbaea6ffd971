// A stored replay verifies in the build that recorded it, which may hold an older release of this package.

import type { DOMWindow } from 'jsdom';
import { type CanonicalSeed, shortSeed } from '../../random/seed.js';
import type { GameReplay } from '../recorder/format/format.js';
import { bytesOf } from '../recorder/page/made-up.js';
import type { Controls, Success } from '../recorder/page/node-port.js';

// Format 1, from release 1.1: the page can play, but not record in Node.

export const CANNOT_RECORD = 'build the game with phaser-twister 1.2 or later';

export const canOnlyPlay = ({ seeds }: Success, { version }: GameReplay): boolean => !seeds && version === 1;

// Format 2, from releases 1.2 to 1.4: the page tells neither its seeds, nor what it waits for.

/** With no randomness, a seed that the page makes up can be told from one that it chooses. */
export function withoutEntropy(window: DOMWindow): void {
  Object.assign(window.crypto, { getRandomValues: (array: ArrayBufferView) => bytesOf(array).fill(0) && array });
}

/** For a page that was opened `withoutEntropy`. */
export function seedChosenBy(controls: Controls): CanonicalSeed | undefined {
  const { seed } = controls.replay();
  return seed === shortSeed([0, 0]) ? undefined : seed;
}

const UNNAMED = { name: 'an image, a font or a waitFor' };

export const unnamedArrivals = (count: number): { name: string }[] => (count > 0 ? [UNNAMED] : []);
