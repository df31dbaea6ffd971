// What `crypto` gives where it must follow from a seed.

import type { Rng } from '../../../random/rng.js';

export function uuidFrom(rng: Rng): string {
  const hex = (length: number): string => Array.from({ length }, () => rng.below(16).toString(16)).join('');
  return `${hex(8)}-${hex(4)}-4${hex(3)}-8${hex(3)}-${hex(12)}`;
}

export const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export function fillFrom<View extends ArrayBufferView>(rng: Rng, array: View): View {
  const bytes = bytesOf(array);
  for (let i = 0; i < bytes.length; i++) bytes[i] = rng.below(256);
  return array;
}
