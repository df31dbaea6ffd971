import type { Intercept } from '../session.js';

/** An image that the game loads by itself, as `textures.addBase64` does, arrives at its recorded tick. */
export const images: Intercept = (session, patches) => {
  const { scope, arrivals } = session;
  let count = 0;

  patches.wrapProperty(HTMLImageElement.prototype, 'src', {
    set(write, url, image: HTMLImageElement) {
      const { stream } = scope;
      write(url);
      // Phaser's loader decodes through blobs, and records those files under better names.
      if (!stream || !session.isRunning || String(url).startsWith('blob:')) return;
      const name = `image ${++count} (${String(url)
        .replace(/^data:.*/s, 'data')
        .split(/[?#]/)[0]
        .split('/')
        .pop()})`;
      const hold = (event: Event): void => {
        event.stopImmediatePropagation();
        for (const type of ['load', 'error']) image.removeEventListener(type, hold, true);
        arrivals.arrive(name, event.type === 'load', (didLoad) =>
          scope.carry(session.isRunning ? stream : null, () =>
            image.dispatchEvent(new Event(didLoad ? 'load' : 'error')),
          ),
        );
      };
      arrivals.expect(name);
      for (const type of ['load', 'error']) image.addEventListener(type, hold, true);
    },
  });
};
