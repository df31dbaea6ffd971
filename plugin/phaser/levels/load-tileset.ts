import type * as Phaser from 'phaser';
import { TiledFiles } from '../../tiles/tiled/files.js';
import type { Tileset } from '../../tiles/tiled/model.js';
import type { TiledNode } from '../../tiles/tiled/nodes.js';
import { openTileset } from '../../tiles/tiled/tile-numbers.js';
import { imagesOf } from '../../tiles/tiled/tileset.js';
import { configsOf, type FileConfig, type LoadArguments } from '../loader/configs.js';
import type { StrictCache } from '../loader/strict-cache.js';
import { loadTiled } from './tiled-load.js';

export interface LoadedTileset {
  readonly tileset: Tileset;
  /** For `autotile`. */
  readonly file: TiledNode;
}

export const tilesetCacheOf = ({ custom }: Phaser.Cache.CacheManager): StrictCache<LoadedTileset> =>
  Reflect.get(custom, 'tileset') as StrictCache<LoadedTileset>;

export function loadTileset(
  this: Phaser.Loader.LoaderPlugin,
  ...given: LoadArguments<FileConfig>
): Phaser.Loader.LoaderPlugin {
  for (const config of configsOf('load.tileset', given)) {
    loadTiled(this, config, {
      type: 'tileset',
      extension: 'tsx',
      cache: tilesetCacheOf(this.cacheManager),
      open([path], read) {
        const files = new TiledFiles(read);
        const tileset = openTileset(files, path);
        return { value: { tileset, file: files.open(path, 'tileset') }, images: imagesOf(tileset), warnings: [] };
      },
    });
  }
  return this;
}
