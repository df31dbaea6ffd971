import type * as Phaser from 'phaser';
import { describe } from '../../checks/arguments.js';
import type { LootTables } from '../../loot/loot-tables.js';
import { LootError } from '../../loot/rules/problems.js';

export interface LootCache extends Phaser.Cache.BaseCache {
  /** @throws LootError if the file was not loaded, with its problems if it was refused. */
  get(key: string): LootTables;
  /** @internal */
  failures: Map<string, LootError>;
}

/** A cache that says why a key is missing, where Phaser's own would give undefined. */
export function addLootCache(caches: Phaser.Cache.CacheManager): LootCache {
  const cache = caches.addCustom('loot');
  const failures = new Map<string, LootError>();
  const get = (key: string): LootTables => {
    if (cache.exists(key)) return cache.entries.get(key);
    throw (
      failures.get(key) ??
      new LootError([`no loot file ${describe(key)} has loaded: call this.load.loot in preload, and check its URL`])
    );
  };
  // Phaser's own `remove` calls `get`.
  const removeLoaded = cache.remove.bind(cache);
  const remove = (key: string): Phaser.Cache.BaseCache => {
    failures.delete(key);
    return cache.exists(key) ? removeLoaded(key) : cache;
  };
  return Object.assign(cache, { get, remove, failures });
}
