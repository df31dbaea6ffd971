import type { Patches } from '../../../common/patches.js';
import { STORE_NAMES, type StoreName } from '../format/read-lists.js';

export interface StorageRules {
  get(key: string): string | null;
  /** null removes the key. */
  set(key: string, value: string | null): void;
  clear(): void;
  keys(): string[];
  /** For `Object.keys`, which asks this of every key. */
  has(key: string): boolean;
}

/** What was written to a store, apart from the store itself. */
export class Writes {
  readonly #values: Map<string, string | null> = new Map();
  #isCleared = false;

  /** Null for a key that was removed, and undefined for one that was never touched. */
  get(key: string): string | null | undefined {
    return this.#values.has(key) || this.#isCleared ? (this.#values.get(key) ?? null) : undefined;
  }

  set(key: string, value: string | null): void {
    this.#values.set(key, value);
  }

  clear(): void {
    this.#values.clear();
    this.#isCleared = true;
  }

  keys(): string[] {
    return [...this.#values.keys()].filter((key) => this.#values.get(key) !== null);
  }
}

/** Which store each real one, and each of ours, is. */
const names: WeakMap<object, StoreName> = /* @__PURE__ */ new WeakMap();

/** An object that passes for a `Storage`. It is a proxy because `localStorage.best` goes round `getItem`. */
export function storageLike(name: StoreName, rules: StorageRules): Storage {
  const methods = {
    getItem: (key: unknown): string | null => rules.get(String(key)),
    key: (index: number): string | null => rules.keys()[index] ?? null,
    setItem: (key: unknown, value: unknown): void => rules.set(String(key), String(value)),
    removeItem: (key: unknown): void => rules.set(String(key), null),
    clear: (): void => rules.clear(),
  };
  const store: Storage = new Proxy(Object.create(Storage.prototype), {
    get(target, key) {
      if (key === 'length') return rules.keys().length;
      if (Object.hasOwn(methods, key)) return Reflect.get(methods, key);
      return typeof key === 'symbol' || key in target ? target[key] : (rules.get(key) ?? undefined);
    },
    set(_target, key, value) {
      methods.setItem(key, value);
      return true;
    },
    deleteProperty(_target, key) {
      methods.removeItem(key);
      return true;
    },
    has: (target, key) => key in target || methods.getItem(key) !== null,
    ownKeys: () => rules.keys(),
    // With a getter, so that listing the keys reads no value.
    getOwnPropertyDescriptor: (_target, key) =>
      rules.has(String(key)) ? { get: () => methods.getItem(key), configurable: true, enumerable: true } : undefined,
  });
  names.set(store, name);
  return store;
}

/** For a store that a module took hold of earlier: sends its methods' calls to the one that `storeFor` gives, if any. */
export function redirectHeldStores(patches: Patches, storeFor: (name: StoreName) => Storage | undefined): void {
  for (const name of STORE_NAMES) {
    try {
      names.set(globalThis[name], name);
    } catch {
      // Storage is blocked, so nothing can have taken hold of it.
    }
  }
  for (const method of ['getItem', 'setItem', 'removeItem', 'clear', 'key'] as const) {
    patches.wrap(Storage.prototype, method, (proceed, args, held) => {
      const store = storeFor(names.get(held) ?? 'localStorage');
      return store ? Reflect.apply(store[method], undefined, args) : proceed();
    });
  }
}
