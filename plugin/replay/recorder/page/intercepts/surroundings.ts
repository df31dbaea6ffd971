import type { Intercept } from '../session.js';

// Each with its fallback.
const WINDOW = { innerWidth: 1024, innerHeight: 768, outerWidth: 1024, outerHeight: 768, devicePixelRatio: 1 };
const SCREEN = { width: 1024, height: 768, availWidth: 1024, availHeight: 768 };
const NAVIGATOR = { userAgent: '', platform: '', language: 'en-US', maxTouchPoints: 0, onLine: true };

/** What the game reads of the window, the screen, the browser and the sizes of elements is recorded. */
export const surroundings: Intercept = (session, patches) => {
  session.reads.properties(patches, globalThis, 'size', '', WINDOW);
  session.reads.properties(patches, screen, 'size', 'screen.', SCREEN);
  session.reads.properties(patches, navigator, 'device', 'navigator.', NAVIGATOR);
  // Phaser asks too, and any player can keep a tab in view.
  for (const [name, usual] of Object.entries({ hidden: false, visibilityState: 'visible' })) {
    patches.wrapProperty(document, name, {
      get: (live: () => string | boolean) =>
        session.isInGame ? session.reads.usually('device', `document.${name}`, [usual], live) : live(),
    });
  }
  patches.wrap(document, 'hasFocus', (proceed) => session.reads.value('device', 'document.hasFocus', proceed, true));
  for (const name of ['clientWidth', 'clientHeight', 'offsetWidth', 'offsetHeight'] as const) {
    patches.wrapProperty(HTMLElement.prototype, name, {
      get: (live, { localName }) => session.reads.value('size', `${localName}.${name}`, live, 100),
    });
  }
  patches.wrap(Element.prototype, 'getBoundingClientRect', (proceed, _args, { localName }) => {
    const live = proceed();
    if (!session.isInGame) return live;
    const sides = (['x', 'y', 'width', 'height'] as const).map((side, i) =>
      session.reads.value('size', `${localName}.${side}`, () => live[side], i < 2 ? 0 : 100),
    );
    return new DOMRect(...sides);
  });
  patches.wrapProperty(globalThis.MediaQueryList?.prototype, 'matches', {
    get: (live) => session.reads.value('device', 'matchMedia', live, false),
  });
};
