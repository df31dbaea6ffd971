import type { Patches } from '../../../../common/patches.js';
import { STORE_NAMES, type StoreName } from '../../format/read-lists.js';
import { OUR_KEYS } from '../handoff.js';
import { redirectHeldStores, storageLike, Writes } from '../storage-like.js';

/** It shows the viewer's values and the page's own writes, and keeps those writes in memory. */
function scratchCopy(
  name: StoreName,
  real: Storage,
  native: Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>,
): Storage {
  const writes = new Writes();
  const isOurs = (key: string): boolean => name === 'sessionStorage' && key.startsWith(OUR_KEYS);
  const get = (key: string): string | null => {
    const written = isOurs(key) ? undefined : writes.get(key);
    return written === undefined ? native.getItem.call(real, key) : written;
  };
  const has = (key: string): boolean => get(key) !== null;
  return storageLike(name, {
    get,
    has,
    set(key, value) {
      if (!isOurs(key)) writes.set(key, value);
      else if (value === null) native.removeItem.call(real, key);
      else native.setItem.call(real, key, value);
    },
    clear: () => writes.clear(),
    keys: () => [...new Set([...Object.keys(real).filter(has), ...writes.keys()])],
  });
}

export function protectStorage(patches: Patches): void {
  if (typeof Storage === 'undefined') return;
  const { getItem, setItem, removeItem } = Storage.prototype;
  const copies = new Map<StoreName, Storage>();
  redirectHeldStores(patches, (name) => copies.get(name));
  for (const name of STORE_NAMES) {
    try {
      const real = globalThis[name];
      if (real) copies.set(name, scratchCopy(name, real, { getItem, setItem, removeItem }));
    } catch {
      // Storage is blocked, so nothing can be written to it.
    }
    patches.wrapProperty(globalThis, name, { get: (live) => copies.get(name) ?? live() });
  }
}

export function protectCookies(patches: Patches): void {
  patches.wrapProperty(document, 'cookie', { set() {} });
  for (const name of ['set', 'delete']) patches.wrap(Reflect.get(globalThis, 'cookieStore'), name, async () => {});
}
