// Sheets with several entries to a row, unfolded into a row for each, so that one reader holds every rule and error.

import { describe } from '../../common/arguments.js';
import { TABLE_FIELDS } from '../rules/definition.js';
import { LIMITS, tooManyEntries } from '../rules/limits.js';
import { FORMULA_ERROR, isNumber, TOTAL } from './cells.js';
import { isHeader, ROWS_SEARCHED } from './header.js';
import { type Cells, COMMENT, type GridDirection, isComment, isData, rowName, type Sheet } from './source.js';
import {
  type Column,
  columnsIn,
  isLabel,
  keyOf,
  type Mapping,
  mappedColumnOf,
  mappedFieldOf,
  usualColumnOf,
} from './titles.js';
import { holdsValues, whyUnread } from './unread-columns.js';

/** What stands in a cell that has no entry. */
const UNUSED = /^(0*([.,]0+)?\s*%?|[-–—]|null|none|n\/a)$/i;

/** The first two are such as no `columns` would map. Mapping the third to `chance` makes a grid of chances. */
const GRID_TITLES: readonly string[] = ['reward table key', 'reward item key', 'weight'];

/** One entry's cells, and the column of the designer's sheet that they are from. */
type Unfolded = readonly [cells: readonly string[], column: string];

function unfold(
  sheet: Sheet,
  header: number,
  titles: readonly string[],
  entriesOf: (cells: readonly string[]) => Unfolded[],
): Sheet & { places: string[] } {
  const rows = [titles];
  const places = [rowName(sheet, header)];
  sheet.rows.forEach((cells, i) => {
    if (i <= header || !isData(cells) || cells.join() === sheet.rows[header].join()) return;
    // Passed on, for the reader to refuse.
    const surplus = cells.slice(sheet.rows[header].length);
    for (const [entry, column] of entriesOf(cells)) {
      rows.push([...entry, ...surplus]);
      places.push(`${rowName(sheet, i)}, column ${describe(column)}`);
    }
    if (rows.length > LIMITS.entries + 1) throw tooManyEntries();
  });
  return { ...sheet, rows, places };
}

/** A column of a numbered group: `Drop 2 Chance` is the `Drop Chance` of group 2. */
interface GroupColumn {
  readonly group: number | undefined;
  readonly title: string;
}

function groupColumnOf(title: string, mapping: Mapping): GroupColumn {
  const [, before, number, after] = /^(\D*?)[\s_#]*(\d{1,3})(\D*)$/.exec(title) ?? [];
  if (number === undefined || /^data\s*\./i.test(title)) return { group: undefined, title };
  const stem = (before + after).replace(/^[\s_.]+|\s*(\(\)|\[\]|\[\](?=\W))/g, '');
  const unprefixed = stem.replace(/^(item|reward|loot|drop)[\s_.]*/i, '');
  const known = [stem, unprefixed].find((each) => mappedColumnOf(each, mapping) ?? usualColumnOf(each));
  return { group: Number(number), title: mappedFieldOf(title, mapping) ?? known ?? stem };
}

function groupsIn(titles: readonly string[], mapping: Mapping): { groupColumns: GroupColumn[]; groups: number[] } {
  let groupColumns = titles.map((title) => groupColumnOf(title, mapping));
  const columns = columnsIn(
    groupColumns.map(({ title }) => title),
    mapping,
  );
  const groups = [...new Set(groupColumns.flatMap(({ group }, i) => (columns[i] === 'item' ? (group ?? []) : [])))];
  if (Math.min(...groups) === 2) {
    // The first group may go without its number.
    const second = new Set(groupColumns.flatMap(({ group, title }) => (group === 2 ? keyOf(title) : [])));
    groupColumns = groupColumns.map(({ group, title }) => ({
      group: group ?? (second.has(keyOf(title)) ? 1 : undefined),
      title,
    }));
    if (groupColumns.some(({ group }) => group === 1)) groups.unshift(1);
  }
  // `Stage 1` beside `Item 1` and `Item 2` is a column of the row, if no other group has one.
  const isOfGroup = ({ group, title }: GroupColumn, i: number): boolean =>
    groups.includes(group as number) &&
    (columns[i] !== undefined || groupColumns.some((other, j) => j !== i && other.title === title));
  return {
    groupColumns: groupColumns.map((each, i) => (isOfGroup(each, i) ? each : { group: undefined, title: titles[i] })),
    groups,
  };
}

/** `monster, item1, weight1, item2, weight2`. Undefined if the sheet has no such header. */
export function unfoldGroups(sheet: Sheet, mapping: Mapping): Sheet | undefined {
  for (const [header, titles] of sheet.rows.slice(0, ROWS_SEARCHED).entries()) {
    if (isComment(titles) || titles.length > 1000) continue;
    const { groupColumns, groups } = groupsIn(titles, mapping);
    const shared = groupColumns.flatMap(({ group }, i) => (group === undefined ? i : []));
    const sharedTitles = shared.map((i) => titles[i]);
    const isWhole = (group: number): boolean =>
      isHeader(
        groupColumns.flatMap((each) => (each.group === group ? each.title : [])),
        mapping,
      );
    // A header that can be read as it stands is only unfolded where it surely has more entries.
    const isSurelyGroups = groups.length >= 2 && groups.every(isWhole);
    if (isHeader(sharedTitles, mapping) || (!isSurelyGroups && isHeader(titles, mapping))) return undefined;
    const grouped = groupColumns.filter(({ group }) => group !== undefined);
    const own = [...new Map(grouped.map(({ title }) => [keyOf(title), title])).values()];
    if (groups.length === 0 || !isHeader([...own, ...sharedTitles], mapping)) continue;

    // The groups hold the items, so a column such as `Name` names the row's table, or else the first does.
    const columns = columnsIn(sharedTitles, mapping);
    const named = columns.includes('item') ? columns.indexOf('item') : columns.indexOf(undefined);
    if (!columns.includes('table') && named !== -1) sharedTitles[named] = 'table';

    const tableColumn = columnsIn(sharedTitles, mapping).indexOf('table');
    const ownColumns = columnsIn(own, mapping);
    const item = ownColumns.indexOf('item');
    const odds = ownColumns.flatMap((column, i) => (column === 'weight' || column === 'chance' ? i : []));
    const members = groups.map((group) =>
      own.map((title) => groupColumns.findIndex((each) => each.group === group && keyOf(each.title) === keyOf(title))),
    );
    return unfold(sheet, header, [...sharedTitles, ...own], (cells) => {
      const ofRow = shared.map((i) => cells[i] ?? '');
      const entries = members.flatMap((places): Unfolded[] => {
        const entry = places.map((i) => cells[i] ?? '');
        const isUnused = UNUSED.test(entry[item]) && odds.every((i) => UNUSED.test(entry[i]));
        return isUnused ? [] : [[[...ofRow, ...entry], titles[places[item]]]];
      });
      const nothing = own.map((_, i) => (i === item ? 'nothing' : ''));
      const table = ofRow[tableColumn] ?? '';
      return entries.length > 0 || table === '' || TOTAL.test(table)
        ? entries
        : [[[...ofRow, ...nothing], titles[members[0][item]]]];
    });
  }
  return undefined;
}

/** A grid's parts, each as the places of its columns. */
export interface GridColumns {
  readonly header: number;
  readonly titles: readonly string[];
  readonly body: Cells;
  /** Whether the comment above the header may be the header instead. */
  readonly isAmbiguous: boolean;
  readonly name: number;
  readonly weights: readonly number[];
  /** Fields of the row's table or item, such as `rolls` or `count`. */
  readonly fields: readonly number[];
}

/** A header may begin with `#`. It is told from a comment by the row under it, which then has numbers for titles. */
function gridHeaderAt(rows: Cells, first: number): { header: number; isAmbiguous: boolean } {
  const [above = [], [name, ...numbers]] = [rows[first - 1], rows[first]];
  const isTitle = (cell: string): boolean => usualColumnOf(cell) !== undefined || isLabel(cell);
  const fitsUnderComment = isComment(above) && numbers.every((cell, i) => !cell || above[i + 1]);
  const mayBeEntry = fitsUnderComment && numbers.some(isNumber) && !isTitle(name);
  if (!mayBeEntry) return { header: first, isAmbiguous: false };
  // Such as floors 1, 2 and 3.
  const isSeries = numbers.length > 1 && numbers.every((cell, i) => Number(cell) === Number(numbers[0]) + i);
  const isCommentHeader = usualColumnOf(above[0]) !== undefined || (!isSeries && !above.some(isNumber));
  return { header: isCommentHeader ? first - 1 : first, isAmbiguous: !isCommentHeader };
}

export function gridColumnsOf(rows: Cells, grid: GridDirection, mapping: Mapping): GridColumns | undefined {
  const top = rows.slice(0, ROWS_SEARCHED);
  const widest = Math.max(...top.map((cells) => (isData(cells) ? cells.filter(Boolean).length : 0)));
  // A caption has fewer cells than the header, which may lack only its corner.
  const firstData = top.findIndex(
    (cells) => isData(cells) && cells.filter(Boolean).length >= Math.max(widest - 1, 1) && cells.slice(1).some(Boolean),
  );
  if (firstData === -1) return undefined;
  const { header, isAmbiguous } = gridHeaderAt(rows, firstData);
  const titles = rows[header].map((title, i) => (i === 0 ? title.replace(COMMENT, '').trim() : title));
  const body = rows.slice(header + 1).filter(isData);
  const columns = columnsIn(titles, mapping);
  const isMapped = (i: number): boolean => mappedColumnOf(titles[i], mapping) !== undefined;
  const hasNumbers = (i: number): boolean =>
    body.some(
      (cells) =>
        isNumber(cells[i] ?? '') || /\w\s*[*+]\s*\w|^(min|max)\(/.test(cells[i] ?? '') || FORMULA_ERROR.test(cells[i]),
    );

  const rowsName: Column = grid === 'rows' ? 'table' : 'item';
  const first = titles.findIndex((_, i) => body.some((cells) => cells[i]));
  const isFirstAName =
    !hasNumbers(first) || isLabel(titles[first]) || /floor|level|depth|stage|wave|tier|rank/i.test(titles[first]);
  const isBeforeNumbers = (i: number): boolean => titles.some((_, j) => j > i && hasNumbers(j));
  const titled = columns.findIndex(
    (column, i) => column === rowsName && (isMapped(i) || (!hasNumbers(i) && (isBeforeNumbers(i) || !isFirstAName))),
  );
  const name = titled === -1 ? first : titled;

  const isField = (column: Column | undefined, i: number): boolean => {
    if (column === undefined || isMapped(i)) return column !== undefined;
    // In a grid, `unique` is more often a rarity, and `Boss` a table.
    if (column === 'unique') return !hasNumbers(i);
    if (grid === 'rows') return (TABLE_FIELDS as readonly string[]).includes(column);
    return !['table', 'item', 'weight', 'chance'].includes(column);
  };
  const isOfEntries = (column: Column | undefined): boolean =>
    /^(pity|limit|cost|count|m..Count|data\..*)$/.test(column ?? '');
  const others = titles.flatMap((_, i) => (i === name ? [] : i));
  const fields = others.filter((i) => isField(columns[i], i));
  const weights = others.filter(
    (i) =>
      (i > name || !isBeforeNumbers(name)) &&
      titles[i] &&
      !fields.includes(i) &&
      !isOfEntries(columns[i]) &&
      !isLabel(titles[i]) &&
      !TOTAL.test(titles[i]) &&
      hasNumbers(i),
  );
  return weights.length > 0 ? { header, titles, body, isAmbiguous, name, weights, fields } : undefined;
}

/** Weights with tables down the side and items along the top (`'rows'`), or the other way round. */
export function unfoldGrid(sheet: Sheet, grid: GridDirection, mapping: Mapping): Sheet | undefined {
  const found = gridColumnsOf(sheet.rows, grid, mapping);
  if (!found) return undefined;
  const { header, titles, body, name, weights, fields } = found;
  const unfolded = unfold(sheet, header, [...GRID_TITLES, ...fields.map((i) => titles[i])], (cells) => {
    const own = cells[name] ?? '';
    if (TOTAL.test(own)) return [];
    const ofRow = fields.map((i) => cells[i] ?? '');
    const entries = weights
      .filter((i) => !UNUSED.test(cells[i] ?? ''))
      .map(
        (i): Unfolded => [[...(grid === 'rows' ? [own, titles[i]] : [titles[i], own]), cells[i], ...ofRow], titles[i]],
      );
    const isEmptyTable = entries.length === 0 && grid === 'rows' && own !== '';
    return isEmptyTable ? [[[own, 'nothing', '1', ...ofRow], titles[name]]] : entries;
  });
  if (grid === 'columns') {
    // The game may still roll a table whose column is all zeros.
    const filled = new Set(unfolded.rows.map(([table]) => table));
    for (const title of weights.map((i) => titles[i]).filter((each) => !filled.has(each))) {
      (unfolded.rows as string[][]).push([title, 'nothing', '1']);
      unfolded.places.push(`${rowName(sheet, header)}, column ${describe(title)}`);
    }
  }
  const isRead = (i: number): boolean => i === name || weights.includes(i) || fields.includes(i);
  const place = rowName(sheet, header);
  const [problems, warnings]: string[][] = [[], []];
  titles.forEach((title, i) => {
    const cells = body.map((each) => each[i] ?? '');
    if (isRead(i) || TOTAL.test(title) || !holdsValues(title, cells)) return;
    const column = usualColumnOf(title)?.column;
    if (column)
      problems.push(
        `${place}: the column ${describe(title)} is a field of an entry, which this grid has no place for; give each entry a row, or map it with columns: { ${describe(title)}: "notes" }`,
      );
    else
      warnings.push(`${place}: ${whyUnread(title, 'it is not among the weights, though it holds numbers', undefined)}`);
  });
  if (found.isAmbiguous)
    problems.push(`${place}: either it or the comment above it is the header; remove the comment, or else its mark`);
  return { ...unfolded, isGrid: true, problems, warnings, ignored: titles.filter((title, i) => title && !isRead(i)) };
}
