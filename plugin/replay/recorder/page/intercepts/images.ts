import { ARRIVAL_NAMES } from '../../format/stored-names.js';
import type { Intercept } from '../session.js';

/** An image that the game loads by itself, as `textures.addBase64` does, arrives at its recorded tick. */
export const images: Intercept = (session, patches) => {
  const { scope, arrivals } = session;

  patches.wrapProperty(HTMLImageElement.prototype, 'src', {
    set(write, address, image) {
      const { stream } = scope;
      write(address);
      // Phaser's loader decodes through blobs, and records those files under better names.
      if (!stream || !session.isRunning || String(address).startsWith('blob:')) return;
      const [url] = String(address)
        .replace(/^data:.*/s, 'data')
        .split(/[?#]/);
      const file = url.slice(url.lastIndexOf('/') + 1);
      const arrive = arrivals.ask('image', file, (count) => ARRIVAL_NAMES.image(count, file));
      const hold = (event: Event): void => {
        event.stopImmediatePropagation();
        for (const type of ['load', 'error']) image.removeEventListener(type, hold, true);
        const finish = (didLoad: boolean): unknown =>
          scope.carry(session.isRunning ? stream : null, () =>
            image.dispatchEvent(new Event(didLoad ? 'load' : 'error')),
          );
        arrive({ didSucceed: event.type === 'load', url, finish });
      };
      for (const type of ['load', 'error']) image.addEventListener(type, hold, true);
    },
  });
};
