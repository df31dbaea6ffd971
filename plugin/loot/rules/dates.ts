import { badValue } from './problems.js';

/** In the languages that spreadsheets most often speak. Each may be cut short. */
const MONTHS: readonly string[] = [
  'january januar janvier januari enero gennaio janeiro',
  'february februar février fevrier februari febrero febbraio fevereiro',
  'march märz mrz mars mrt maart marzo março',
  'april avril abril aprile',
  'may mai mei mayo maggio maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august août aout augustus agosto',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember décembre decembre diciembre dicembre dezembro',
];

/** The day and month of what looks like a date, in either order. */
function dayAndMonth(cell: string): number[] | undefined {
  const text = cell.toLowerCase().replace(/[ t]\d+:\d+.*$/, '');
  const word = /\p{L}{3,}/u.exec(text)?.[0];
  const month = word ? MONTHS.findIndex((names) => ` ${names}`.includes(` ${word}`)) + 1 : 0;
  const numbers = (text.match(/\d+/g) ?? []).filter((digits) => digits.length <= 2).map(Number);
  if (month > 0 && /^\d+[-./ ]{1,2}\p{L}+[-./ ]{0,2}\d*$|^\p{L}+[-./ ]{1,2}\d+(\W+\d+)?$/u.test(text))
    return [month, numbers[0] ?? month];
  if (/\d\s*[月월]\s*\d+\s*[日일]/.test(text)) return numbers.slice(-2);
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
