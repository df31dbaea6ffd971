import type * as Phaser from 'phaser';
import type { Session } from '../page/session.js';
import { withPrivate } from './privates.js';

/** Records what Phaser has put in a new game's config from the device, before its managers read it. */
export function recordSettings({ reads }: Session, game: Phaser.Game): void {
  // Phaser types these as read-only.
  const config = withPrivate<Record<string, boolean | number>>(game.config);
  for (const name of ['inputTouch', 'loaderMaxParallelDownloads']) {
    // Neither gives the player anything that input and the network do not.
    config[name] = reads.asInput(() => reads.usually('device', `config.${name}`, [config[name]]));
  }
}
