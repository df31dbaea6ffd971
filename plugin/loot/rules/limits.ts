import { LootError } from './problems.js';

/** Each is far above real use, and is there so that a mistake is refused instead of hanging the game. */
export const LIMITS = {
  /** Bytes or characters in a file. */
  fileSize: 32 * 2 ** 20,
  /** Bytes in a workbook, once unpacked. */
  unpackedSize: 128 * 2 ** 20,
  entries: 500_000,
  /** Rows that are not blank, or objects and arrays in JSON. */
  parts: 2_000_000,
  /** Tables within tables. */
  nesting: 64,
  /** Steps that one roll could take at worst; see `Extent`. */
  steps: 1_000_000,
  /** Any count, pity, limit or budget. With `steps`, it keeps sums of counts exact. */
  amount: 1_000_000_000,
  /** Any weight, scale or cost. */
  weight: 1e18,
  /** Characters in a cell or in text that stands for a number. */
  fieldLength: 2000,
  /** Characters in all the long formulas and conditions of a file. Each takes some 25 bytes once it is read. */
  longRules: 8_000_000,
} as const;

export const tooManyEntries = (): LootError =>
  new LootError([`the file has more than the limit of ${LIMITS.entries} entries`]);

const LONG_RULE = 50;

/** Gives a function to call with each entry's rules, before any is read. */
export function longRuleCounter(): (rule: unknown) => void {
  let characters = 0;
  return (rule) => {
    if (typeof rule === 'string' && rule.length > LONG_RULE) characters += rule.length;
    if (characters <= LIMITS.longRules) return;
    throw new LootError([
      `the formulas and conditions of over ${LONG_RULE} characters come to more than the limit of ${LIMITS.longRules} characters in all`,
    ]);
  };
}

export const WRITTEN_RULES = ['weight', 'chance', 'count', 'when'] as const;
