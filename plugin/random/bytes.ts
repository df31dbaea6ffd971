import { badArgument, checkInteger } from '../common/arguments.js';

export type ByteArray = Uint8Array | Int8Array | Uint8ClampedArray;

/** 'Uint8Array' and so on, even for an array from another frame, where `instanceof` fails. */
export function typedArrayName(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined;
}

export function checkBytes(call: string, target: ByteArray): void {
  if (!typedArrayName(target)?.includes('nt8'))
    throw badArgument(call, 'pass a Uint8Array or an Int8Array', target, false);
}

/** Takes `bytesPerDraw` bytes from each draw, lowest first, and drops what is left of the last. */
export function fillBytes(
  call: string,
  draw: () => number,
  bytesPerDraw: number,
  target: ByteArray,
  start: number = 0,
  length?: number,
): void {
  checkBytes(call, target);
  checkInteger(call, 'start', start, 0, target.length);
  const count = length === undefined ? target.length - start : length;
  checkInteger(call, 'length', count, 0, target.length - start);
  let bits = 0;
  for (let i = 0; i < count; i++) {
    bits = i % bytesPerDraw === 0 ? draw() : bits >>> 8;
    target[start + i] = bits & 0xff;
  }
}
