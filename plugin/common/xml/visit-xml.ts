import { Parser } from 'saxen';

export type Attribute = (name: string) => string | undefined;

export interface Visitor {
  open?(tag: string, attribute: Attribute, names: () => string[]): void;
  /** `text` is what the element held after its last child. */
  close?(tag: string, text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The parser cuts a character above U+FFFF down to 16 bits. */
function withWideCharacters(text: string): string {
  return text.replace(/&#(\d{5,7}|x[\da-f]{5,6});/gi, (reference, digits: string) => {
    const code = Number(digits.replace(/^x/i, '0x'));
    return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}

/** Streams through a document, with namespace prefixes left off. */
export function visitXml(xml: string, visitor: Visitor): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (name, attributes, decode) => {
    text = '';
    const attribute: Attribute = (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? Object.entries(all).find(([key]) => key.endsWith(`:${wanted}`))?.[1];
      return value && decode(withWideCharacters(value));
    };
    visitor.open?.(withoutPrefix(name), attribute, () => Object.keys(attributes()));
  });
  parser.on('text', (more, decode) => {
    text += decode(withWideCharacters(more));
  });
  parser.on('cdata', (more) => {
    text += more;
  });
  parser.on('closeTag', (name) => visitor.close?.(withoutPrefix(name), text));
  parser.on('error', (error) => {
    throw error;
  });
  parser.parse(xml.trim());
}
