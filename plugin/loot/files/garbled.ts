import { describe } from '../../checks/arguments.js';
import type { Table } from '../rules/model.js';

/** What other code pages look like when read as Windows-1252, and Western words do not. */
const GARBLED: readonly RegExp[] = [
  // Cyrillic, Greek and Hebrew: words with no plain letter in them.
  /[\xc0-\xd6\xd8-\xf6\xf8-\xff]{4}|(^|[^\p{L}])[\xc0-\xd6\xd8-\xf6\xf8-\xff]{3}($|[^\p{L}])/u,
  // Central European and Turkish: a sign where a letter belongs.
  /[£¥¯¹³¼½¾±§¬¦¨¸¤¶Ÿ][a-z]{2}|\p{L}[£¥¹¿¡¼½¾¯±§¬¦¨¸¤¶]|[a-ln-z]³/u,
  // Czech and Slovak: ě, ů, č and ř become vowels where no Western word has them.
  /[ìù]\p{L}|È\p{L}|è[aeiouyáéíšžø]|[aeáéíý]è|eò|[bdhkptvz]ø[aeiáéí]|[øØ][áíý]|[áíšž]ø/u,
  // UTF-8 with a stray byte in it.
  /Ã[\xa1-\xbf]/,
  // East Asian: pairs of bytes, most of which are signs.
  /[\x81\x8d\x8f\x90\x9dƒˆ˜]|[^\s\x20-\x7e]{4}|[‚„†‡‰‹›][^\s\x20-\x7e]/,
];

/** Turkish ı, ş and ğ become letters of Icelandic, which would come with its accents. */
const TURKISH = /[ýþðÝÞÐ]/;
const ICELANDIC = /[áéíóúæ]/i;

/** For a file that was not Unicode, and was read as Windows-1252 for want of a better guess. */
export function garbledNames(tables: ReadonlyMap<string, Table>, text: string): string[] {
  const patterns = ICELANDIC.test(text) ? GARBLED : [...GARBLED, TURKISH];
  const isGarbled = (name: string): boolean =>
    patterns.some((pattern) => pattern.test(name.replace(/[«»“”‘’…–—\xa0]/g, ' ')));
  for (const { name, entries } of tables.values()) {
    const entry = entries.find(({ item }) => isGarbled(item ?? ''));
    if (!entry && !isGarbled(name)) continue;
    return [
      `${entry?.place ?? `table ${describe(name)}`}: names look garbled, as the file is neither UTF-8 nor Western text; ` +
        'save it as UTF-8, or name its encoding, such as shift_jis, windows-1251, windows-1250 or windows-1254',
    ];
  }
  return [];
}
