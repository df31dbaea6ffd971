// The drops of every sheet that release 1.4.0 opened. A sheet gives the same drops, or is refused as it was misread.

import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { expect, it } from 'vitest';
import { dropsOf, openFixture } from '../support/loot.ts';

const PINNED = JSON.parse(readFileSync('test/fixtures/version-1/sheet-drops.json', 'utf8'));

const MISREAD =
  `blank-chance comment-head comment-item data-formula fullwidth-at id-after-marker minmax none total-weight
  unknown-group-second weight-by-level weight-plus-droprate when-not`.split(/\s+/);
const GUESSED = ['excel-european', 'sjis', 'cp1250', 'cp1251'];

const isAmong =
  (names) =>
  ({ name, options }) =>
    Object.keys(options).length === 0 && names.includes(parse(name).name);
const [isMisread, isGuessed] = [isAmong(MISREAD), isAmong(GUESSED)];

it.each(PINNED.filter((each) => !isMisread(each) && !isGuessed(each)))(
  '$name gives its drops with $options',
  async ({ name, options, drops }) => {
    expect(dropsOf(await openFixture(name, options))).toBe(drops);
  },
);

it.each(PINNED.filter(isMisread))('$name is refused, with its row', async ({ name }) => {
  await expect(openFixture(name)).rejects.toThrow(/row \d/);
});

it.each(PINNED.filter(isGuessed))('$name needs its encoding, and then gives what it gave', async ({ name, drops }) => {
  await expect(openFixture(name)).rejects.toThrow(/save it as UTF-8, or name its encoding/);
  expect(dropsOf(await openFixture(name, { encoding: 'windows-1252' }))).toBe(drops);
});
