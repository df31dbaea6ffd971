import { Patches } from '../../../../common/patches.js';
import { protectDatabases } from './databases.js';
import { protectNetwork } from './network.js';
import { protectCookies, protectStorage } from './storage.js';

/**
 * Keeps the page from changing what the viewer has stored, and from sending anything, until the result is undone.
 * That holds for the page's own code too, which cannot be told from a replayed game's after an `await` or in `pagehide`.
 */
export function makePageReadOnly(): Patches {
  const patches = new Patches();
  for (const protect of [protectStorage, protectCookies, protectDatabases, protectNetwork]) protect(patches);
  return patches;
}
