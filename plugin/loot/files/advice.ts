// Options that may load a sheet which was refused, guessed from its cells. The caller tries each before it is told.

import { describe } from '../../checks/arguments.js';
import { PACKED } from '../rules/slips.js';
import { isNumber, TOTAL } from './cells.js';
import { columnsIn, findHeader, isHeader } from './header.js';
import { gridColumnsOf } from './layouts.js';
import { type Cells, isData, type ParseOptions, type Sheet } from './source.js';
import {
  type Column,
  doubtfulColumnOf,
  holdsPercentages,
  isLabel,
  keyOf,
  type Mapping,
  usualColumnOf,
} from './titles.js';

const ROWS_SAMPLED = 2000;

/** Words that hint at a field, in titles that we do not know whole. */
const HINTS = {
  item: /item|reward|drop|loot|object|resource|prize|entry|content|物品|道具|アイテム|아이템|предмет|objeto|objet|gegenstand/,
  odds: /weight|chance|(^|[^i])rat(e|io)|freq|prob|odds|share|%|概率|几率|权重|確率|重み|확률|шанс|вес|peso|poids|gewicht/,
  count: /^(数量|個数|수량|количество|cantidad|quantidade|quantité|anzahl|menge)$/,
  kind: /type|kind|category|rarity|quality/,
} as const;

interface Sampled {
  readonly title: string;
  readonly place: number;
  readonly column: Column | undefined;
  readonly cells: readonly string[];
  readonly distinct: number;
  readonly isNumeric: boolean;
}

const numberIn = (cell: string = ''): number => Number.parseFloat(cell.replace(',', '.')) || 0;
const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
const hints = (field: keyof typeof HINTS, { title }: Sampled): boolean => HINTS[field].test(keyOf(title));

/** Whether each total is one whole, as shares add up to. */
function areWholes(totals: readonly number[]): boolean {
  return [1, 100, 1000, 10_000].some((whole) => totals.every((total) => Math.abs(total / whole - 1) <= 0.0101));
}

function sample({ rows }: Sheet, mapping: Mapping): Sampled[] {
  const { index } = findHeader(rows, mapping);
  const titles = (rows[index] ?? []).slice(0, 200);
  const body = rows.slice(index + 1, index + ROWS_SAMPLED).filter(isData);
  return columnsIn(titles, mapping).flatMap((column, place) => {
    const cells = body.map((each) => each[place] ?? '');
    const filled = cells.filter(Boolean);
    if (titles[place] === '' || filled.length === 0) return [];
    const [distinct, isNumeric] = [new Set(filled).size, filled.filter(isNumber).length > filled.length / 2];
    return { title: titles[place], place, column, cells, distinct, isNumeric };
  });
}

/** The column with the highest score above 0, and the first of several. */
function likeliest(columns: readonly Sampled[], score: (column: Sampled) => number): Sampled | undefined {
  return columns.filter((column) => score(column) > 0).sort((a, b) => score(b) - score(a))[0];
}

/** What a column of odds holds, by its sizes and what each table's add up to. */
function oddsFieldOf(odds: Sampled, table: Sampled | undefined): string {
  const totals = new Map<string, number>();
  let name = '';
  odds.cells.forEach((cell, i) => {
    name = table?.cells[i] || name;
    totals.set(name, (totals.get(name) ?? 0) + numberIn(cell));
  });
  const most = Math.max(...odds.cells.map(numberIn));
  const wholes = [...totals.values()].filter((total) => areWholes([total]));
  if (wholes.length > totals.size / 2 || most > 100) return 'weight';
  if (most <= 1 && odds.cells.some((cell) => numberIn(cell) % 1 !== 0)) return 'chance';
  const isChance = odds.column === 'chance' || /chance|prob|%|率|률|шанс/.test(keyOf(odds.title) + odds.cells[0]);
  return isChance ? 'chance%' : 'weight';
}

function mappingFor(columns: readonly Sampled[], mapping: Mapping): Mapping | undefined {
  const advice: Record<string, string> = Object.create(null);
  const known = (...fields: Column[]): Sampled | undefined =>
    fields.flatMap((field) => columns.filter(({ column }) => column === field))[0];
  const free = (): Sampled[] => columns.filter(({ column, title }) => !column && !(title in advice));
  const advise = (column: Sampled | undefined, field: string): Sampled | undefined => {
    if (column) advice[column.title] = field;
    return column;
  };

  const numeric = free().filter(({ isNumeric }) => isNumeric);
  const hinted = numeric.filter((each) => hints('odds', each));
  const unhinted = numeric.filter(
    ({ title, place }) => place > 0 && !isLabel(title) && !/(id|no)$|^(min|max)/.test(keyOf(title)),
  );
  // With several columns of numbers to choose from, a guess would load the sheet, but wrongly.
  const candidates = hinted.length > 0 ? hinted : unhinted;
  const odds = known('weight', 'chance') ?? advise(candidates.length === 1 ? candidates[0] : undefined, 'weight');
  const item =
    known('item') ??
    advise(
      likeliest(free(), (each) => {
        const isHinted = hints('item', each) && !hints('kind', each) && !/table|max|min/.test(keyOf(each.title));
        const isName = !each.isNumeric && each.cells.filter(Boolean).length > each.cells.length / 2;
        if (isHinted) return 2 + Number(isName) + each.place / 1e6;
        return isName && !/note|memo|comment|desc/.test(keyOf(each.title))
          ? each.distinct / each.cells.length + each.place / 1e6
          : 0;
      }),
      'item',
    );
  if (!odds || !item) return undefined;
  const table =
    known('table') ??
    advise(
      likeliest(free(), (each) => {
        const repeats = each.distinct < each.cells.length;
        if (/table|pool|group/.test(keyOf(each.title)) && repeats) return 3;
        if (each.place > item.place || hints('kind', each)) return 0;
        return repeats ? 2 : Number(!each.isNumeric && !isLabel(each.title));
      }),
      'table',
    );

  const field = oddsFieldOf(odds, table);
  // One chance of 5 among fractions is a slip in that cell, and no reason to read the others anew.
  const numbers = odds.cells.filter((cell) => isNumber(cell) && !cell.includes('%')).map(numberIn);
  const isTooLarge =
    numbers.filter((number) => number > 1).length > numbers.filter((number) => number > 0 && number < 1).length;
  if (!odds.column || (odds.column === 'chance' && isTooLarge && !holdsPercentages(odds.title, mapping)))
    advise(odds, field);

  const pair = (['minCount', 'maxCount'] as const).map((half) =>
    free().find(({ title }) => doubtfulColumnOf(title) === half),
  );
  if (pair[0] && pair[1] && !known('count')) [advice[pair[0].title], advice[pair[1].title]] = ['minCount', 'maxCount'];
  else if (!known('count', 'minCount'))
    advise(
      free().find((each) => hints('count', each)),
      'count',
    );
  return Object.fromEntries(columns.flatMap(({ title }) => (title in advice ? [[title, advice[title]]] : [])));
}

/** The longest run of neighbouring columns that add up to a whole in every row, as `80, 18, 2` do beside a price. */
function sharesAmong(columns: readonly number[], body: Cells): readonly number[] | undefined {
  for (let length = columns.length; length >= 2 && length >= columns.length - 8; length--) {
    for (let start = 0; start + length <= columns.length; start++) {
      const run = columns.slice(start, start + length);
      if (areWholes(body.map((cells) => sum(run.map((i) => numberIn(cells[i])))))) return run;
    }
  }
  return undefined;
}

function gridFor({ rows }: Sheet, columns: Mapping): ParseOptions | undefined {
  const found = gridColumnsOf(rows.slice(0, ROWS_SAMPLED), 'rows', columns);
  if (!found || found.weights.length < 2) return undefined;
  const { header, name, weights } = found;
  const titles = rows[header];
  const body = rows.slice(header + 1, ROWS_SAMPLED).filter((cells) => isData(cells) && !TOTAL.test(cells[name] ?? ''));
  if (new Set(body.map((cells) => cells[name])).size < body.length) return undefined;

  // A row of fractions is no header.
  if (weights.some((i) => /^\d*[.,]\d+$/.test(titles[i]))) return undefined;

  const shares = sharesAmong(weights, body.slice(0, 50));
  if (shares && (shares.length === weights.length || body.length > 2)) {
    const notes = weights.filter((i) => !shares.includes(i)).map((i) => [titles[i], 'notes']);
    return { columns: { ...columns, ...Object.fromEntries(notes) }, grid: 'rows' };
  }
  if (areWholes(weights.map((i) => sum(body.map((cells) => numberIn(cells[i])))))) return { columns, grid: 'columns' };

  const isSeries = weights.every((i) => /\d/.test(titles[i]));
  // Titles such as `Min`, `Price` or `Rate` are of a list of entries, or of something else.
  const isOtherNumber = (key: string): boolean =>
    HINTS.odds.test(key) || /^(min|max)|id$|^(price|value|hp|level|x|y)$/.test(key);
  if (!isSeries && weights.some((i) => isOtherNumber(keyOf(titles[i])))) return undefined;
  const isOfItems =
    keyOf(titles[name]) !== 'name' && (usualColumnOf(titles[name])?.column === 'item' || /rarity/i.test(titles[name]));
  const cells = body.flatMap((row) => weights.map((i) => row[i] ?? '')).filter((cell) => numberIn(cell) > 0);
  const areChances =
    cells.every((cell) => cell.includes('%') || numberIn(cell) <= 1) && cells.some((cell) => cell !== '1');
  return {
    columns: areChances ? { ...columns, weight: 'chance' } : columns,
    grid: isOfItems || isSeries ? 'columns' : 'rows',
  };
}

/** The likeliest first. */
export function optionsToTry(sheet: Sheet, { columns = {}, grid }: ParseOptions): ParseOptions[] {
  if (grid) return [];
  const hasHeader = isHeader(sheet.rows[findHeader(sheet.rows, columns).index] ?? [], columns);
  const asGrid = hasHeader ? undefined : gridFor(sheet, columns);
  const mapping = mappingFor(sample(sheet, columns), columns) ?? {};
  return [
    ...(asGrid ? [asGrid] : []),
    ...(Object.keys(mapping).length > 0 ? [{ columns: { ...columns, ...mapping } }] : []),
  ];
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
  const layout = grid ? `read with a ${grid === 'rows' ? 'row' : 'column'} for each table, ` : '';
  return `${layout}it loads with ${code} (on the command line, ${[...(grid ? [`--grid ${grid}`] : []), ...flags].join(' ')})`;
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
