import { describe, listOf } from '../../common/arguments.js';
import { editsBetween, type Problems } from '../rules/problems.js';
import type { Cells } from './source.js';
import {
  ambiguousColumnOf,
  type Column,
  columnsIn,
  holdsPercentages,
  keyOf,
  type Mapping,
  mappedColumnOf,
  PLAIN_COLUMNS,
  plainColumnOf,
  usualColumnOf,
} from './titles.js';
import {
  areSharesOfWeights,
  cellsOfColumn,
  fieldSuggestedBy,
  groupsRows,
  holdsValues,
  isIdTitle,
  perhapsNamesTables,
  surelyNamesTables,
  whyUnread,
} from './unread-columns.js';

export interface Header {
  readonly titles: readonly string[];
  readonly places: ReadonlyMap<Column, number>;
  /** Whether a chance of 5 is 5%, and likewise a weight. */
  readonly isChanceInPercent: boolean;
  readonly isWeightInPercent: boolean;
  readonly ignored: readonly string[];
}

export const ROWS_SEARCHED = 100;

function isComplete(columns: readonly (Column | undefined)[]): boolean {
  return columns.includes('item') && (columns.includes('weight') || columns.includes('chance'));
}

function isPlainHeader(titles: readonly string[]): boolean {
  const columns = titles.map(plainColumnOf);
  return columns.includes('table') && isComplete(columns);
}

export function itemColumnOf(titles: readonly string[], mapping: Mapping): number {
  const plain = titles.findIndex((title) => (mappedColumnOf(title, mapping) ?? plainColumnOf(title)) === 'item');
  return plain === -1 ? columnsIn(titles, mapping).indexOf('item') : plain;
}

export function oddsColumnOf(titles: readonly string[], mapping: Mapping): number {
  return columnsIn(titles, mapping).findIndex((column) => column === 'weight' || column === 'chance');
}

export function isHeader(titles: readonly string[], mapping: Mapping): boolean {
  return isComplete(columnsIn(titles, mapping));
}

/** The row that names the most columns; with none, the first that is widest, for the refusal to show. */
export function findHeader(rows: Cells, mapping: Mapping): { index: number; score: number } {
  let best = { index: 0, score: 0 };
  rows.slice(0, ROWS_SEARCHED).forEach((cells, index) => {
    const titles = cells.slice(0, 1000).filter(Boolean);
    const named = new Set(columnsIn(titles, mapping).filter(Boolean)).size;
    const score = isPlainHeader(titles)
      ? 1000 + titles.filter(plainColumnOf).length
      : named + (titles.length > 1 ? 0.5 : 0);
    if (score > best.score) best = { index, score };
  });
  return best;
}

export function whatIsMissing(titles: readonly string[], mapping: Mapping): string {
  const columns = columnsIn(titles, mapping);
  const missing = columns.includes('item') ? [] : ['"item"'];
  if (!columns.includes('weight') && !columns.includes('chance')) missing.push('"weight" or "chance"');
  const found = titles.filter(Boolean).slice(0, 40);
  const toFillIn = found.filter((title) => !columns[titles.indexOf(title)]).map((title) => `${describe(title)}: "?"`);
  return (
    `the header has no ${missing.join(' column, and no ')} column. Its titles are ${listOf(found)}. ` +
    `Rename them, or fill in columns: { ${toFillIn.join(', ')} } with "table", "item", "weight", "chance", "count" or "notes" (--column TITLE=FIELD). ` +
    "For a grid of weights, pass grid: 'rows' or 'columns' (--grid), whichever are the tables"
  );
}

/** A misnamed column would be ignored like a column of notes, and change the odds without a word. */
function mistakenFor(title: string, has: (column: Column) => boolean): Column | undefined {
  const tidy = title.trim().toLowerCase();
  const words = tidy.split(/[^a-z]+/);
  return (
    PLAIN_COLUMNS.find((column) => editsBetween(tidy, column) === 1) ??
    PLAIN_COLUMNS.find((column) => !has(column) && words.includes(column))
  );
}

/** A refusal, or a warning. */
type Telling = 'add' | 'warn';

class HeaderReader {
  readonly places: Map<Column, number> = new Map();
  /** The columns that are read, or that have been spoken of. */
  readonly #settled: Set<number> = new Set();
  readonly #guessed: Set<number> = new Set();

  constructor(
    private readonly titles: readonly string[],
    private readonly body: Cells,
    private readonly place: string,
    private readonly problems: Problems,
  ) {}

  read(mapping: Mapping): Header {
    const { titles, places } = this;
    this.#takeMappedTitles(mapping);
    this.#takePlainTitles();
    this.#takeUsualTitles();
    this.#giveUpUnsureGuesses();
    this.#refuseMisspeltTitles();
    this.#checkColumnsThatMayNameTables();
    this.#warnOfUnreadNumbers();

    const isRead = new Set(places.values());
    const isInPercent = (column: Column): boolean => holdsPercentages(titles[places.get(column) ?? -1] ?? '', mapping);
    return {
      titles,
      places,
      isChanceInPercent: isInPercent('chance'),
      isWeightInPercent: isInPercent('weight'),
      ignored: titles.filter((title, i) => title && !isRead.has(i)),
    };
  }

  #take(column: Column | undefined, i: number): void {
    if (!column) return;
    this.#settled.add(i);
    if (this.places.has(column)) this.problems.add(this.place, `there are two ${describe(column)} columns`);
    if (column !== 'notes') this.places.set(column, i);
  }

  #takeMappedTitles(mapping: Mapping): void {
    for (const [i, title] of this.titles.entries()) this.#take(mappedColumnOf(title, mapping), i);
  }

  /** A field's own name, unless another column is mapped to that field. */
  #takePlainTitles(): void {
    const mapped = new Set(this.places.keys());
    for (const [i, title] of this.titles.entries()) {
      const column = plainColumnOf(title);
      if (column && mapped.has(column)) this.#settled.add(i);
      else if (!this.#settled.has(i)) this.#take(column, i);
    }
  }

  #takeUsualTitles(): void {
    const guesses = this.titles.flatMap((title, i) => {
      const guess = this.#settled.has(i) ? undefined : usualColumnOf(title);
      return guess ? { ...guess, i } : [];
    });
    for (const { column, i } of guesses.sort((a, b) => a.rank - b.rank)) {
      const rival = this.places.get(column);
      if (rival === undefined) this.places.set(column, i);
      else this.#judgeRival(column, i, rival);
      this.#guessed.add(i);
      this.#settled.add(i);
    }
  }

  /** Two columns fit one field, and `rival` has it. */
  #judgeRival(column: Column, i: number, rival: number): void {
    const reason = `${describe(this.titles[rival])} is read instead`;
    // As `drop_id` may before `item_id`.
    const mayNameTables = column === 'item' && i < rival && !this.places.has('table') && groupsRows(this.#cellsOf(i));
    // "Item Name" beside "Item", or "Monster" beside "Table", is a label.
    const mayBeLabel = column === 'item' || column === 'table';
    const isSurelyLabel = !this.#guessed.has(rival) || keyOf(this.titles[i]) === 'name';
    if (!mayBeLabel) this.#tell('add', i, column, reason);
    else if (isSurelyLabel) return;
    else if (!mayNameTables) this.#tell('warn', i, column, reason);
    else this.#tell(surelyNamesTables(this.titles[i], this.#cellsOf(i)) ? 'add' : 'warn', i, 'table', reason);
  }

  /** Some titles are sure only in the right company. */
  #giveUpUnsureGuesses(): void {
    const { places, titles } = this;
    const giveUp = (column: Column, reason: string, how: Telling = 'add'): void => {
      this.#tell(how, places.get(column) as number, column, reason);
      places.delete(column);
    };
    const isGuess = (column: Column): boolean => this.#guessed.has(places.get(column) ?? -1);

    const [table = -1, weight, chance] = [places.get('table'), places.get('weight'), places.get('chance')];
    if (weight !== undefined && chance !== undefined && this.body.some((cells) => cells[weight] && cells[chance])) {
      if (isGuess('chance')) {
        const areShares = areSharesOfWeights(this.#cellsOf(table), this.#cellsOf(weight), this.#cellsOf(chance));
        if (areShares) giveUp('chance', `it only shows the shares of ${describe(titles[weight])}`, 'warn');
        else giveUp('chance', `${describe(titles[weight])} gives odds too`);
      } else if (isGuess('weight')) giveUp('weight', `${describe(titles[chance])} gives odds too`);
    }
    if (isGuess('maxDrops') && titles.some((title) => /^min(imum)?drops$/.test(keyOf(title))))
      giveUp('maxDrops', 'it could be a count');
    for (const [half, other] of [
      ['minCount', 'maxCount'],
      ['maxCount', 'minCount'],
    ] as const) {
      if (isGuess(half) && !places.has(other)) giveUp(half, `there is no ${other} column to go with it`);
    }
  }

  /** A title that has other meanings is judged by its cells, and a first column of repeated ids names the tables. */
  #refuseMisspeltTitles(): void {
    const { places, titles } = this;
    titles.forEach((title, i) => {
      if (title === '' || this.#settled.has(i)) return;
      const meant = mistakenFor(
        title,
        (column) => places.has(column) || (column === 'count' && places.has('minCount')),
      );
      if (ambiguousColumnOf(title)) {
        const column = fieldSuggestedBy(title, this.#cellsOf(i));
        if (column) this.#tell('add', i, column, 'its title could mean several things');
      } else if (meant) {
        this.problems.add(
          this.place,
          `the header ${describe(title)} is close to ${describe(meant)}: correct it, or rename it if it holds notes`,
        );
        // The file is refused already; reading on as it was meant finds its other problems.
        if (!places.has(meant)) places.set(meant, i);
      } else if (i === 0 && !places.has('table') && isIdTitle(title) && groupsRows(this.#cellsOf(i))) {
        places.set('table', i);
      } else {
        return;
      }
      this.#settled.add(i);
    });
  }

  /** With no column of tables, all rows join one table, which is wrong if another column was meant to part them. */
  #checkColumnsThatMayNameTables(): void {
    const item = this.places.get('item');
    if (this.places.has('table') || item === undefined) return;
    const items = this.#cellsOf(item);
    const unread = this.titles.slice(0, 100).flatMap((title, i) => (title === '' || this.#settled.has(i) ? [] : i));
    const sure = unread.find((i) => i < item && surelyNamesTables(this.titles[i], this.#cellsOf(i)));
    const found = sure ?? unread.find((i) => perhapsNamesTables(this.titles[i], this.#cellsOf(i), items, i < item));
    if (found === undefined) return;
    this.#tell(
      found === sure ? 'add' : 'warn',
      found,
      'table',
      'its title does not say that it names tables, though it may',
    );
  }

  #warnOfUnreadNumbers(): void {
    const width = this.body.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    for (let i = 0; i < Math.min(width, 200); i++) {
      if (this.#settled.has(i) || !this.body.some((cells) => cells[i])) continue;
      if (holdsValues(this.titles[i] ?? '', this.#cellsOf(i)))
        this.#tell('warn', i, undefined, 'no field has that title, though it holds numbers');
    }
  }

  #cellsOf(column: number): string[] {
    return cellsOfColumn(this.body, column);
  }

  #tell(how: Telling, i: number, column: Column | undefined, reason: string): void {
    const title = this.titles[i] ?? '';
    const place = title ? this.place : `${this.place}, column ${i + 1}`;
    this.#settled.add(i);
    if (this.#cellsOf(i).some(Boolean)) this.problems[how](place, whyUnread(title, reason, column));
  }
}

export function readHeader(
  titles: readonly string[],
  body: Cells,
  mapping: Mapping,
  place: string,
  problems: Problems,
): Header {
  const header = new HeaderReader(titles, body, place, problems).read(mapping);
  if (!isComplete([...header.places.keys()])) {
    problems.add(place, whatIsMissing(titles, mapping));
    problems.throwIfAny();
  }
  return header;
}
