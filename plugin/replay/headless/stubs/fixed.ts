import type { DOMWindow } from 'jsdom';
import { Rng } from '../../../random/rng.js';
import type { CanonicalSeed } from '../../../random/seed.js';
import { fillFrom, uuidFrom } from '../../recorder/page/made-up.js';
import type { Stores } from '../messages.js';

const DATE = Date.UTC(2026, 0, 1, 12);

/** For a script, the page too has a fixed date and seeded randomness, so that the same script gives the same replay. */
export function fixSurroundings(window: DOMWindow, seed: CanonicalSeed | undefined, stores: Stores): void {
  for (const [name, values] of Object.entries(stores))
    for (const [key, value] of Object.entries(values)) window[name].setItem(key, value);

  window.Date.now = () => DATE;
  window.Date = new Proxy(window.Date, {
    construct: (Native, args, subclass) => Reflect.construct(Native, args.length > 0 ? args : [DATE], subclass),
  });

  const rng = new Rng(seed ?? 0).derive('__PAGE');
  window.Math.random = () => rng.float();
  Object.assign(window.crypto, {
    randomUUID: () => uuidFrom(rng),
    getRandomValues: (array: ArrayBufferView) => fillFrom(rng, array),
  });
}
