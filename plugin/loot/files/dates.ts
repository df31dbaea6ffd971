import { badValue } from '../rules/problems.js';

const MONTHS: readonly RegExp[] = [
  /^(jan|ene|gen)/,
  /^f[eé][bv]/,
  /^(mar|mär|mrz|mrt)/,
  /^(apr|avr|abr)/,
  /^(ma[iyg]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^(o[ckut]t)/,
  /^nov/,
  /^d[eéi][cz]/,
];

/** The day and month of what looks like a date, in either order. */
function dayAndMonth(cell: string): number[] | undefined {
  const text = cell.toLowerCase().replace(/[ t]\d+:\d+.*$/, '');
  const month = MONTHS.findIndex((name) => name.test(/\p{L}{3,}/u.exec(text)?.[0] ?? '')) + 1;
  const numbers = (text.match(/\d+/g) ?? []).filter((digits) => digits.length <= 2).map(Number);
  if (month > 0 && /^\d+\W{1,2}\p{L}+\W{0,2}\d*$|^\p{L}+\W{1,2}\d+(\W+\d+)?$/u.test(text))
    return [month, numbers[0] ?? month];
  return /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}$/.test(text) ? numbers.slice(0, 2) : undefined;
}

/** Spreadsheets turn `1-3` and `1/20` into dates as they are typed, and what was meant cannot be told for sure. */
export function refuseDate(field: string, cell: string): void {
  const parts = dayAndMonth(cell)?.sort((a, b) => a - b);
  if (!parts) return;
  const [low = 1, high = 3] = parts;
  const advice =
    field === 'chance'
      ? `a fraction into a date. Write a percentage, or ${low} in ${high}`
      : `a range into a date. Write ${low}..${high}`;
  throw badValue(field, cell, `a spreadsheet turned ${advice}, which it leaves alone`);
}
