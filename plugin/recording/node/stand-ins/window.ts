import type { DOMWindow } from 'jsdom';
import type { Folder } from '../folder.js';
import { inert, inertClass } from './inert.js';
import { addMembers, ofPage } from './realm.js';

/** The rest of what games and their frameworks expect of a window. */
export function addWindow(window: DOMWindow, folder: Folder): void {
  class FontFace {
    readonly status: string = 'loaded';

    constructor(readonly family: string) {}

    load(): Promise<this> {
      return ofPage(folder.answerLater(this));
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
  addMembers(window, {
    TextEncoder: class extends TextEncoder {
      override encode(text?: string): Uint8Array<ArrayBuffer> {
        return ofPage(super.encode(text).slice());
      }
    },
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
  const fonts = inert({
    ready: ofPage(Promise.resolve()),
    load: (font: string) => ofPage(folder.answerLater(ofPage([new FontFace(font)]))),
    check: () => true,
  });
  Object.assign(window.document, { fonts });
}
