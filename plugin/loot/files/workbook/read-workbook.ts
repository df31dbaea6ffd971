// A game loads this, with its libraries, only when it meets a workbook.

import { visitXml } from '../../../common/xml/visit-xml.js';
import { pathFrom } from '../../../tiles/tiled/paths.js';
import type { Worksheet } from '../source.js';
import { unzipXml } from './unzip.js';
import { type NumberStyle, RichText, readSharedStrings, readStyles, showNumber } from './values.js';

const MOST_ROWS = 1_048_576;
const MOST_CELLS = 20_000_000;

const isTrue = (value: string = ''): boolean => /^\s*(1|true)\s*$/i.test(value);

/** The row and column of `B7`, from 0. */
function placeOf(reference: string): [number, number] {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(reference) ?? [];
  if (!letters) throw new Error('a cell has no valid address');
  return [Number(digits) - 1, [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1];
}

class WorksheetReader {
  isFrom1904 = false;
  readonly typedNumbers: Set<string> = new Set();
  #cells = 0;

  constructor(
    private readonly strings: readonly string[],
    private readonly styles: readonly NumberStyle[],
  ) {}

  read(xml: string): string[][] {
    const rows: string[][] = [];
    const rich = new RichText();
    let [row, column] = [-1, -1];
    let cell = { type: '', style: 0, value: undefined as string | undefined, isFormula: false };
    visitXml(xml, {
      open: (tag, attribute) => {
        rich.open(tag);
        if (tag === 'row') [row, column] = [Number(attribute('r') ?? row + 2) - 1, -1];
        if (tag === 'f') cell.isFormula = true;
        if (tag === 'mergeCell') this.#merge(rows, (attribute('ref') ?? '').split(':').map(placeOf));
        if (tag !== 'c') return;
        const reference = attribute('r');
        [row, column] = reference ? placeOf(reference) : [row, column + 1];
        cell = { type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), value: undefined, isFormula: false };
      },
      close: (tag, text) => {
        rich.close(tag, text);
        if (tag === 'v') cell.value = text;
        if (tag === 'is') cell.value = rich.take();
        if (tag !== 'c') return;
        const isUnworked = cell.isFormula && (cell.type === 'str' ? cell.value === undefined : !cell.value);
        this.#put(
          rows,
          row,
          column,
          isUnworked ? '#UNCALCULATED!' : this.#show(cell.type, cell.value ?? '', cell.style),
        );
      },
    });
    return rows;
  }

  #show(type: string, value: string, style: number): string {
    if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
    if (type === 'n') return showNumber(value, this.styles[style], this.isFrom1904);
    const text = type === 's' && value !== '' ? (this.strings[Number(value)] ?? '#REF!') : value;
    for (const number of text.match(/\b\d{1,3}\.\d{3}\b/g) ?? []) this.typedNumbers.add(number);
    return text.replace(/\r{1,2}\n|\r/g, '\n');
  }

  /** A merged cell holds for each of its rows. Across columns it is a heading, and counts once. */
  #merge(rows: string[][], [[top, column], [bottom] = [top, column]]: [number, number][]): void {
    const value = rows[top]?.[column] ?? '';
    for (let row = top + 1; value && row <= Math.min(bottom, rows.length - 1); row++) {
      this.#count(1);
      if (rows[row].length > 0) this.#put(rows, row, column, value);
    }
  }

  #put(rows: string[][], row: number, column: number, value: string): void {
    const text = value.trim().normalize('NFC');
    if (text === '') return;
    if (!(Number.isInteger(row) && row >= 0 && row < MOST_ROWS)) throw new Error('a cell has no valid address');
    this.#count(Math.max(0, row - rows.length) + Math.max(1, column - (rows[row]?.length ?? 0)));
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push('');
    rows[row][column] = text;
  }

  #count(cells: number): void {
    this.#cells += cells;
    if (this.#cells > MOST_CELLS) throw new Error(`it has more than the limit of ${MOST_CELLS} cells`);
  }
}

interface Part {
  id: string | undefined;
  type: string | undefined;
  path: string;
}

/** The parts of the zip that the part at `path` refers to. The whole file has the path ''. */
function partsOf(path: string, take: (path: string) => string | undefined): Part[] {
  const parts: Part[] = [];
  visitXml(take(path.replace(/[^/]*$/, '_rels/$&.rels')) ?? '<Relationships/>', {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      const target = pathFrom(path, attribute('Target') ?? '')
        .toLowerCase()
        .replace(/^\//, '');
      parts.push({ id: attribute('Id'), type: attribute('Type')?.split('/').pop(), path: target });
    },
  });
  return parts;
}

/** The cells of an .xlsx file, as its designer sees them. */
export function readWorkbook(bytes: Uint8Array): Worksheet[] {
  const files = unzipXml(bytes);
  const take = (path: string | undefined): string | undefined => {
    const file = files.get(path ?? '');
    files.delete(path ?? '');
    return file?.();
  };
  const mainPath = partsOf('', take).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const [workbook, parts] = [take(mainPath), partsOf(mainPath, take)];
  if (!workbook || parts.length === 0) throw new Error('it is cut short, or is no .xlsx file: save it as .xlsx or CSV');

  const takeOfType = (type: string): string | undefined =>
    take(parts.find((part) => part.type === type)?.path ?? `xl/${type.toLowerCase()}.xml`);
  const reader = new WorksheetReader(
    readSharedStrings(takeOfType('sharedStrings') ?? '<sst/>'),
    readStyles(takeOfType('styles') ?? '<styleSheet/>'),
  );
  const paths = new Map(parts.map(({ id, path }) => [id, path]));
  const worksheets: Worksheet[] = [];
  visitXml(workbook, {
    open(tag, attribute) {
      if (tag === 'workbookPr') reader.isFrom1904 ||= isTrue(attribute('date1904'));
      if (tag !== 'sheet') return;
      const xml = take(paths.get(attribute('id')));
      if (!xml) throw new Error('a worksheet is missing from it');
      worksheets.push({
        name: (attribute('name') ?? 'loot').trim().normalize('NFC'),
        rows: reader.read(xml),
        typedNumbers: reader.typedNumbers,
        isHidden: /hidden/i.test(attribute('state') ?? ''),
      });
    },
  });
  if (worksheets.length === 0) throw new Error('it has no worksheets');
  return worksheets;
}
