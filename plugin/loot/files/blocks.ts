import { isHeader, itemColumnOf, oddsColumnOf } from './header.js';
import { type Cells, isComment } from './source.js';
import type { Mapping } from './titles.js';

/** A header and the rows under it. A sheet may stack several, each with a title above it. */
export interface Block {
  readonly start: number;
  end: number;
  readonly title: string | undefined;
}

/** The first of these rows that would be an entry under these titles, or -1. */
export function firstEntryIn(rows: Cells, titles: readonly string[], mapping: Mapping): number {
  const [item, odds] = [itemColumnOf(titles, mapping), oddsColumnOf(titles, mapping)];
  return rows.findIndex((cells) => !isComment(cells) && cells[item] && /^\.?\d/.test(cells[odds] ?? ''));
}

/** `best` is the row that names the most columns. A header above it counts if it has entries, and is not just labels. */
export function blocksOf(rows: Cells, best: number, mapping: Mapping): Block[] {
  const isLiveHeader = (cells: readonly string[]): boolean => !isComment(cells) && isHeader(cells, mapping);
  const headers = rows.slice(0, best).flatMap((cells, i) => (isLiveHeader(cells) ? i : []));
  const starts = headers.filter(
    (start, i) => firstEntryIn(rows.slice(start + 1, headers[i + 1] ?? best), rows[start], mapping) !== -1,
  );

  const itemTitle = rows[best][itemColumnOf(rows[best], mapping)]?.toLowerCase();
  const isItemTitle = (cell: string): boolean => cell.length === itemTitle?.length && cell.toLowerCase() === itemTitle;
  starts.push(best);
  for (let i = best + 1; i < rows.length; i++) if (rows[i].some(isItemTitle) && isLiveHeader(rows[i])) starts.push(i);

  const blocks: Block[] = [];
  for (const start of starts) {
    const last = blocks.at(-1);
    let above = start - 1;
    while (above >= 0 && !rows[above].some(Boolean)) above--;
    const [title, ...others] = above > (last?.start ?? -1) ? rows[above].filter(Boolean) : [];
    const isTitle = title !== undefined && others.length === 0 && rows[above][0] === title && !isComment(rows[above]);
    if (last) last.end = isTitle ? above : start;
    blocks.push({ start, end: rows.length, title: isTitle ? title : undefined });
  }
  return blocks;
}
