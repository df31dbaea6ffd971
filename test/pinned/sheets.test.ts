// The drops of every sheet that release 1.4.0 opened. A sheet gives the same drops, or is refused as it was misread.

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dropsOf, openFixture } from '../support/loot.ts';

const PINNED = JSON.parse(readFileSync('test/fixtures/version-1/sheet-drops.json', 'utf8'));

it.each(PINNED)('$name gives its drops with $options', async ({ name, options, drops }) => {
  expect(dropsOf(await openFixture(name, options))).toBe(drops);
});
