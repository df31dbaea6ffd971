// By hand, because `core` must run where there is no TextDecoder.

import { LootError } from '../rules/problems.js';

/** Windows-1252 differs from the first 256 code points only from 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function fromCodes(codes: Uint8Array | Uint16Array | Uint32Array): string {
  const parts: string[] = [];
  for (let i = 0; i < codes.length; i += 8192)
    parts.push(Reflect.apply(String.fromCodePoint, String, codes.subarray(i, i + 8192)));
  return parts.join('');
}

function fromUtf8(latin1: string): string | undefined {
  try {
    return latin1.replace(/[\x80-\xff]+/g, (run) =>
      decodeURIComponent(Array.from(run, (byte) => `%${byte.charCodeAt(0).toString(16)}`).join('')),
    );
  } catch {
    return undefined;
  }
}

function fromUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  if (bytes.length % 2 === 1)
    throw new LootError(['the file is UTF-16, but is cut short in the middle of a character']);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return fromCodes(new Uint16Array(bytes.length / 2).map((_, i) => view.getUint16(2 * i, isLittleEndian)));
}

/** UTF-16 by its mark or its zero bytes; else UTF-8 if it is valid; else Windows-1252, as Excel writes "CSV". */
export function decode(bytes: Uint8Array): string {
  const start = fromCodes(bytes.subarray(0, 4));
  if (start === 'PK\x03\x04' || start === '\xd0\xcf\x11\xe0') {
    throw new LootError(['the file is a workbook: save or export the sheet as CSV']);
  }
  if (start.startsWith('\xff\xfe') || (bytes[0] > 0 && bytes[1] === 0)) return fromUtf16(bytes, true);
  if (start.startsWith('\xfe\xff') || (bytes[0] === 0 && bytes[1] > 0)) return fromUtf16(bytes, false);

  const latin1 = fromCodes(bytes);
  const utf8 = fromUtf8(latin1);
  if (utf8 !== undefined) return utf8;
  if (start.startsWith('\xef\xbb\xbf')) throw new LootError(['the file is marked as UTF-8, but is not valid UTF-8']);
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}
