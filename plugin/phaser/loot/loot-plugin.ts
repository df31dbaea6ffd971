import type * as Phaser from 'phaser';
import { badArgument, isRecord } from '../../checks/arguments.js';
import { checkIsScenePlugin } from '../scene-plugin.js';
import { addLootCache, type LootCache } from './loot-cache.js';
import { LootFile, type LootFileConfig } from './loot-file.js';

declare module 'phaser' {
  namespace Loader {
    interface LoaderPlugin {
      /**
       * Queues a JSON, CSV, TSV or XLSX loot file, for `this.cache.loot.get(key)`. Needs `LootPlugin`.
       * A bad file emits `loaderror`, and loading goes on.
       *
       * @example this.load.loot({ key: 'drops', url: 'drops.xlsx', columns: { Freq: 'weight' } })
       */
      loot(
        key: string | LootFileConfig | LootFileConfig[],
        url?: string,
        xhrSettings?: Phaser.Types.Loader.XHRSettingsObject,
      ): this;
    }
  }

  namespace Cache {
    interface CacheManager {
      /** The files that `this.load.loot` has loaded. Needs `LootPlugin`. */
      loot: LootCache;
    }
  }
}

function loadLoot(
  this: Phaser.Loader.LoaderPlugin,
  ...[key, url, xhrSettings]: Parameters<Phaser.Loader.LoaderPlugin['loot']>
): Phaser.Loader.LoaderPlugin {
  const configs = [key].flat().map((each) => (typeof each === 'string' ? { key: each, url, xhrSettings } : each));
  for (const config of configs) {
    if (!isRecord(config) || typeof config.key !== 'string') {
      throw badArgument('load.loot', 'pass a key and a URL, or objects such as { key, url }', config, false);
    }
    if (typeof (config.url ?? '') !== 'string')
      throw badArgument('load.loot', 'pass a key and a URL', config.url, false);
  }
  for (const config of configs) this.addFile(new LootFile(this, config));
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
    pluginManager.registerFileType('loot', loadLoot, scene);
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}
}
