import type { Intercept } from '../session.js';

const WINDOW_SIZES = ['innerWidth', 'innerHeight', 'outerWidth', 'outerHeight', 'devicePixelRatio'];
const SCREEN_SIZES = ['width', 'height', 'availWidth', 'availHeight'];
const NAVIGATOR = ['userAgent', 'platform', 'language', 'maxTouchPoints', 'onLine'];

/** What the game reads of the window, the screen, the browser and the sizes of elements is recorded. */
export const surroundings: Intercept = (session, patches) => {
  for (const name of WINDOW_SIZES) session.readProperty(patches, globalThis, name, 'size', name);
  for (const name of SCREEN_SIZES) session.readProperty(patches, screen, name, 'size', `screen.${name}`);
  for (const name of NAVIGATOR) session.readProperty(patches, navigator, name, 'device', `navigator.${name}`);
  for (const name of ['hidden', 'visibilityState'])
    session.readProperty(patches, document, name, 'device', `document.${name}`);
  patches.wrap(document, 'hasFocus', (proceed) => session.read('device', 'document.hasFocus', proceed));
  for (const name of ['clientWidth', 'clientHeight', 'offsetWidth', 'offsetHeight'] as const) {
    patches.wrapProperty(HTMLElement.prototype, name, {
      get: (live, { localName }) => session.read('size', `${localName}.${name}`, live),
    });
  }
};
