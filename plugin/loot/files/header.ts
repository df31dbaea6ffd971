import { describe } from '../../checks/arguments.js';
import { ENTRY_FIELDS, TABLE_FIELDS } from '../rules/definition.js';
import { editsBetween, type Problems } from '../rules/problems.js';

export type Column = (typeof TABLE_FIELDS)[number] | (typeof ENTRY_FIELDS)[number];

const COLUMNS: readonly string[] = [...TABLE_FIELDS, ...ENTRY_FIELDS];

function tidy(title: string): string {
  return title.trim().toLowerCase();
}

export function isColumn(title: string): boolean {
  return COLUMNS.includes(tidy(title));
}

export interface Header {
  readonly places: ReadonlyMap<Column, number>;
  readonly ignored: string[];
}

/** A misnamed column would be ignored like a column of notes, and change the odds without a word. */
function mistakenFor(title: string, places: ReadonlyMap<string, number>): string | undefined {
  const words = title.split(/[^a-z]+/);
  return (
    COLUMNS.find((column) => editsBetween(title, column) === 1) ??
    COLUMNS.find((column) => !places.has(column) && words.includes(column))
  );
}

export function readHeader(titles: readonly string[], place: string, problems: Problems): Header {
  const places = new Map<Column, number>();
  titles.forEach((title, i) => {
    if (!isColumn(title)) return;
    if (places.has(tidy(title) as Column)) problems.add(place, `there are two ${describe(tidy(title))} columns`);
    places.set(tidy(title) as Column, i);
  });

  const ignored: string[] = [];
  titles.forEach((title, i) => {
    if (isColumn(title) || title === '') return;
    const meant = mistakenFor(tidy(title), places) as Column | undefined;
    if (!meant) {
      ignored.push(title);
      return;
    }
    problems.add(
      place,
      `the header ${describe(title)} is close to ${describe(meant)}: correct it, or rename it if it holds notes`,
    );
    // The file is refused already; reading on as it was meant finds its other problems.
    if (!places.has(meant)) places.set(meant, i);
  });

  const missing = (['table', 'item'] as const).filter((column) => !places.has(column)).map(describe);
  if (!places.has('weight') && !places.has('chance')) missing.push('"weight" or "chance"');
  for (const column of missing) problems.add(place, `the header has no ${column} column`);
  if (missing.length > 0) problems.throwIfAny();
  return { places, ignored };
}
