// `core` must run where there is no TextDecoder, so only a named encoding needs one.

import { describe } from '../../checks/arguments.js';
import { LootError } from '../rules/problems.js';

/** Windows-1252 differs from the first 256 code points only from 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function fromCodes(codes: Uint8Array | Uint16Array): string {
  const parts: string[] = [];
  for (let i = 0; i < codes.length; i += 8192)
    parts.push(Reflect.apply(String.fromCharCode, String, codes.subarray(i, i + 8192)));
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

/** Windows' numbers for the code pages that browsers know only by name. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

function fromNamed(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(CODE_PAGES[encoding.toLowerCase()] ?? encoding, { fatal: true });
  } catch {
    throw new LootError([
      `the encoding ${describe(encoding)} is not known here: write one such as shift_jis, gbk or windows-1251`,
    ]);
  }
  try {
    // Some versions of Node read this one as Latin-1.
    return decoder.encoding === 'windows-1252' ? fromWindows1252(fromCodes(bytes)) : decoder.decode(bytes);
  } catch {
    throw new LootError([`the file is not valid ${decoder.encoding}`]);
  }
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return fromCodes(bytes.subarray(0, 4)) === 'PK\x03\x04';
}

/** As the file is marked, or as named; else UTF-16 by its zero bytes, UTF-8 if it is valid, or Windows-1252 as a guess. */
export function decode(bytes: Uint8Array, encoding: string | undefined): { text: string; isGuess?: boolean } {
  const start = fromCodes(bytes.subarray(0, 4));
  if (isWorkbook(bytes))
    throw new LootError([
      'the file is a workbook: open it with this.load.loot or the command line, or save the sheet as CSV',
    ]);
  if (start === '\xd0\xcf\x11\xe0')
    throw new LootError(['the file is an old or locked workbook: save it as .xlsx with no password, or as CSV']);
  if (encoding && !/^(\xff\xfe|\xfe\xff|\xef\xbb\xbf)/.test(start)) return { text: fromNamed(bytes, encoding) };
  if (start.startsWith('\xff\xfe') || (bytes[0] > 0 && bytes[1] === 0)) return { text: fromUtf16(bytes, true) };
  if (start.startsWith('\xfe\xff') || (bytes[0] === 0 && bytes[1] > 0)) return { text: fromUtf16(bytes, false) };

  const latin1 = fromCodes(bytes);
  const utf8 = fromUtf8(latin1);
  if (utf8 !== undefined) return { text: utf8 };
  if (start.startsWith('\xef\xbb\xbf')) throw new LootError(['the file is marked as UTF-8, but is not valid UTF-8']);
  return { text: fromWindows1252(latin1), isGuess: true };
}
