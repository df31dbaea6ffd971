import { phaser } from '../../../phaser/library.js';
import type { GameIntercept } from './intercept.js';

/** Single pixels, as pixel-perfect input reads them, are recorded: browsers round them differently, and Node has none. */
export const pixels: GameIntercept = (session, patches, { textures }) => {
  patches.wrap(textures, 'getPixelAlpha', (proceed) => session.read('pixels', 'getPixelAlpha', proceed, 255));
  patches.wrap(textures, 'getPixel', (proceed) => {
    const channels = session.read(
      'pixels',
      'getPixel',
      () => {
        const color = proceed();
        return color && [color.red, color.green, color.blue, color.alpha].join();
      },
      '0,0,0,255',
    );
    return channels ? new phaser.Display.Color(...String(channels).split(',', 4).map(Number)) : null;
  });
};
