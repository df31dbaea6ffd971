import type * as Phaser from 'phaser';
import { describe } from '../../common/arguments.js';
import type { RoomSet } from '../../levels/rooms/room-set.js';
import { RoomError } from '../../levels/rooms/set/problems.js';
import type { StitchedLevel } from '../../levels/rooms/types.js';
import type { Level } from '../../levels/types.js';
import type { FileConfig, LoadArguments } from '../loader/configs.js';
import { addStrictCache, type StrictCache } from '../loader/strict-cache.js';
import { checkIsScenePlugin } from '../scene-plugin.js';
import { addLevel, type LevelView, type RoomsView } from './add-level.js';
import type { LevelViewOptions } from './autotiled-map.js';
import { loadRooms, type RoomsFileConfig } from './load-rooms.js';
import { loadTileset, tilesetCacheOf } from './load-tileset.js';

declare module 'phaser' {
  namespace Loader {
    interface LoaderPlugin {
      /**
       * Queues a Tiled world, an LDtk project or a list of maps, with their tilesets and images, for `this.cache.rooms.get(key)`. Needs
       * `LevelPlugin`. A bad file emits `loaderror`, and loading goes on.
       *
       * @example this.load.rooms('crypt', 'rooms/crypt.world')
       */
      rooms(...file: LoadArguments<RoomsFileConfig>): this;

      /**
       * Queues a Tiled tileset, as XML or JSON, with its image, for `this.add.level`. Needs `LevelPlugin`.
       *
       * @example this.load.tileset('desert', 'desert.tsx')
       */
      tileset(...file: LoadArguments<FileConfig>): this;
    }
  }

  namespace Cache {
    interface CacheManager {
      /** The sets that `this.load.rooms` has loaded. Needs `LevelPlugin`. */
      rooms: StrictCache<RoomSet>;
    }
  }

  namespace GameObjects {
    interface GameObjectFactory {
      /**
       * Renders a level of Tiled rooms, with a layer for each of their tile layers. Needs `LevelPlugin`.
       *
       * @example const { walls, centreOf } = this.add.level(stitchRooms(rng, set, { rooms: 12 }))
       */
      level(level: StitchedLevel): RoomsView;

      /**
       * Renders any level with the terrain set of a tileset from `this.load.tileset`. Needs `LevelPlugin`.
       *
       * @example this.add.level(cave, { rng, tileset: 'desert', terrainAt: (x, y) => (cave.isOpen(x, y) ? 'Desert' : 'Brick') })
       */
      level(level: Level, options: LevelViewOptions): LevelView;
    }
  }
}

const notLoaded =
  (type: string) =>
  (key: string): RoomError =>
    new RoomError([`${describe(key)} has not loaded: call this.load.${type} in preload, and check its URL`]);

/**
 * Adds `this.load.rooms`, `this.cache.rooms`, `this.load.tileset` and `this.add.level`.
 *
 * @example plugins: { scene: [{ key: 'LevelPlugin', plugin: LevelPlugin }] }
 */
export class LevelPlugin {
  constructor(scene: Phaser.Scene, pluginManager: Phaser.Plugins.PluginManager) {
    checkIsScenePlugin('LevelPlugin', scene);
    const { cache } = pluginManager.game;
    cache.rooms ??= addStrictCache(cache, 'rooms', notLoaded('rooms'));
    if (!tilesetCacheOf(cache)) addStrictCache(cache, 'tileset', notLoaded('tileset'));
    // Without the scene, only loaders made later would get the method.
    pluginManager.registerFileType('rooms', loadRooms, scene);
    pluginManager.registerFileType('tileset', loadTileset, scene);
    pluginManager.registerGameObject('level', addLevel);
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}
}
