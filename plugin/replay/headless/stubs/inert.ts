import { ofPage } from './realm.js';

/** An object with these members, on which any other method exists and does nothing. */
export function inert<T extends object>(
  members: T,
  invent: (name: string) => unknown = () => () => {},
): T & Record<string, unknown> {
  return new Proxy<T & Record<string, unknown>>(ofPage(members) as T & Record<string, unknown>, {
    get(target: Record<string | symbol, unknown>, name) {
      // `then` would make it look like a promise.
      if (typeof name === 'string' && name !== 'then' && !(name in target)) target[name] = invent(name);
      return target[name];
    },
  });
}

export const inertClass = (construct = (): object => inert({})): object => new Proxy(class {}, { construct });
