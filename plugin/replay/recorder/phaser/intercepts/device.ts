import { phaser } from '../../../../phaser/library.js';
import type { GameIntercept } from './intercept.js';

/** What the game asks of `game.device` is recorded, but for audio and video formats, which playback must choose anew. */
export const device: GameIntercept = (session, patches, game) => {
  for (const part of ['os', 'browser', 'input'] as const) {
    const facts = Object.entries(game.device[part]).filter(([, value]) => typeof value !== 'object');
    const fallbacks = Object.fromEntries(facts.map(([name]) => [name, name === 'desktop']));
    session.reads.properties(patches, game.device[part], 'device', `device.${part}.`, fallbacks);
  }
  // Phaser chooses its sort by the browser, and the two disagree on the NaN with which 3.90 compares particles.
  patches.replace(game.device.features, 'stableSort', true);
  const hasWebGl = session.reads.usually('device', 'webGL', [game.device.features.webGL]);
  if (!hasWebGl && game.config.renderType === phaser.AUTO) Object.assign(game.config, { renderType: phaser.CANVAS });
  session.reads.properties(patches, game.device.fullscreen, 'device', 'device.fullscreen.', { available: undefined });
};
