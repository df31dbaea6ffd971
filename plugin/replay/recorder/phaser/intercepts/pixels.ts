import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import type { Session } from '../../page/session.js';
import type { GameIntercept } from './intercept.js';

type Color = Phaser.Display.Color | null;

export function readColor(session: Session, name: string, live: () => Color, fallback?: string): Color {
  const textOf = (color: Color): string | null => color && [color.red, color.green, color.blue, color.alpha].join();
  const channels = session.reads.value('pixels', name, () => textOf(live()), fallback);
  return channels ? new phaser.Display.Color(...String(channels).split(',', 4).map(Number)) : null;
}

/** Single pixels, as pixel-perfect input reads them, are recorded: browsers round them differently, and Node has none. */
export const pixels: GameIntercept = (session, patches, { textures }) => {
  patches.wrap(textures, 'getPixelAlpha', (proceed) => session.reads.value('pixels', 'getPixelAlpha', proceed, 255));
  patches.wrap(textures, 'getPixel', (proceed) => readColor(session, 'getPixel', proceed, '0,0,0,255'));
};
