import type { DOMWindow } from 'jsdom';
import type { Folder } from '../folder.js';
import { inert } from './inert.js';

/** The rest of what games and their frameworks expect of a window. */
export function addWindow(window: DOMWindow, folder: Folder): void {
  const Inert = new Proxy(class {}, { construct: () => inert({}) });
  class FontFace {
    async load(): Promise<this> {
      return this;
    }
  }
  Object.assign(window, {
    fetch: async (request: string | URL | Request) =>
      folder.respond(new URL((request as Request).url ?? request, window.document.baseURI).href),
    Request,
    Response,
    TextEncoder,
    TextDecoder,
    structuredClone,
    FontFace,
    WebSocket: Inert,
    EventSource: Inert,
    ResizeObserver: Inert,
    IntersectionObserver: Inert,
    matchMedia: (media: string) => inert({ media, matches: false }),
    focus() {},
    scrollTo() {},
  });
  Object.assign(window.navigator, { getGamepads: () => [], sendBeacon: () => true, maxTouchPoints: 0 });
  Object.assign(window.document, {
    fonts: inert({ ready: Promise.resolve(), load: async () => [], check: () => true }),
  });
}
