import { badArgument } from '../common/arguments.js';
import { TYPEABLE } from './seed.js';

/** With the minus sign, and the long vowel mark that a Japanese keyboard gives for its dash key. */
const DASH = /[\p{Pd}\u2212\u30fc]/gu;
const INVISIBLE = /[\s\p{Cf}]/gu;

/**
 * What a player typed, as text that is the same whatever its letter case, spaces, dashes or full-width letters.
 * Our own short seeds come back as they were, a negative number keeps its sign, and blank text gives `''`.
 *
 * @example tidySeed(' K7MQ x2vd') // 'k7mq-x2vd'
 */
export function tidySeed(text: string): string {
  if (typeof text !== 'string') throw badArgument('tidySeed', 'pass the text that was typed', text, false);
  const dashed = text.normalize('NFKC').replace(INVISIBLE, '').replace(DASH, '-');
  // Through upper case, so that ß meets ss.
  const bare = dashed.replaceAll('-', '').toLowerCase().toUpperCase().toLowerCase().normalize('NFKC');
  if (dashed.startsWith('-') && /^\d+$/.test(bare)) return `-${bare}`;
  const isShortSeed = bare.length === 8 && [...bare].every((character) => TYPEABLE.includes(character));
  return isShortSeed ? `${bare.slice(0, 4)}-${bare.slice(4)}` : bare;
}
