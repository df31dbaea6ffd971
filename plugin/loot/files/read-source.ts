import { badArgument, isRecord } from '../../common/arguments.js';
import { compile } from '../rules/compile.js';
import { LIMITS } from '../rules/limits.js';
import { LootError, Problems } from '../rules/problems.js';
import { decode, ENCODING_CURES } from './decode.js';
import { readJson } from './json.js';
import { openSheets } from './open-sheets.js';
import type { Loot, ParseOptions, Worksheet } from './source.js';
import { splitText } from './split-text.js';

/** JSON, CSV or TSV. Bytes are UTF-8, unless a byte order mark or the option `encoding` says otherwise. */
export type LootFile = string | ArrayBuffer | ArrayBufferView;

export function checkFileSize(size: number): void {
  if (size > LIMITS.fileSize)
    throw new LootError([`the file is larger than the limit of ${LIMITS.fileSize / 2 ** 20} MiB`]);
}

function contentsOf(source: unknown): string | Uint8Array | undefined {
  if (typeof source === 'string') return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // Not `instanceof`, which fails for a buffer from another frame.
  if (Object.prototype.toString.call(source) === '[object ArrayBuffer]') return new Uint8Array(source as ArrayBuffer);
  return undefined;
}

function isJson(text: string): boolean {
  return /^(\{|\[\s*[{["\]])/.test(text.replace(/^(\s+|\/\/[^\r\n]*|\/\*.*?\*\/)*/s, ''));
}

function readDefinition(read: (problems: Problems) => unknown): Loot {
  const problems = new Problems();
  return { tables: compile(read(problems), problems), ignoredColumns: [], warnings: problems.warnings };
}

function readText(contents: string, name: string, options: ParseOptions): Loot {
  // Text copied from a chat or a wiki comes in a code fence.
  const text = contents.startsWith('```') ? contents.trimEnd().replace(/^```\w*|```$/g, '') : contents;
  if (text.trim() === '') throw new LootError(['the file is empty']);
  if (text.includes('\0')) throw new LootError([`the file is not text: ${ENCODING_CURES}`]);
  if (text.includes('\uFFFD')) {
    throw new LootError([
      'some letters were lost by reading the file in the wrong encoding: pass its bytes with the option encoding, or save it as UTF-8',
    ]);
  }
  if (/^\s*<(!doctype|html)/i.test(text)) throw new LootError(['the file is a web page: check its URL']);
  if (isJson(text)) return readDefinition((problems) => readJson(text, problems));
  return openSheets([{ name, ...splitText(text, options.columns ?? {}) }], options);
}

export function readSource(
  source: unknown,
  name: string,
  options: ParseOptions,
  worksheets?: readonly Worksheet[],
): Loot {
  if (worksheets) return openSheets(worksheets, options);
  const contents = contentsOf(source);
  if (contents === undefined) {
    if (isRecord(source)) return readDefinition(() => source);
    throw badArgument('LootTables.parse', 'pass an object, or JSON or CSV as text or bytes', source, false);
  }
  checkFileSize(contents.length);
  const text = typeof contents === 'string' ? contents : decode(contents, options.encoding);
  return readText(text.replace(/^\uFEFF+/, '').normalize('NFC'), name, options);
}
