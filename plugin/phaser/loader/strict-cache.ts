import type * as Phaser from 'phaser';

/** A cache that says why a key is missing, where Phaser's own would give undefined. */
export interface StrictCache<T> extends Phaser.Cache.BaseCache {
  /** @throws if the file was not loaded, with its problems if it was refused. */
  get(key: string): T;
  /** @internal */
  failures: Map<string, Error>;
}

export function addStrictCache<T>(
  caches: Phaser.Cache.CacheManager,
  name: string,
  notLoaded: (key: string) => Error,
): StrictCache<T> {
  const cache = caches.addCustom(name);
  const failures = new Map<string, Error>();
  const get = (key: string): T => {
    if (cache.exists(key)) return cache.entries.get(key);
    throw failures.get(key) ?? notLoaded(key);
  };
  // Phaser's own `remove` calls `get`.
  const removeLoaded = cache.remove.bind(cache);
  const remove = (key: string): Phaser.Cache.BaseCache => {
    failures.delete(key);
    return cache.exists(key) ? removeLoaded(key) : cache;
  };
  return Object.assign(cache, { get, remove, failures });
}

/** For a file that came but cannot be used. Throwing would hang the loader, and `onProcessError` alone emits nothing. */
export function refuseFile(file: Phaser.Loader.File, cache: StrictCache<unknown>, failure: Error): void {
  console.error(failure.message);
  cache.failures.set(file.key, failure);
  file.loader.totalComplete--;
  file.loader.totalFailed++;
  file.loader.emit('loaderror', file, failure);
}
