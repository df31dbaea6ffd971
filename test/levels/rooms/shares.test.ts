import { readdirSync, readFileSync } from 'node:fs';
import { RoomSet } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { times } from '../../support/statistics.ts';
import { levelOf } from './helpers.js';
import { box, HALLS, ONE_SIZE } from './sets.js';

const crossings = (weights) => RoomSet.parse(weights.map((weight, i) => box(`${i}`, 'urdl', { weight })));
const withOnes = (first, ones) => [first, ...new Array(ones).fill(1)];
const meanOf = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;

// A share may be off by 15% of itself, and by four standard errors more. So a case fails falsely on 1 run of seeds in 15,000.
it.each([
  [withOnes(0.01, 9), 60, 2000],
  [withOnes(0.01, 9), 12, 4000],
  [withOnes(0.01, 2), 60, 500],
  [withOnes(0.1, 1), 12, 500],
  [withOnes(2, 19), 12, 500],
  [withOnes(10, 9), 60, 100],
  [withOnes(100, 9), 60, 100],
  [[1, 2, 4, 8], 30, 200],
])('gives the first of the weights %j its share of %i rooms', (weights, rooms, seeds) => {
  const set = crossings(weights);
  const uses = times(seeds, (seed) => levelOf(set, { rooms }, seed).rooms.filter(({ name }) => name === '0').length);
  const [mean, due] = [meanOf(uses), (rooms * weights[0]) / (meanOf(weights) * weights.length)];
  const standardError = Math.sqrt(meanOf(uses.map((count) => (count - mean) ** 2)) / seeds);
  expect(Math.abs(mean - due)).toBeLessThan(0.15 * due + 4 * standardError);
});

it('still varies rooms of different weights', () => {
  const set = crossings(withOnes(2, 19));
  const kinds = times(200, (seed) => new Set(levelOf(set, { rooms: 12 }, seed).rooms.map(({ name }) => name)).size);
  // Picks by weight alone would give 9.1.
  expect(meanOf(kinds)).toBeGreaterThan(11);
});

describe("the crypt's rooms, unturned", () => {
  const folder = 'example-game/crypt/public/rooms/';
  const maps = readdirSync(folder).filter((name) => name.endsWith('.tmx'));
  const read = (path) => readFileSync(folder + path.replace(/^\d+ /, ''), 'utf8');
  const set = RoomSet.parse(maps, { read });

  it('give each seed a level of its own in tight bounds', () => {
    const levels = times(60, (seed) => String(levelOf(set, { rooms: 12, width: 57, height: 36 }, seed)));
    expect(new Set(levels).size).toBe(60);
  });

  it.each([50, 51, 52, 53])('fit a width of %i', (width) => {
    expect(levelOf(set, { rooms: 12, width, height: 42 }).width).toBeLessThanOrEqual(width);
  });

  it('are not refused for having copies', () => {
    const paths = maps.flatMap((name) => times(100, (copy) => `${copy} ${name}`));
    const copies = RoomSet.parse(paths, { read });
    for (const options of [{ rooms: 200 }, { rooms: 12, width: 57, height: 36 }])
      expect(levelOf(copies, options).rooms.filter(({ kind }) => kind !== 'hall')).toHaveLength(options.rooms);
  });
});

const wide = (name, kind) => ({ name, kind, rows: ['####', '+..+', '+..+', '####'] });

it.each([
  [[wide('wide', 'hall'), ...HALLS], 'room "wide": its doors lead to no room of the kind "room", so it is never used'],
  [[wide('wide')], 'room "wide": its doors fit only each other'],
  [[wide('wide'), box('gate', 'u', { kind: 'start' })], 'room "wide": its doors lead to no room of the kind "start"'],
  [[wide('wide'), wide('another biome')]],
])('warns of rooms that the others cannot reach (case %#)', (more, ...warnings) => {
  expect(RoomSet.parse([...ONE_SIZE, ...more]).warnings).toEqual(warnings.map((text) => expect.stringContaining(text)));
});
