import * as Phaser from 'phaser';
import { badArgument, describe, messageOf } from '../engine/checks.js';
import { LootTables } from '../tables/loot/loot-tables.js';
import { LootError } from '../tables/loot/problems.js';

declare module 'phaser' {
  interface Scene {
    /** The loot files that `this.load.loot` has loaded, from `LootPlugin`. */
    loot: LootPlugin;
  }

  namespace Loader {
    interface LoaderPlugin {
      /**
       * Queues a JSON, CSV or TSV loot file, for `this.loot.get(key)`. Needs `LootPlugin`.
       * A bad file emits `loaderror`, and loading goes on.
       */
      loot(key: string, url: string, xhrSettings?: Phaser.Types.Loader.XHRSettingsObject): this;
    }
  }
}

const TYPE = 'loot';

/** Why each key failed to load, for `get` to repeat. */
const failuresByCache: WeakMap<Phaser.Cache.BaseCache, Map<string, readonly string[]>> = /* @__PURE__ */ new WeakMap();

class LootFile extends Phaser.Loader.File {
  override onProcess(): void {
    try {
      this.data = LootTables.parse(this.xhrLoader?.response as ArrayBuffer);
    } catch (error) {
      // Throwing here would hang the loader, and `onProcessError` alone emits nothing.
      const problems = (error instanceof LootError ? error.problems : [messageOf(error)]).map(
        (problem) => `${this.url}: ${problem}`,
      );
      const cache = this.cache as Phaser.Cache.BaseCache;
      failuresByCache.set(cache, (failuresByCache.get(cache) ?? new Map()).set(this.key, problems));
      const failure = new LootError(problems);
      console.error(failure.message);
      this.loader.totalComplete--;
      this.loader.totalFailed++;
      try {
        this.loader.emit('loaderror', this, failure);
      } finally {
        this.onProcessError();
      }
      return;
    }
    this.onProcessComplete();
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
  const cache = this.cacheManager.addCustom(TYPE);
  // Bytes, as the browser would read a spreadsheet's Windows-1252 as broken UTF-8.
  this.addFile(new LootFile(this, { type: TYPE, cache, key, url, xhrSettings, responseType: 'arraybuffer' }));
  return this;
}

/**
 * Adds `this.load.loot` and `this.loot`. It is apart from `RngPlugin` so that a game with no loot ships no parser.
 *
 * @example plugins: { scene: [{ key: 'LootPlugin', plugin: LootPlugin, mapping: 'loot' }] }
 */
export class LootPlugin {
  readonly #game: Phaser.Game;

  constructor(scene: Phaser.Scene, pluginManager: Phaser.Plugins.PluginManager) {
    this.#game = pluginManager.game;
    // Without the scene, only loaders made later would get the method.
    pluginManager.registerFileType(TYPE, loadLoot, scene);
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}

  /**
   * The tables loaded under `key`, in any scene of the game. They live in `this.cache.custom.loot`.
   *
   * @throws LootError if the file was not loaded, with its problems if it was refused.
   */
  get(key: string): LootTables {
    const cache = this.#game.cache.addCustom(TYPE);
    if (cache.exists(key)) return cache.get(key);
    throw new LootError(
      failuresByCache.get(cache)?.get(key) ?? [
        `no loot file ${describe(key)} has loaded: call this.load.loot in preload, and check its URL`,
      ],
    );
  }
}
