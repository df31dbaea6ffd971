import type { Intercept } from '../session.js';

// Each with its stand-in.
const WINDOW = { innerWidth: 1024, innerHeight: 768, outerWidth: 1024, outerHeight: 768, devicePixelRatio: 1 };
const SCREEN = { width: 1024, height: 768, availWidth: 1024, availHeight: 768 };
const NAVIGATOR = { userAgent: '', platform: '', language: 'en-US', maxTouchPoints: 0, onLine: true };

/** What the game reads of the window, the screen, the browser and the sizes of elements is recorded. */
export const surroundings: Intercept = (session, patches) => {
  for (const [target, prefix, kind, standIns] of [
    [globalThis, '', 'size', WINDOW],
    [screen, 'screen.', 'size', SCREEN],
    [navigator, 'navigator.', 'device', NAVIGATOR],
  ] as const) {
    for (const [name, standIn] of Object.entries(standIns))
      session.readProperty(patches, target, name, kind, prefix + name, standIn);
  }
  // Phaser asks too, and any player can keep a tab in view.
  for (const [name, usual] of Object.entries({ hidden: false, visibilityState: 'visible' })) {
    patches.wrapProperty(document, name, {
      get: (live: () => string | boolean) =>
        session.isInGame ? session.readUnusual('device', `document.${name}`, usual, live) : live(),
    });
  }
  patches.wrap(document, 'hasFocus', (proceed) => session.read('device', 'document.hasFocus', proceed, true));
  for (const name of ['clientWidth', 'clientHeight', 'offsetWidth', 'offsetHeight'] as const) {
    patches.wrapProperty(HTMLElement.prototype, name, {
      get: (live, { localName }) => session.read('size', `${localName}.${name}`, live, 100),
    });
  }
  patches.wrap(Element.prototype, 'getBoundingClientRect', (proceed, _args, { localName }) => {
    const live = proceed();
    if (!session.isInGame) return live;
    const sides = (['x', 'y', 'width', 'height'] as const).map((side, i) =>
      session.read('size', `${localName}.${side}`, () => live[side], i < 2 ? 0 : 100),
    );
    return new DOMRect(...sides);
  });
  patches.wrapProperty(globalThis.MediaQueryList?.prototype, 'matches', {
    get: (live) => session.read('device', 'matchMedia', live, false),
  });
};
