import { nodePort } from '../node-port.js';
import type { Intercept } from '../session.js';

const NAME = 'ontouchstart';

/**
 * Games choose their controls by `'ontouchstart' in window`, which no getter can see. So playback gives the page that
 * property, or takes it away, as it was in the recording. A script in Node plays with a keyboard and a mouse.
 */
export const touchEvents: Intercept = ({ isPlaying, reads }, patches) => {
  const hasTouch = isPlaying ? reads.log.first('input', NAME) : NAME in window && !nodePort();
  if (hasTouch === undefined) return;
  if (!isPlaying) reads.log.record('input', NAME, 0, hasTouch);
  for (const target of [window, Document.prototype, HTMLElement.prototype]) {
    const own = Object.getOwnPropertyDescriptor(target, NAME);
    if (hasTouch && !own) patches.replace(target, NAME, null);
    if (!hasTouch && own && Reflect.deleteProperty(target, NAME))
      patches.onUndo(() => Object.defineProperty(target, NAME, own));
  }
};
