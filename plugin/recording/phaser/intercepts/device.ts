import { phaser } from '../../../phaser/library.js';
import type { GameIntercept } from './intercept.js';

/** What the game asks of `game.device` is recorded, but for audio and video formats, which playback must choose anew. */
export const device: GameIntercept = (session, patches, game) => {
  for (const part of ['os', 'browser', 'input'] as const) {
    for (const [name, value] of Object.entries(game.device[part])) {
      if (typeof value !== 'object')
        session.readProperty(patches, game.device[part], name, 'device', `device.${part}.${name}`, name === 'desktop');
    }
  }
  // Phaser chooses its sort by the browser, and the two disagree on the NaN with which 3.90 compares particles.
  patches.replace(game.device.features, 'stableSort', true);
  const hasWebGl = session.readSetting('device', 'webGL', game.device.features.webGL);
  if (!hasWebGl && game.config.renderType === phaser.AUTO) Object.assign(game.config, { renderType: phaser.CANVAS });
  session.readProperty(patches, game.device.fullscreen, 'available', 'device', 'device.fullscreen.available');
};
