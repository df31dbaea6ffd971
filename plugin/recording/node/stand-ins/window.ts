import type { DOMWindow } from 'jsdom';
import type { Folder } from '../folder.js';
import { inert } from './inert.js';

/** The rest of what games and their frameworks expect of a window. */
export function addWindow(window: DOMWindow, folder: Folder): void {
  const inertClass = (): object => new Proxy(class {}, { construct: () => inert({}) });
  class FontFace {
    readonly status: string = 'loaded';

    constructor(readonly family: string) {}

    load(): Promise<this> {
      return folder.answerLater(this);
    }
  }
  class MediaQueryList extends window.EventTarget {
    constructor(readonly media: string) {
      super();
    }

    get matches(): boolean {
      return false;
    }

    addListener(): void {}

    removeListener(): void {}
  }
  Object.assign(window, {
    TextEncoder: class extends TextEncoder {},
    TextDecoder: class extends TextDecoder {},
    structuredClone: (value: unknown) => structuredClone(value),
    FontFace,
    MediaQueryList,
    WebSocket: inertClass(),
    EventSource: inertClass(),
    ResizeObserver: inertClass(),
    IntersectionObserver: inertClass(),
    matchMedia: (media: string) => new MediaQueryList(media),
    focus() {},
    scrollTo() {},
  });
  Object.assign(window.Element.prototype, {
    scrollTo() {},
    scrollIntoView() {},
    setPointerCapture() {},
    releasePointerCapture() {},
  });
  Object.assign(window.navigator, {
    getGamepads: () => [],
    sendBeacon: () => true,
    vibrate: () => true,
    clipboard: { writeText: () => folder.answerLater(undefined) },
    maxTouchPoints: 0,
  });
  const fonts = inert({
    ready: Promise.resolve(),
    load: (font: string) => folder.answerLater([new FontFace(font)]),
    check: () => true,
  });
  Object.assign(window.document, { fonts });
}
