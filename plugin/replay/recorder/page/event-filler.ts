import type { Scalar } from '../format/format.js';
import { fillerFor, isPrivate, isTyping, originOf } from './fields.js';
import type { Privacy } from './privacy.js';

const ANY_LETTER: Record<string, Scalar> = {
  key: 'x',
  code: 'KeyX',
  keyCode: 88,
  which: 88,
  charCode: 0,
  shiftKey: false,
  keyIdentifier: '',
};
/** The text in an event that no player has typed or pasted. All other text is withheld. */
const IMPERSONAL = /\.(key|code|\w*[tT]ype|types\.\d+|kind|dropEffect|effectAllowed)$/;

/** What the replay holds in place of the value at `path` in an event, or undefined if it may hold the value. */
export function fillerInEvent(privacy: Privacy, event: Event, path: string, value: unknown): Scalar | undefined {
  const field = originOf(event);
  if (privacy.reveal.includes('dialog') && !isPrivate(field)) return undefined;
  const property = path.slice(event.type.length + 1);
  if (Object.hasOwn(ANY_LETTER, property) && isTyping(event)) return ANY_LETTER[property];
  const isOfPlatform = IMPERSONAL.test(path) && !property.startsWith('detail');
  if (typeof value !== 'string' || value === '' || isOfPlatform) return undefined;
  if (value.length > 1) privacy.noteTyped(value);
  return fillerFor(field, value);
}
