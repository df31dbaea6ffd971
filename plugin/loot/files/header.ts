import { describe, listOf } from '../../checks/arguments.js';
import { editsBetween, type Problems } from '../rules/problems.js';
import { holdsNumbers, isNumber } from './cells.js';
import type { Cells, Doubt } from './source.js';
import {
  type Column,
  doubtfulColumnOf,
  holdsPercentages,
  isLabel,
  keyOf,
  type Mapping,
  mappedColumnOf,
  PLAIN_COLUMNS,
  plainColumnOf,
  usualColumnOf,
} from './titles.js';

export interface Header {
  readonly titles: readonly string[];
  readonly places: ReadonlyMap<Column, number>;
  /** Whether a chance of 5 is 5%. */
  readonly isChanceInPercent: boolean;
  readonly ignored: readonly string[];
  readonly doubts: readonly Doubt[];
  /** Titles that a sheet may have been using for notes, and that it opens without. */
  readonly optional: readonly string[];
}

export const ROWS_SEARCHED = 100;

function isComplete(columns: readonly (Column | undefined)[]): boolean {
  return columns.includes('item') && (columns.includes('weight') || columns.includes('chance'));
}

function isPlainHeader(titles: readonly string[]): boolean {
  const columns = titles.map(plainColumnOf);
  return columns.includes('table') && isComplete(columns);
}

export function columnsIn(titles: readonly string[], mapping: Mapping): (Column | undefined)[] {
  return titles.map((title) => mappedColumnOf(title, mapping) ?? usualColumnOf(title)?.column);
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
  const found = listOf(titles.filter(Boolean).slice(0, 40));
  return (
    `the header has no ${missing.join(' column, and no ')} column. Its titles are ${found}, and a sheet needs "item", ` +
    `with "weight" or "chance": rename its columns, or map them`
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

/** Titles that say what an item is like, and not where it drops. */
const ATTRIBUTE = /rarit|quality|type|kind|category|class|icon|sprite|colou?r|slot|price|value|displayname/;

/** Whether a column gives several rows one name, as a column of tables would. */
export function groupsRows(names: readonly string[]): boolean {
  return names.some(Boolean) && (names.includes('') || new Set(names).size < names.length);
}

/** Whether it is a column of numbers that does more than number the rows. */
export function holdsValues(title: string, cells: readonly string[]): boolean {
  const isCounting = cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
  const isId = title !== '' && isLabel(title) && (!groupsRows(cells) || !/^(id|key)$/.test(keyOf(title)));
  return holdsNumbers(cells) && !isId && !(isCounting && cells.length > (/^$|id$/.test(keyOf(title)) ? 0 : 2));
}

class HeaderReader {
  readonly places: Map<Column, number> = new Map();
  /** The columns that are read, or that have been spoken of. */
  readonly #settled: Set<number> = new Set();
  readonly #guessed: Set<number> = new Set();
  readonly #doubts: Map<number, Doubt> = new Map();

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
    this.#giveUpDoubtfulGuesses();
    this.#refuseMisspeltTitles();
    this.#doubtColumnThatGroupsRows();
    this.#doubtUnreadNumbers();

    const isRead = new Set(places.values());
    const hasPlain = (column: Column): boolean => titles.some((title) => plainColumnOf(title) === column);
    const optional = isPlainHeader(titles)
      ? [...this.#guessed].filter((i) => isRead.has(i) && !mistakenFor(titles[i], hasPlain))
      : [];
    return {
      titles,
      places,
      isChanceInPercent: holdsPercentages(titles[places.get('chance') ?? -1] ?? '', mapping),
      ignored: titles.filter((title, i) => title && !isRead.has(i)),
      doubts: [...this.#doubts.values()],
      optional: optional.map((i) => titles[i]),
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
      // "Item Name" beside "Item", or "Monster" beside "Table", is a label.
      const mayBeLabel = column === 'item' || column === 'table';
      if (rival === undefined) this.places.set(column, i);
      else if (!mayBeLabel || (this.#guessed.has(rival) && keyOf(this.titles[i]) !== 'name')) {
        // As `drop_id` may before `item_id`.
        const mayNameTables =
          column === 'item' && i < rival && !this.places.has('table') && groupsRows(this.#cellsOf(i));
        this.#doubt(i, mayNameTables ? 'table' : column, `${describe(this.titles[rival])} is read instead`);
      }
      this.#guessed.add(i);
      this.#settled.add(i);
    }
  }

  /** Some titles are sure only in the right company. */
  #giveUpDoubtfulGuesses(): void {
    const { places, titles } = this;
    const giveUp = (column: Column, reason: string): void => {
      this.#doubt(places.get(column) as number, column, reason);
      places.delete(column);
    };
    const isGuess = (column: Column): boolean => this.#guessed.has(places.get(column) ?? -1);

    const [weight, chance] = [places.get('weight'), places.get('chance')];
    if (weight !== undefined && chance !== undefined && this.body.some((cells) => cells[weight] && cells[chance])) {
      if (isGuess('chance')) giveUp('chance', `beside ${describe(titles[weight])} it may only be worked out from it`);
      else if (isGuess('weight')) giveUp('weight', `${describe(titles[chance])} gives the odds already`);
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

  /** A title that has other meanings is only doubted, and a first column of repeated ids names the tables. */
  #refuseMisspeltTitles(): void {
    const { places, titles } = this;
    titles.forEach((title, i) => {
      if (title === '' || this.#settled.has(i)) return;
      const doubtful = doubtfulColumnOf(title);
      const meant = mistakenFor(
        title,
        (column) => places.has(column) || (column === 'count' && places.has('minCount')),
      );
      if (doubtful) {
        this.#doubt(i, doubtful, 'it could mean something else');
      } else if (meant) {
        this.problems.add(
          this.place,
          `the header ${describe(title)} is close to ${describe(meant)}: correct it, or rename it if it holds notes`,
        );
        // The file is refused already; reading on as it was meant finds its other problems.
        if (!places.has(meant)) places.set(meant, i);
      } else if (i === 0 && !places.has('table') && /^(id|key)$/.test(keyOf(title)) && groupsRows(this.#cellsOf(i))) {
        places.set('table', i);
      } else {
        return;
      }
      this.#settled.add(i);
    });
  }

  /** With no column of tables, all rows join one table, which is wrong if another column was meant to part them. */
  #doubtColumnThatGroupsRows(): void {
    const item = this.places.get('item');
    if (this.places.has('table') || item === undefined) return;
    const items = this.#cellsOf(item);
    const parting = this.titles.findIndex((title, i) => {
      if (title === '' || this.#settled.has(i) || i > 100) return false;
      const names = this.#cellsOf(i);
      if (i === 0 && groupsRows(names)) return true;
      if (/^(id|key)$/.test(keyOf(title)) && i < item && groupsRows(names)) return true;
      if (isLabel(title) || ATTRIBUTE.test(keyOf(title)) || new Set(names.filter(Boolean)).size < 2) return false;
      const isText = !names.some(isNumber);
      if (i < item) return isText || groupsRows(names) || /id$/.test(keyOf(title));
      const partsRepeats = groupsRows(items) && !groupsRows(names.map((name, row) => `${name}\n${items[row]}`));
      return groupsRows(names) && (partsRepeats || (isText && !names.includes('')));
    });
    if (parting !== -1) this.#doubt(parting, 'table', 'its title does not say that it names tables, though it may');
  }

  #cellsOf(column: number): string[] {
    const rows = this.body.filter((cells) => cells.some(Boolean) && !/^(#|\/\/)/.test(cells[0]));
    return rows.map((cells) => cells[column] ?? '');
  }

  #doubtUnreadNumbers(): void {
    const width = this.body.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    for (let i = 0; i < Math.min(width, 200); i++) {
      if (this.#settled.has(i) || this.#doubts.has(i) || !this.body.some((cells) => cells[i])) continue;
      if (holdsValues(this.titles[i] ?? '', this.#cellsOf(i)))
        this.#doubt(i, undefined, 'no field has that title, though it holds numbers');
    }
  }

  #doubt(i: number, column: Column | undefined, reason: string): void {
    const [title = '', cells] = [this.titles[i], this.#cellsOf(i)];
    const place = title ? this.place : `${this.place}, column ${i + 1}`;
    if (cells.some(Boolean)) this.#doubts.set(i, { place, title, reason, column, hasNumbers: holdsNumbers(cells) });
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
