import type * as Phaser from 'phaser';
import { describe } from '../../common/arguments.js';
import type { LootTables } from '../../loot/loot-tables.js';
import { LootError } from '../../loot/rules/problems.js';
import { configsOf, type LoadArguments } from '../loader/configs.js';
import { addStrictCache, type StrictCache } from '../loader/strict-cache.js';
import { checkIsScenePlugin } from '../scene-plugin.js';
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
      loot(...file: LoadArguments<LootFileConfig>): this;
    }
  }

  namespace Cache {
    interface CacheManager {
      /** The files that `this.load.loot` has loaded. Needs `LootPlugin`. */
      loot: StrictCache<LootTables>;
    }
  }
}

function loadLoot(
  this: Phaser.Loader.LoaderPlugin,
  ...given: LoadArguments<LootFileConfig>
): Phaser.Loader.LoaderPlugin {
  for (const config of configsOf('load.loot', given)) this.addFile(new LootFile(this, config));
  return this;
}

const notLoaded = (key: string): LootError =>
  new LootError([`no loot file ${describe(key)} has loaded: call this.load.loot in preload, and check its URL`]);

/**
 * Adds `this.load.loot` and `this.cache.loot`. It is apart from `RngPlugin` so that a game with no loot ships no parser.
 *
 * @example plugins: { scene: [{ key: 'LootPlugin', plugin: LootPlugin }] }
 */
export class LootPlugin {
  constructor(scene: Phaser.Scene, pluginManager: Phaser.Plugins.PluginManager) {
    checkIsScenePlugin('LootPlugin', scene);
    pluginManager.game.cache.loot ??= addStrictCache(pluginManager.game.cache, 'loot', notLoaded);
    // Without the scene, only loaders made later would get the method.
    pluginManager.registerFileType('loot', loadLoot, scene);
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}
}
