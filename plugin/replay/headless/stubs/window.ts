import { inert } from './inert.js';
import { addMembers, ofPage } from './realm.js';
import type { Stub } from './stub.js';

/** The rest of what games and their frameworks expect of a window. */
export const addWindow: Stub = (window, folder) => {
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
    structuredClone: (value: unknown) => structuredClone(value),
    FontFace,
    MediaQueryList,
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
};
