import { imageSize } from 'image-size';
import { ofPage } from './realm.js';
import { bytesOfBlob } from './requests.js';
import type { Stub } from './stub.js';

/** Images have their real sizes, from their files' headers, and no pixels. */
export const addImages: Stub = (window, folder, patches) => {
  const blobs = new Map<string, Blob>();
  const sizes = new WeakMap<object, { width: number; height: number }>();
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
  patches.wrapProperty(prototype, 'src', {
    set(write, url, image) {
      write(url);
      const blob = blobs.get(String(url));
      const known = blob ? bytesOfBlob.get(blob) : url ? folder.read(image.src) : undefined;
      if (known || !blob) folder.later(() => load(image, known));
      // A blob that the page made itself, as Phaser does of an SVG.
      else folder.answerLater(blob.arrayBuffer()).then((buffer) => load(image, new Uint8Array(buffer)));
    },
  });
  for (const [natural, side] of Object.entries({ naturalWidth: 'width', naturalHeight: 'height' } as const)) {
    const own = (image: object): number => sizes.get(image)?.[side] ?? 0;
    patches.wrapProperty(prototype, natural, { get: (_original, image) => own(image) });
    patches.wrapProperty(prototype, side, { get: (attribute, image) => attribute() || own(image) });
  }
  patches.wrapProperty(prototype, 'complete', { get: (_original, image) => sizes.has(image) });
  prototype.decode = (): Promise<void> => ofPage(folder.answerLater(undefined));
};
