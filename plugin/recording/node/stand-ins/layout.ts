import type { DOMWindow } from 'jsdom';

/** jsdom lays nothing out. Here a canvas has its own size, and any other element that of the window. */
export function addLayout(window: DOMWindow): void {
  window.Element.prototype.getBoundingClientRect = function (this: Element): DOMRect {
    if (!(this instanceof window.HTMLCanvasElement))
      return new window.DOMRect(0, 0, window.innerWidth, window.innerHeight);
    const [width, height] = (['width', 'height'] as const).map((side) =>
      this.style[side].endsWith('px') ? Number.parseFloat(this.style[side]) : this[side],
    );
    return new window.DOMRect(0, 0, width, height);
  };
  for (const [name, side] of Object.entries({
    clientWidth: 'width',
    clientHeight: 'height',
    offsetWidth: 'width',
    offsetHeight: 'height',
  } as const)) {
    Object.defineProperty(window.HTMLElement.prototype, name, {
      configurable: true,
      get(this: HTMLElement) {
        return /^(html|body|canvas)$/.test(this.localName) || this.querySelector('canvas')
          ? this.getBoundingClientRect()[side]
          : 0;
      },
    });
  }
}
