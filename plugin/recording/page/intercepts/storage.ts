import type { Intercept } from '../session.js';

type StoreName = 'localStorage' | 'sessionStorage';

/** What the game reads from storage is recorded. In playback it reads that, and its writes are dropped. */
export const storage: Intercept = (session, patches) => {
  if (typeof Storage === 'undefined') return;
  const isDropped = (): boolean => session.isPlaying && session.isInside;
  const real = (name: StoreName): Storage => session.aside(() => globalThis[name]);

  // Opened only when needed, so that playback works where storage is blocked.
  const standIn = (name: StoreName): Storage => {
    const keys = (): string[] =>
      JSON.parse(session.read('storage', `keys of ${name}`, () => JSON.stringify(Object.keys(real(name)))));
    const write =
      (method: 'setItem' | 'removeItem' | 'clear') =>
      (...args: unknown[]): void => {
        if (!isDropped()) session.aside(() => Reflect.apply(real(name)[method], real(name), args));
      };
    const getItem = (key: unknown): string | null =>
      session.read('storage', `${name}.${key}`, () => real(name).getItem(String(key)));
    const methods = {
      getItem,
      setItem: write('setItem'),
      removeItem: write('removeItem'),
      clear: write('clear'),
      key: (index: number): string | null => keys()[index] ?? null,
    };
    // `localStorage.best` goes round `getItem`.
    return new Proxy(Object.create(Storage.prototype), {
      get(target, key) {
        if (key === 'length') return keys().length;
        if (Object.hasOwn(methods, key)) return Reflect.get(methods, key);
        return typeof key === 'symbol' || key in target ? target[key] : (getItem(key) ?? undefined);
      },
      set(_target, key, value) {
        methods.setItem(key, value);
        return true;
      },
      deleteProperty(_target, key) {
        methods.removeItem(key);
        return true;
      },
      has: (target, key) => key in target || getItem(String(key)) !== null,
      ownKeys: keys,
      getOwnPropertyDescriptor(_target, key) {
        const value = getItem(String(key));
        return value === null ? undefined : { value, configurable: true, enumerable: true, writable: true };
      },
    });
  };

  const standIns = { localStorage: standIn('localStorage'), sessionStorage: standIn('sessionStorage') };
  for (const [name, store] of Object.entries(standIns)) {
    patches.wrapProperty(globalThis, name, { get: (live) => (session.isInside ? store : live()) });
  }
  // For a store that a module took hold of before the run began.
  for (const method of ['getItem', 'setItem', 'removeItem', 'clear', 'key'] as const) {
    patches.wrap(Storage.prototype, method, (proceed, args, store) => {
      if (!session.isInside) return proceed();
      const isSession = store === standIns.sessionStorage || store === real('sessionStorage');
      return Reflect.apply(standIns[isSession ? 'sessionStorage' : 'localStorage'][method], undefined, args);
    });
  }
  // Cookies are never recorded, as one read would put every login in the replay.
  patches.wrapProperty(document, 'cookie', { set: (write, value) => isDropped() || write(value) });
};
