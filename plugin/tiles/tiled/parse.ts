import { isRecord, messageOf } from '../../common/arguments.js';
import { fromXml, type XmlElement } from './from-xml.js';
import { damaged, tooLarge } from './nodes.js';

export const MAX_CHARACTERS = 50_000_000;

/** Takes XML or JSON, as text or in any form that Phaser's caches hold, and gives it in the shape of the JSON. */
export function parseTiled(given: unknown): unknown {
  const file = isRecord(given) && 'format' in given && 'data' in given ? given.data : given;
  if (typeof file === 'string' && file.length > MAX_CHARACTERS) throw tooLarge(`${MAX_CHARACTERS} characters`);
  try {
    if (isRecord(file) && file.getElementsByTagName) return fromXml((file.documentElement ?? file) as XmlElement);
    if (typeof file !== 'string') return file;
    // Trimming also removes a byte-order mark.
    const text = file.trim();
    if (!text) throw new Error('it is empty');
    return text.startsWith('<') ? fromXml(text) : JSON.parse(text);
  } catch (error) {
    throw damaged(messageOf(error).replace(/\s+/g, ' '));
  }
}
