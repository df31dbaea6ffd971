import type { DOMWindow } from 'jsdom';
import { type CanonicalSeed, shortSeed } from '../../random/seed.js';
import { bytesOf } from '../recorder/page/made-up.js';
import type { PageSession } from './page-session.js';

/** With no randomness, a seed that a page from before release 2.0 makes up can be told from one that it chooses. */
function withoutEntropy(window: DOMWindow): void {
  Object.assign(window.crypto, { getRandomValues: (array: ArrayBufferView) => bytesOf(array).fill(0) && array });
}

/** Opens the page as a new player would today, and gives the seed that it chooses, if it chooses one. */
export async function findOwnSeed(
  session: PageSession,
  ofRun: CanonicalSeed | undefined,
): Promise<CanonicalSeed | undefined> {
  try {
    const controls = await session.record(ofRun, { prepare: withoutEntropy });
    if (controls.seeds) return structuredClone(controls.seeds().own);
    const { seed } = controls.replay();
    return seed === shortSeed([0, 0]) ? undefined : structuredClone(seed);
  } finally {
    session.close();
  }
}
