// What the title of a column says about it.

import { narrow } from '../rules/numbers.js';

/**
 * A column with just one of these titles is always read. It is not the list of fields: these are the titles of release
 * 1.0.0, and a sheet from then may use a later field's name for its notes.
 */
export const PLAIN_COLUMNS = [
  'rolls',
  'unique',
  'budget',
  'item',
  'table',
  'weight',
  'chance',
  'count',
  'when',
  'scale',
  'cost',
  'pity',
  'limit',
] as const;
export const COLUMNS = [...PLAIN_COLUMNS, 'skipEmpty', 'maxDrops', 'minCount', 'maxCount', 'notes'] as const;

export type Column = (typeof COLUMNS)[number] | `data.${string}`;

/** The caller's `columns`: a field for each title. */
export type Mapping = Readonly<Record<string, string>>;

const COUNT = '(drop|item|loot)?(count|qty|quantity|amount|amt)';

/** Titles as `keyOf` gives them. Where two columns fit one field, the earlier pattern wins. */
const USUAL_TITLES: readonly (readonly [Column, string])[] = [
  ['table', '(loot|drop|spawn|reward|treasure)?(table|pool)(id|key|name)?'],
  [
    'table',
    '(monster|enemy|mob|creature|npc|boss|chest|container|source|droppedby|(loot|drop)(source|group|list))(id|key|name|type)?',
  ],
  ['item', '(loot|drop|reward)?item(id|key|code)?'],
  ['item', '(loot|drop|reward)?itemname|items|(loot|drops?|rewards?|prize)(id|key|name)?'],
  ['item', 'name|entry(id|key|name)?'],
  ['weight', '(drop|spawn|loot|roll|relative|rel)?(weights?|weighting)|wt|wgt'],
  ['chance', '(drop|spawn|loot|base)?(chances?|rate|probability|prob|odds)|drop%|%'],
  ['count', `${COUNT}(s|range|dropped)?|(num|number)(of)?(items|dropped)|howmany`],
  ['minCount', `min(imum)?${COUNT}|${COUNT}min(imum)?`],
  ['maxCount', `max(imum)?${COUNT}|${COUNT}max(imum)?`],
  ['rolls', '(num|number|numberof)?(rolls|picks|draws)|(roll|pick)count'],
  ['when', '(drop|spawn)?conditions?|(only)?if|onlywhen'],
  ['unique', 'isunique|noduplicates|norepeats'],
  ['limit', 'droplimit'],
  ['pity', 'hardpity|pity(count|timer|rolls)'],
  ['skipEmpty', 'skipempty'],
  ['maxDrops', 'max(imum)?drops'],
];

/** Titles that often mean one of our fields, and often something else. */
const DOUBTFUL_TITLES: readonly (readonly [Column, string])[] = [
  ['minCount', 'min|minimum|min(imum)?(drops?|stack|num|number)'],
  ['maxCount', 'max|maximum|max(imum)?(drop|num|number)'],
  ['weight', 'freq|frequency|likelihood|weights?(l|lv|lvl|level|tier|floor|depth|stage|wave)?\\d+'],
  ['item', '(loot|drop|reward)(item)?\\d+'],
  ['count', 'num|number'],
  ['when', 'requires|requirements?'],
];

const matchers = (titles: typeof USUAL_TITLES): [Column, RegExp][] =>
  titles.map(([column, title]) => [column, new RegExp(`^(${title})$`)]);
const USUAL: [Column, RegExp][] = /* @__PURE__ */ matchers(USUAL_TITLES);
const DOUBTFUL: [Column, RegExp][] = /* @__PURE__ */ matchers(DOUBTFUL_TITLES);

/** A title without its case, spaces and punctuation. */
export function keyOf(title: string): string {
  return narrow(title)
    .toLowerCase()
    .replace(/percent(age)?|pct/g, '%')
    .replace(/[^\p{L}\p{N}%]/gu, '');
}

/** Whether it numbers the rows, or holds notes on them. */
export function isLabel(title: string): boolean {
  return /^(id|key|no|nr|index|row|notes?|comments?|memo|remarks?|desc(ription)?|label|)$/.test(keyOf(title));
}

export function plainColumnOf(title: string): Column | undefined {
  const tidy = title.trim().toLowerCase();
  return PLAIN_COLUMNS.find((column) => column === tidy);
}

/** By one of our own names. */
export function columnNamed(name: string): Column | undefined {
  const data = /^data\s*\.\s*(\S.*)$/i.exec(name.trim());
  const key = keyOf(name).replace(/^chance%$/, 'chance');
  return data ? `data.${data[1]}` : COLUMNS.find((column) => column.toLowerCase() === key);
}

/** A lower rank is a surer fit. */
export function usualColumnOf(title: string): { column: Column; rank: number } | undefined {
  if (title === '' || title.length > 100) return undefined;
  const own = columnNamed(title);
  if (own) return own === 'notes' ? undefined : { column: own, rank: -1 };
  const key = keyOf(title);
  const withoutUnit = key === 'drop%' || key === '%' ? key : key.replace(/(in)?%/, '');
  const rank = USUAL.findIndex(([, pattern]) => pattern.test(withoutUnit));
  return rank === -1 ? undefined : { column: USUAL[rank][0], rank };
}

export function ambiguousColumnOf(title: string): Column | undefined {
  const key = keyOf(title);
  return DOUBTFUL.find(([, pattern]) => pattern.test(key))?.[0];
}

/** What the caller's `columns` makes of a title. Only its exact spelling tells `Chance` from `Chance %`. */
export function mappedFieldOf(title: string, columns: Mapping): string | undefined {
  if (title === '') return undefined;
  const given = Object.keys(columns);
  const match =
    given.find((each) => each.trim() === title) ??
    given.find((each) => keyOf(each) !== '' && keyOf(each) === keyOf(title));
  return match === undefined ? undefined : columns[match];
}

export function mappedColumnOf(title: string, columns: Mapping): Column | undefined {
  const field = mappedFieldOf(title, columns);
  return field === undefined ? undefined : columnNamed(field);
}

export function columnsIn(titles: readonly string[], mapping: Mapping): (Column | undefined)[] {
  return titles.map((title) => mappedColumnOf(title, mapping) ?? usualColumnOf(title)?.column);
}

/** Whether its bare numbers are percentages, by its title or by a mapping to `chance%`. */
export function holdsPercentages(title: string, columns: Mapping): boolean {
  return keyOf(title + (mappedFieldOf(title, columns) ?? '')).includes('%');
}
