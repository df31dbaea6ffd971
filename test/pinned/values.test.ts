// These expected values came from this code, and are frozen. If one fails, mend the code, never the file.

import { readFileSync } from 'node:fs';
import { checksum, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { perform, reviveBigints } from '../support/operations.js';

const { cases } = JSON.parse(readFileSync('docs/vectors.json', 'utf8'), reviveBigints);

it.each(cases)('$op still gives its published values (case %#)', (vector) => {
  expect(perform(vector, vector.out.length)).toEqual({ out: vector.out, position: vector.position });
  if (vector.checksumOf1000) expect(checksum(perform(vector, 1000).out)).toBe(vector.checksumOf1000);
});

it('pins every member of Rng that gives values', () => {
  const unpinned = Object.getOwnPropertyNames(Rng.prototype).filter((name) => !cases.some(({ op }) => op === name));
  expect(unpinned.sort().join(' ')).toBe(
    'clone constructor equals path position reseed reset restore root seed snapshot',
  );
});
