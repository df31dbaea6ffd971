import type { Untyped } from '../../page/patches.js';

/** An object with these members, on which any other method exists and does nothing. */
export function inert<T extends object>(members: T, invent: (name: string) => unknown = () => () => {}): T & Untyped {
  return new Proxy(members, {
    get(target: Untyped, name) {
      // `then` would make it look like a promise.
      if (typeof name === 'string' && name !== 'then' && !(name in target)) target[name] = invent(name);
      return target[name];
    },
  });
}
