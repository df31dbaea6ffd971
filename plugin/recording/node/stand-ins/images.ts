import { imageSize } from 'image-size';
import type { DOMWindow } from 'jsdom';
import type { Folder } from '../folder.js';
import { ofPage } from './realm.js';
import { bytesOfBlob } from './requests.js';

interface Size {
  width: number;
  height: number;
}

/** Images have their real sizes, from their files' headers, and no pixels. */
export function addImages(window: DOMWindow, folder: Folder): void {
  const blobs = new Map<string, Blob>();
  const sizes = new WeakMap<object, Size>();
  let blobsMade = 0;
  window.URL.createObjectURL = (blob: Blob): string => {
    blobs.set(`blob:${++blobsMade}`, blob);
    return `blob:${blobsMade}`;
  };
  window.URL.revokeObjectURL = (url: string): boolean => blobs.delete(url);

  const load = (image: HTMLImageElement, bytes: Uint8Array | undefined): void => {
    try {
      const { width, height, orientation = 1 } = imageSize(bytes ?? new Uint8Array());
      // From 5 up, a photograph lies on its side.
      sizes.set(image, orientation >= 5 ? { width: height, height: width } : { width, height });
    } catch {
      sizes.delete(image);
    }
    image.dispatchEvent(new window.Event(sizes.has(image) ? 'load' : 'error'));
  };

  const { prototype } = window.HTMLImageElement;
  const redefine = (name: string, change: (original: PropertyDescriptor) => PropertyDescriptor): void => {
    const original = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
    Object.defineProperty(prototype, name, { ...original, ...change(original) });
  };
  redefine('src', ({ set }) => ({
    set(this: HTMLImageElement, url: string) {
      set?.call(this, url);
      const blob = blobs.get(String(url));
      const known = blob ? bytesOfBlob.get(blob) : url ? folder.read(this.src) : undefined;
      if (known || !blob) folder.later(() => load(this, known));
      // A blob that the page made itself, as Phaser does of an SVG.
      else folder.answerLater(blob.arrayBuffer()).then((buffer) => load(this, new Uint8Array(buffer)));
    },
  }));
  for (const [side, natural] of [
    ['width', 'naturalWidth'],
    ['height', 'naturalHeight'],
  ] as const) {
    const own = function (this: object): number {
      return sizes.get(this)?.[side] ?? 0;
    };
    redefine(natural, () => ({ get: own }));
    redefine(side, ({ get }) => ({
      get(this: object) {
        return get?.call(this) || own.call(this);
      },
    }));
  }
  redefine('complete', () => ({
    get(this: object) {
      return sizes.has(this);
    },
  }));
  prototype.decode = (): Promise<void> => ofPage(folder.answerLater(undefined));
}
