import Papa from 'papaparse';
import { LootError } from '../rules/problems.js';
import { isColumn } from './header.js';

const DELIMITERS: readonly string[] = [',', ';', '\t', '|'];
const ROWS_SEARCHED_FOR_HEADER = 100;
const SEPARATOR_LINE = /^"?sep=([^\w\n"])"?[,;\t ]*(?=\n)/i;

export interface Grid {
  /** Trimmed cells. Blank rows are kept, so that index 0 is the spreadsheet's row 1. */
  readonly rows: readonly (readonly string[])[];
  readonly headerIndex: number;
  readonly delimiter: string;
}

function split(text: string, delimiter: string, preview: number = 0): Papa.ParseResult<string[]> {
  // People type a space between a comma and a quote, which would stop it from being a quote.
  const quotedCell = new RegExp(`(^|[${delimiter.replace(/[\\\]^]/, '\\$&')}]) *("[^"]*(?:""[^"]*)*")`, 'gm');
  return Papa.parse<string[]>(text.replace(quotedCell, '$1$2'), { delimiter, newline: '\n', preview });
}

/** Finds the delimiter and the header together: the row that names the most columns. */
export function readGrid(source: string): Grid {
  const lines = source.replace(/\r{1,2}\n|\r/g, '\n');
  const declared = SEPARATOR_LINE.exec(lines)?.[1];
  const text = lines.replace(SEPARATOR_LINE, '');

  let best = { named: 0, headerIndex: 0, delimiter: ',' };
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    split(text.slice(0, 100_000), delimiter, ROWS_SEARCHED_FOR_HEADER).data.forEach((row, headerIndex) => {
      const named = row.filter(isColumn).length;
      if (named > best.named) best = { named, headerIndex, delimiter };
    });
  }
  if (best.named === 0) {
    throw new LootError(['the file is neither JSON, nor a sheet with a header row such as: table,item,weight']);
  }

  const { data, errors } = split(text, best.delimiter);
  if (errors.length > 0) {
    throw new LootError([
      `row ${(errors[0].row ?? 0) + 1}: a quote is not closed, or has text after it; inside quotes, write "" for "`,
    ]);
  }
  return { ...best, rows: data.map((row) => row.map((cell) => cell.trim())) };
}
