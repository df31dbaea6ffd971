import type { Scalar } from '../../format/format.js';
import type { Intercept, Session } from '../session.js';

const STORES = ['localStorage', 'sessionStorage'] as const;
/** Recorded in place of a value that the game wrote itself. */
const AS_WRITTEN = true;

type StoreName = (typeof STORES)[number];

/** Does `work` while recording, and throws in playback if it threw then, as blocked or full storage does. */
function attempt(session: Session, name: string, work: () => void): void {
  let thrown: unknown;
  const failure = session.reads.usually<string>('storage', name, [''], () => {
    try {
      work();
      return '';
    } catch (error) {
      thrown = error;
      return (error as Error).name;
    }
  });
  if (failure) throw thrown ?? new DOMException(`The ${name} failed in the recorded game`, failure);
}

/** Opens the real store only when needed, so that playback works where storage is blocked. */
function standInFor(session: Session, name: StoreName): Storage {
  const real = (): Storage => session.withRealPage(() => globalThis[name]);
  const written = new Map<string, string | null>();
  let isCleared = false;

  const write = (work: (store: Storage) => void): void => {
    if (session.isInGame) attempt(session, `writing to ${name}`, () => work(real()));
    else work(real());
  };
  const getItem = (anyKey: unknown): string | null => {
    const key = String(anyKey);
    const live = (): string | null => real().getItem(key);
    if (!session.isInGame || !(isCleared || written.has(key)))
      return session.reads.value('storage', `${name}.${key}`, live, null);
    // The page or another tab may have changed it since. Format 1 holds every value, under the first name.
    const own = written.get(key) ?? null;
    const series = `${name}.${key}${session.has('outsideChanges') ? ', changed from outside' : ''}`;
    const value = session.reads.usually<Scalar>('storage', series, [AS_WRITTEN], () => live() === own || live());
    return typeof value === 'boolean' ? own : (value as string | null);
  };
  const keys = (): string[] =>
    JSON.parse(session.reads.value('storage', `keys of ${name}`, () => JSON.stringify(Object.keys(real())), '[]'));
  const methods = {
    getItem,
    key: (index: number): string | null => keys()[index] ?? null,
    setItem(key: unknown, value: unknown): void {
      const [name, text] = [String(key), String(value)];
      write((store) => store.setItem(name, text));
      if (session.isInGame) written.set(name, text);
    },
    removeItem(key: unknown): void {
      write((store) => store.removeItem(String(key)));
      if (session.isInGame) written.set(String(key), null);
    },
    clear(): void {
      write((store) => store.clear());
      if (!session.isInGame) return;
      written.clear();
      isCleared = true;
    },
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
    has: (target, key) => key in target || getItem(key) !== null,
    ownKeys: keys,
    getOwnPropertyDescriptor(_target, key) {
      const value = getItem(key);
      return value === null ? undefined : { value, configurable: true, enumerable: true, writable: true };
    },
  });
}

/** What the game finds in storage is recorded. In playback it reads that, and its writes go nowhere. */
export const storage: Intercept = (session, patches) => {
  if (typeof Storage === 'undefined') return;
  const [local, ofSession] = STORES.map((name) => {
    const store = standInFor(session, name);
    patches.wrapProperty(globalThis, name, {
      get(live) {
        if (!session.isInGame) return live();
        attempt(session, `opening of ${name}`, live);
        // A web view with storage turned off gives null.
        return session.reads.usually<boolean>('storage', `lack of ${name}`, [false], () => !live()) ? null : store;
      },
    });
    return store;
  });
  // For a store that a module took hold of before the run began.
  for (const method of ['getItem', 'setItem', 'removeItem', 'clear', 'key'] as const) {
    patches.wrap(Storage.prototype, method, (proceed, args, store) => {
      if (!session.isInGame) return proceed();
      const isOfSession =
        store === ofSession || (store !== local && store === session.withRealPage(() => sessionStorage));
      return Reflect.apply((isOfSession ? ofSession : local)[method], undefined, args);
    });
  }
  // Cookies are never recorded, as one read would put every login in the replay.
  patches.wrapProperty(document, 'cookie', {
    set: (write, value) => (session.isPlaying && session.isInGame) || write(value),
  });
};
