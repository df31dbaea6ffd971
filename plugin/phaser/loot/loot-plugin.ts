import type * as Phaser from 'phaser';
import { badArgument, describe, messageOf } from '../../checks/arguments.js';
import { LootTables } from '../../loot/loot-tables.js';
import { LootError } from '../../loot/rules/problems.js';
import { phaser } from '../library.js';
import { checkIsScenePlugin } from '../scene-plugin.js';

declare module 'phaser' {
  namespace Loader {
    interface LoaderPlugin {
      /**
       * Queues a JSON, CSV or TSV loot file, for `this.cache.loot.get(key)`. Needs `LootPlugin`.
       * A bad file emits `loaderror`, and loading goes on.
       */
      loot(key: string, url: string, xhrSettings?: Phaser.Types.Loader.XHRSettingsObject): this;
    }
  }

  namespace Cache {
    interface CacheManager {
      /** The files that `this.load.loot` has loaded. Needs `LootPlugin`. */
      loot: LootCache;
    }
  }
}

interface LootCache extends Phaser.Cache.BaseCache {
  /** @throws LootError if the file was not loaded, with its problems if it was refused. */
  get(key: string): LootTables;
  /** @internal */
  failures: Map<string, LootError>;
}

const TYPE = 'loot';

/** A cache that says why a key is missing, where Phaser's own would give undefined. */
function addLootCache(caches: Phaser.Cache.CacheManager): LootCache {
  const cache = caches.addCustom(TYPE);
  const failures = new Map<string, LootError>();
  const get = (key: string): LootTables => {
    if (cache.exists(key)) return cache.entries.get(key);
    throw (
      failures.get(key) ??
      new LootError([`no loot file ${describe(key)} has loaded: call this.load.loot in preload, and check its URL`])
    );
  };
  return Object.assign(cache, { get, failures });
}

class LootFile extends phaser.Loader.File {
  override onProcess(): void {
    try {
      this.data = LootTables.parse(this.xhrLoader?.response as ArrayBuffer);
    } catch (error) {
      const problems = error instanceof LootError ? error.problems : [messageOf(error)];
      this.fail(new LootError(problems.map((problem) => `${this.url}: ${problem}`)));
      return;
    }
    this.onProcessComplete();
  }

  // Throwing would hang the loader, and `onProcessError` alone emits nothing.
  private fail(failure: LootError): void {
    console.error(failure.message);
    (this.cache as LootCache).failures.set(this.key, failure);
    this.loader.totalComplete--;
    this.loader.totalFailed++;
    try {
      this.loader.emit('loaderror', this, failure);
    } finally {
      this.onProcessError();
    }
  }
}

function loadLoot(
  this: Phaser.Loader.LoaderPlugin,
  key: string,
  url: string,
  xhrSettings?: Phaser.Types.Loader.XHRSettingsObject,
): Phaser.Loader.LoaderPlugin {
  if (typeof key !== 'string' || typeof url !== 'string') {
    throw badArgument('load.loot', 'pass a key and a URL', typeof key === 'string' ? url : key, false);
  }
  // Bytes, as the browser would read a spreadsheet's Windows-1252 as broken UTF-8.
  this.addFile(
    new LootFile(this, {
      type: TYPE,
      cache: this.cacheManager.loot,
      key,
      url,
      xhrSettings,
      responseType: 'arraybuffer',
    }),
  );
  return this;
}

/**
 * Adds `this.load.loot` and `this.cache.loot`. It is apart from `RngPlugin` so that a game with no loot ships no parser.
 *
 * @example plugins: { scene: [{ key: 'LootPlugin', plugin: LootPlugin }] }
 */
export class LootPlugin {
  constructor(scene: Phaser.Scene, pluginManager: Phaser.Plugins.PluginManager) {
    checkIsScenePlugin('LootPlugin', scene);
    pluginManager.game.cache.loot ??= addLootCache(pluginManager.game.cache);
    // Without the scene, only loaders made later would get the method.
    pluginManager.registerFileType(TYPE, loadLoot, scene);
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}
}
