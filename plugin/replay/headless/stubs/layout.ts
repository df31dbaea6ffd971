import type { Stub } from './stub.js';

const SIDES = { clientWidth: 'width', clientHeight: 'height', offsetWidth: 'width', offsetHeight: 'height' } as const;

/** jsdom lays nothing out. Here a canvas has its own size, and any other element that of the window. */
export const addLayout: Stub = (window, _folder, patches) => {
  window.Element.prototype.getBoundingClientRect = function (this: Element): DOMRect {
    if (!(this instanceof window.HTMLCanvasElement))
      return new window.DOMRect(0, 0, window.innerWidth, window.innerHeight);
    const [width, height] = (['width', 'height'] as const).map((side) =>
      this.style[side].endsWith('px') ? Number.parseFloat(this.style[side]) : this[side],
    );
    return new window.DOMRect(0, 0, width, height);
  };
  const hasSize = (element: Element): unknown =>
    /^(html|body|canvas)$/.test(element.localName) || element.querySelector('canvas');
  for (const [name, side] of Object.entries(SIDES)) {
    patches.wrapProperty(window.HTMLElement.prototype, name, {
      get: (_original, element) => (hasSize(element) ? element.getBoundingClientRect()[side] : 0),
    });
  }
};
