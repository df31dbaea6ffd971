// The cells cannot always tell what a sheet means. So each reading that loads is shown, and the designer decides.

import { describe } from '../../checks/arguments.js';
import { PACKED } from '../rules/slips.js';
import { holdsNumbers } from './cells.js';
import { columnsIn, findHeader, groupsRows, isHeader } from './header.js';
import { gridColumnsOf } from './layouts.js';
import { isData, type ParseOptions, type Sheet } from './source.js';
import { type Column, holdsPercentages, keyOf, type Mapping, usualColumnOf } from './titles.js';

const ROWS_SAMPLED = 2000;

/** A column whose title has one of these words is tried first. */
const HINTS = {
  item: /item|reward|drop|loot|object|prize|物品|道具|アイテム|아이템|предмет|objet|gegenstand/,
  chance: /chance|prob|%|率|률|шанс/,
  weight: /weight|chance|(^|[^i])rat(e|io)|freq|prob|odds|share|%|率|률|权重|重み|шанс|вес|peso|poids|gewicht/,
} as const;

interface Sampled {
  readonly title: string;
  readonly column: Column | undefined;
  readonly cells: readonly string[];
}

const hints = (field: keyof typeof HINTS, { title }: Sampled): boolean => HINTS[field].test(keyOf(title));

function oddsFieldsOf(odds: Sampled, mapping: Mapping): (string | undefined)[] {
  const count = (pattern: RegExp): number => odds.cells.filter((cell) => pattern.test(cell)).length;
  const [fractions, larger] = [count(/^0?[.,]\d|%|\//), count(/^([2-9]|[1-9]\d+)([.,]\d+)?$/)];
  if (!odds.column)
    return fractions > larger ? ['chance', 'weight'] : hints('chance', odds) ? ['chance%', 'weight'] : ['weight'];
  // One chance of 5 among fractions is a mistake in that cell, and no reason to read the others anew.
  return odds.column === 'chance' && larger > fractions && !holdsPercentages(odds.title, mapping)
    ? ['chance%', 'weight']
    : [undefined];
}

function* mappingsFor({ rows }: Sheet, mapping: Mapping): Generator<Mapping> {
  const { index } = findHeader(rows, mapping);
  const titles = (rows[index] ?? []).slice(0, 200);
  const body = rows.slice(index + 1, index + ROWS_SAMPLED).filter(isData);
  const columns = columnsIn(titles, mapping)
    .map((column, i): Sampled => ({ title: titles[i], column, cells: body.map((cells) => cells[i] ?? '') }))
    .filter(({ title, cells }) => title && cells.some(Boolean));
  const known = (...fields: Column[]): Sampled | undefined =>
    columns.find(({ column }) => fields.includes(column as Column));
  const free = columns.filter(({ column }) => !column);
  const inOrder = (field: 'item' | 'weight', some: Sampled[]): Sampled[] =>
    some.sort((a, b) => +hints(field, b) - +hints(field, a));

  const [knownOdds, knownItem] = [known('weight', 'chance'), known('item')];
  const numeric = free.filter((each) => holdsNumbers(each.cells));
  for (const odds of knownOdds ? [knownOdds] : inOrder('weight', [...numeric].reverse())) {
    const others = free.filter((each) => each !== odds);
    // An item comes before its odds, unless its title says what it is.
    const before = others.filter((each) => columns.indexOf(each) < columns.indexOf(odds));
    const items = new Set([
      ...before.reverse(),
      ...others.filter((each) => hints('item', each) || !numeric.includes(each)),
    ]);
    for (const item of knownItem ? [knownItem] : inOrder('item', [...items])) {
      const groups = known('table') ? [] : others.filter((each) => columns.indexOf(each) < columns.indexOf(item));
      for (const table of [...groups.sort((a, b) => +groupsRows(b.cells) - +groupsRows(a.cells)), undefined]) {
        for (const field of oddsFieldsOf(odds, mapping)) {
          const fields = new Map([
            [table, 'table'],
            [odds, field],
            [item, knownItem ? undefined : 'item'],
          ]);
          const pairs = columns.flatMap((each) => (fields.get(each) ? [[each.title, fields.get(each)]] : []));
          if (pairs.length > 0) yield { ...mapping, ...Object.fromEntries(pairs) };
        }
      }
    }
  }
}

function gridsFor({ rows }: Sheet, columns: Mapping): ParseOptions[] {
  const found = gridColumnsOf(rows.slice(0, ROWS_SAMPLED), 'rows', columns);
  if (!found || found.weights.length < 2) return [];
  const { titles, body, name, weights } = found;
  if (groupsRows(body.map((cells) => cells[name] ?? '').filter(Boolean))) return [];
  const isOfItems =
    /item|rarity/i.test(usualColumnOf(titles[name])?.column ?? titles[name]) && keyOf(titles[name]) !== 'name';
  const grids =
    isOfItems || weights.every((i) => /\d/.test(titles[i]))
      ? (['columns', 'rows'] as const)
      : (['rows', 'columns'] as const);
  const mayBeChances = body.some((cells) => weights.some((i) => /^0?[.,]\d|%/.test(cells[i] ?? '')));
  return grids.flatMap((grid) => [
    { columns, grid },
    ...(mayBeChances ? [{ columns: { ...columns, weight: 'chance' }, grid }] : []),
  ]);
}

/** Columns that have the title of a rule, such as `pity`, but mostly hold sentences. */
function proseColumnsOf({ rows }: Sheet, mapping: Mapping): string[] {
  const { index } = findHeader(rows, mapping);
  const body = rows.slice(index + 1, index + ROWS_SAMPLED).filter(isData);
  const isSentence = (cell: string): boolean => /\p{L}{2}\s+\p{L}{2}/u.test(cell) && !/[<>=*]/.test(cell);
  return columnsIn(rows[index] ?? [], mapping).flatMap((column, i) => {
    const cells = body.map((each) => each[i]).filter(Boolean);
    const mayHoldWords =
      !column || column === 'table' || column === 'item' || column === 'notes' || column.startsWith('data.');
    return !mayHoldWords && 2 * cells.filter(isSentence).length > cells.length ? rows[index][i] : [];
  });
}

export function* optionsToTry(sheet: Sheet, { columns = {}, grid }: ParseOptions): Generator<ParseOptions> {
  if (grid) return;
  if (!isHeader(sheet.rows[findHeader(sheet.rows, columns).index] ?? [], columns)) yield* gridsFor(sheet, columns);
  for (const mapping of mappingsFor(sheet, columns)) yield { columns: mapping };
  const prose = proseColumnsOf(sheet, columns).map((title) => [title, 'notes']);
  if (prose.length > 0) yield { columns: { ...columns, ...Object.fromEntries(prose) } };
}

/** The options as code and as flags, each ready to paste. */
export function spell({ columns = {}, grid }: ParseOptions): string {
  const pairs = Object.entries(columns);
  const quoted = (word: string): string =>
    /^[\p{L}\p{N}_.=%-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  const mapping = pairs.map((pair) => pair.map((word) => JSON.stringify(word)).join(': ')).join(', ');
  const code = [grid && `grid: '${grid}'`, mapping && `columns: { ${mapping} }`].filter(Boolean).join(', ');
  const flags = pairs.map(
    ([title, field]) => (title.startsWith('-') ? '--column=' : '--column ') + quoted(`${title}=${field}`),
  );
  return `${code} (on the command line, ${[...(grid ? [`--grid ${grid}`] : []), ...flags].join(' ')})`;
}

/** No option reads `tail:3|tooth:1`. */
export function packedCellIn({ rows }: Sheet): [row: number, cause: string] | undefined {
  for (const [row, cells] of rows.slice(0, ROWS_SAMPLED).entries()) {
    const cell = isData(cells) ? cells.find((each) => PACKED.test(each)) : undefined;
    if (cell)
      return [
        row,
        `the cell ${describe(cell)} holds several entries, and each needs a row of its own, under titles such as table, item, weight`,
      ];
  }
  return undefined;
}
