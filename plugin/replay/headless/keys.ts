import { describe } from '../../common/arguments.js';

export interface Key {
  readonly code: string;
  readonly key: string;
  readonly keyCode: number;
  /** What it gives with Shift. */
  readonly shifted?: string;
  readonly location?: number;
}

const NAMED = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Pause: 19,
  CapsLock: 20,
  Escape: 27,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Insert: 45,
  Delete: 46,
};
const MODIFIERS = { Shift: 16, Control: 17, Alt: 18, Meta: 91 };
const SIGNS: Record<string, [characters: string, keyCode: number]> = {
  Space: ['  ', 32],
  Semicolon: [';:', 186],
  Equal: ['=+', 187],
  Comma: [',<', 188],
  Minus: ['-_', 189],
  Period: ['.>', 190],
  Slash: ['/?', 191],
  Backquote: ['`~', 192],
  BracketLeft: ['[{', 219],
  Backslash: ['\\|', 220],
  BracketRight: [']}', 221],
  Quote: ['\'"', 222],
};
const PAD_SIGNS = {
  Multiply: ['*', 106],
  Add: ['+', 107],
  Subtract: ['-', 109],
  Decimal: ['.', 110],
  Divide: ['/', 111],
  Enter: ['Enter', 13],
} as const;

const series = (length: number, make: (i: number) => Key): Key[] => Array.from({ length }, (_, i) => make(i));

/** A US keyboard. */
export const KEYS: readonly Key[] = [
  ...series(26, (i) => {
    const letter = String.fromCharCode(65 + i);
    return { code: `Key${letter}`, key: letter.toLowerCase(), shifted: letter, keyCode: 65 + i };
  }),
  ...series(10, (i) => ({ code: `Digit${i}`, key: String(i), shifted: ')!@#$%^&*('[i], keyCode: 48 + i })),
  ...series(12, (i) => ({ code: `F${i + 1}`, key: `F${i + 1}`, keyCode: 112 + i })),
  ...Object.entries(NAMED).map(([key, keyCode]) => ({ code: key, key, keyCode })),
  ...Object.entries(SIGNS).map(([code, [[key, shifted], keyCode]]) => ({ code, key, shifted, keyCode })),
  ...Object.entries(MODIFIERS).flatMap(([key, keyCode]) =>
    ['Left', 'Right'].map((side, i) => ({ code: key + side, key, keyCode, location: i + 1 })),
  ),
  ...series(10, (i) => ({ code: `Numpad${i}`, key: String(i), keyCode: 96 + i, location: 3 })),
  ...Object.entries(PAD_SIGNS).map(([name, [key, keyCode]]) => ({ code: `Numpad${name}`, key, keyCode, location: 3 })),
];

/** By its `code` or its `key`, as in Playwright. */
export function keyNamed(name: string): Key {
  const found = KEYS.find(({ code, key, shifted }) => [code, key, shifted ?? code].includes(name));
  if (found) return found.shifted === name ? { ...found, key: name } : found;
  const lowerCase = String(name).toLowerCase();
  const near = KEYS.find(({ code }) => [lowerCase, `arrow${lowerCase}`].includes(code.toLowerCase()));
  const advice = near
    ? `did you mean '${near.code}'?`
    : "keys are named as in Playwright, such as 'a', 'Space', 'Enter' or 'ArrowLeft'";
  throw new RangeError(`keyboard: there is no key ${describe(name)}; ${advice}`);
}
