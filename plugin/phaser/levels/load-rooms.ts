import type * as Phaser from 'phaser';
import { checkOptions } from '../../common/arguments.js';
import { RoomSet } from '../../levels/rooms/room-set.js';
import {
  ROOM_OPTIONS,
  readConventions,
  roomOptionsIn,
  type TiledRoomOptions,
} from '../../levels/rooms/set/read-sources.js';
import { configsOf, type FileConfig, isOneUrl, type LoadArguments } from '../loader/configs.js';
import { loadTiled } from './tiled-load.js';

/** `extension` is `'world'` by default. */
export interface RoomsFileConfig extends FileConfig<string | readonly string[]>, TiledRoomOptions {}

const CALL = 'load.rooms';

const isUrlOrList = (url: unknown): boolean =>
  Array.isArray(url) ? url.length > 0 && url.every(isOneUrl) : isOneUrl(url);

export function loadRooms(
  this: Phaser.Loader.LoaderPlugin,
  ...given: LoadArguments<RoomsFileConfig>
): Phaser.Loader.LoaderPlugin {
  const configs = configsOf(CALL, given, isUrlOrList);
  for (const config of configs) {
    // A file pack adds `type`.
    checkOptions(CALL, config, ['key', 'url', 'extension', 'xhrSettings', 'type', ...ROOM_OPTIONS]);
    readConventions(CALL, config);
  }
  for (const config of configs) {
    loadTiled(this, config, {
      type: 'rooms',
      extension: 'world',
      cache: this.cacheManager.rooms,
      open(paths, read) {
        const set = RoomSet.parse(paths, { read, ...roomOptionsIn(config) });
        return { value: set, images: set.art.images, warnings: set.warnings };
      },
    });
  }
  return this;
}
