import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { describe } from '../../common/arguments.js';
import { LootError } from '../rules/problems.js';

export const ENCODING_CURES =
  'save it as UTF-8, or name its encoding with the option encoding (--encoding), such as windows-1252, shift_jis, gbk or utf-16le';

/** Windows' numbers for the code pages that browsers know only by name. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

const beginsWith = (bytes: Uint8Array, ...start: number[]): boolean => start.every((byte, i) => bytes[i] === byte);

export function isWorkbook(bytes: Uint8Array): boolean {
  return beginsWith(bytes, 0x50, 0x4b, 3, 4);
}

/** As its byte order mark says, or else as `named`. */
export function decode(bytes: Uint8Array, named: string | undefined): string {
  if (isWorkbook(bytes))
    throw new LootError([
      'the file is a workbook: open it with this.load.loot or the command line, or save the sheet as CSV',
    ]);
  if (beginsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new LootError(['the file is an old or locked workbook: save it as .xlsx with no password, or as CSV']);
  const label = named || 'utf-8';
  const encoding = getBOMEncoding(bytes) ?? normalizeEncoding(CODE_PAGES[label.toLowerCase()] ?? label);
  if (!encoding) throw new LootError([`the encoding ${describe(label)} is not known: ${ENCODING_CURES}`]);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new LootError([`the file is not valid ${encoding}: ${ENCODING_CURES}`]);
  }
}
