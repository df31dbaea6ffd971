import Papa from 'papaparse';
import { LIMITS, tooManyEntries } from '../rules/limits.js';
import { LootError } from '../rules/problems.js';
import { findHeader, itemColumnOf, ROWS_SEARCHED } from './header.js';
import type { Sheet } from './source.js';
import type { Mapping } from './titles.js';

const DELIMITERS: readonly string[] = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=([^\w\n"])"?[,;\t ]*(?=\n)/i;

/** For use within a pattern's brackets. */
const escaped = (delimiter: string): string => delimiter.replace(/[\\\]^]/, '\\$&');

/** Mends quotes as people type them: a space before one, or a cell that only begins with a quotation. */
function tidyQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const mark = escaped(delimiter);
  const quotedCell = new RegExp(`(^|[${mark}]) *("[^"]*(?:""[^"]*)*")([^${mark}\n]*)`, 'gm');
  return text.replace(quotedCell, (_all, before: string, quoted: string, rest: string) => {
    const isQuotation = rest.trim() !== '' && !quoted.includes('\n') && rest.split('"').length % 2 === 1;
    return before + (isQuotation ? `"${(quoted + rest).replaceAll('"', '""')}"` : quoted + rest);
  });
}

/** Blank rows are kept only among the first, where the header is looked for. */
function split(text: string, delimiter: string, preview: number = 0) {
  const [rows, rowNumbers]: [string[][], number[]] = [[], []];
  let [number, badRow] = [0, 0];
  const step = ({ data, errors }: Papa.ParseStepResult<string[]>): void => {
    number++;
    if (errors.length > 0) badRow ||= number;
    for (let i = 0; i < data.length; i++) data[i] = data[i].trim();
    if (number > ROWS_SEARCHED && !data.some(Boolean)) return;
    rowNumbers.push(number);
    if (rows.push(data) > LIMITS.parts)
      throw new LootError([`the file has more than the limit of ${LIMITS.parts} rows`]);
  };
  Papa.parse<string[]>(tidyQuotes(text, delimiter), { delimiter, newline: '\n', preview, step });
  return { rows, rowNumbers, badRow };
}

/** Counts the rows that name an item without splitting them, as that is most of the work. */
function refuseIfTooLong(text: string, delimiter: string, titles: readonly string[], item: number): void {
  if (item === -1 || text.length < 4 * LIMITS.entries) return;
  const mark = escaped(delimiter);
  const withItem = new RegExp(`^(?!#|//)(?:[^${mark}\\n]*[${mark}]){${item}} *(?=[^${mark}\\s])`, 'gm');
  const unquoted = text.replace(/"[^"]*"/g, (quoted) =>
    quoted.slice(1, -1).trim() === titles[item] || quoted === '""' ? '' : '?',
  );
  for (let entries = 0; withItem.exec(unquoted); withItem.lastIndex++) {
    if (!unquoted.startsWith(titles[item] + delimiter, withItem.lastIndex) && ++entries > LIMITS.entries)
      throw tooManyEntries();
  }
}

/** Splits text into cells, with the delimiter that gives the best header. */
export function splitText(source: string, mapping: Mapping): Omit<Sheet, 'name'> {
  const lines = source.replace(/\r{1,2}\n|\r/g, '\n');
  const declared = SEPARATOR_LINE.exec(lines)?.[1];
  const text = lines.replace(SEPARATOR_LINE, '');

  let best = { score: 0, index: 0, delimiter: ',', titles: [] as string[] };
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const { rows } = split(text.slice(0, 100_000), delimiter, ROWS_SEARCHED);
    const { score, index } = findHeader(rows, mapping);
    // With no known title, a decimal comma further down must not win.
    if (score > best.score || (score === best.score && index < best.index))
      best = { score, index, delimiter, titles: rows[index] };
  }
  if (best.score === 0)
    throw new LootError(['the file is neither JSON, nor a sheet with a header row such as: table,item,weight']);

  refuseIfTooLong(text, best.delimiter, best.titles, itemColumnOf(best.titles, mapping));
  const { rows, rowNumbers, badRow } = split(text, best.delimiter);
  if (badRow)
    throw new LootError([`row ${badRow}: a quote is not closed, or has text after it; inside quotes, write "" for "`]);
  return { rows, rowNumbers, delimiter: best.delimiter };
}
