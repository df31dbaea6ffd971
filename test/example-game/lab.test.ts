import * as twister from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { FIRST_ROOMS, missingMaps, ofDroppedFiles, ofTypedRooms } from '../../example-game/lab/hand-made.ts';
import { KINDS, programOf } from '../../example-game/lab/kinds.ts';
import { inLabsWords } from '../../example-game/lab/messages.ts';
import { pictureOfLevel, pictureOfNodeMap, pictureOfRoomGrid } from '../../example-game/lab/pictures.ts';
import { crossing, tmxOf } from '../tiles/tiled/maps.js';

/** All but the colours of the ground. */
function strokesOf(picture) {
  const strokes = [];
  const note = (...args) => strokes.push(args);
  picture.paint({ box: note, line: note, mark: note });
  return strokes;
}

it.each(Object.keys(KINDS))('gives code that makes the very %s that it shows', (name) => {
  const seed = 'a "quoted" \\ seed';
  const sliders = Object.entries(KINDS[name].sliders);
  const settings = Object.fromEntries(
    sliders.map(([key, [, , , usual, step = 1]]) => [key, usual + (['columns', 'rows'].includes(key) ? 6 : 1) * step]),
  );
  const { picture, code } = KINDS[name].make(new twister.Rng(seed), settings, ofTypedRooms(FIRST_ROOMS));
  const program = programOf(seed, code).replace(/^import (.*) from 'phaser-twister\/core'/, 'const $1 = twister');
  const run = (variable) => new Function('twister', `${program}; return ${variable}`)(twister);
  const marksOnly = (strokes) => strokes.filter(([, colour]) => name !== 'island' || !colour.startsWith('#'));
  const copied =
    {
      'room grid': () => pictureOfRoomGrid(run('grid')),
      'node map': () => pictureOfNodeMap(run('nodes'), settings.columns),
    }[name]?.() ?? pictureOfLevel(run('level'), { chests: settings.chests });
  expect(marksOnly(strokesOf(copied))).toEqual(marksOnly(strokesOf(picture)));
});

const make = (name, changes, rooms = ofTypedRooms(FIRST_ROOMS), seed = 1) => {
  const usual = Object.entries(KINDS[name].sliders).map(([key, [, , , value]]) => [key, value]);
  try {
    return KINDS[name].make(new twister.Rng(seed), { ...Object.fromEntries(usual), ...changes }, rooms);
  } catch (error) {
    return inLabsWords(error, KINDS[name]);
  }
};

it.each([{ corridorWidth: 2 }, { loopShare: 1 }])('shows every chest in a maze with %o', (changes) => {
  expect(strokesOf(make('maze', changes).picture).filter(([, mark]) => mark === 'chest')).toHaveLength(4);
});

it('says when it has placed too few', () => {
  expect(make('cave', { width: 20, height: 15, monsters: 30 }).notes).toEqual([
    expect.stringMatching(/^Placed \d+ of 30 monsters/),
  ]);
});

it.each([
  ['dungeon', { rooms: 99 }, /^Only 40 rooms fit\. Lower Rooms, or set Width to \d+/],
  ['dungeon', { width: 5 }, /^There is no space for two rooms/],
  ['dungeon', { rooms: 120, min: 12, max: 12 }, /^Only \d+ rooms fit\. Lower Rooms, or lower Shortest room side/],
  ['dungeon', { min: 8, max: 5 }, /^Longest room side must be from 8 up\.$/],
  ['dungeon', { rooms: 3, locks: 5 }, /^With 3 rooms, Locks must be from 0 to 2\.$/],
  ['room grid', { columns: 3, rows: 3 }, /^Only 3 by 3 rooms fit/],
  ['cave', { x: 99 }, /^Start column can be at most 58/],
  ['hand-made rooms', { min: 4, max: 2 }, /^Most halls in a row must be from 4 up/],
  ['island', { sand: 0, grass: 0 }, /no land/],
  ['island', { water: 0, sand: 0, grass: 0, rock: 0 }, /^Raise Water/],
])('explains a %s with %o in the words of its sliders', (name, changes, message) => {
  expect(make(name, changes)).toMatch(message);
});

const roomsOnly = ofTypedRooms(FIRST_ROOMS.slice(0, 3));
const broken = ofTypedRooms([
  ...FIRST_ROOMS,
  { name: 'new', kind: 'room', rows: '\n\n   ##+##\n   #.#.#\n   +...+\n   #####' },
]);

it.each([
  ['dungeon', { bodyWidth: 2 }, undefined, 'A hero 2 wide cannot reach the exit.'],
  ['room grid', { rooms: 3, deadEnds: 1, locks: 0, loopShare: 1 }, undefined, 'Share of loops changes nothing'],
  ['hand-made rooms', {}, roomsOnly, 'the sliders for halls change nothing'],
  ['hand-made rooms', {}, broken, 'room "new", cell 5, 2: the door needs floor on its inner side, but cell 5, 3'],
])('has a note for a %s with %o', (name, changes, rooms, note) => {
  expect(make(name, changes, rooms).notes.join()).toContain(note);
});

it('has no note for a hero that the corridors let through', () => {
  expect(make('dungeon', { bodyWidth: 2, corridorWidth: 2 }).notes).toEqual([]);
});

it("leaves a cave's start column to the seed when only its row is set", () => {
  const starts = [1, 2, 3, 4].map((seed) => /start: (.*?})/.exec(make('cave', { y: 5 }, undefined, seed).code[0])[1]);
  expect(new Set(starts).size).toBeGreaterThan(2);
  for (const start of starts) expect(start).toContain('y: 5 ');
});

describe('dropped files', () => {
  const dropped = (files) => ({
    texts: new Map(Object.entries(files)),
    images: new Map(),
    maps: Object.keys(files).filter((name) => name.endsWith('.tmx')),
  });

  it('give code that runs, with their forms and rules', () => {
    const files = { 'a.tmx': tmxOf(crossing()), 'b.tmx': tmxOf(crossing()) };
    const { picture, code } = make(
      'hand-made rooms',
      {},
      { ...ofDroppedFiles(dropped(files), { mayRotate: true }), noRepeats: true },
    );
    const program = programOf('1', code)
      .replace(/^import (.*) from 'node:fs'/m, 'const $1 = fs')
      .replace(/^import (.*) from 'phaser-twister\/core'/m, 'const $1 = twister');
    const level = new Function('twister', 'fs', `${program}; return level`)(twister, {
      readFileSync: (path) => files[path],
    });
    expect(strokesOf(pictureOfLevel(level, { chests: 0 }))).toEqual(strokesOf(picture));
  });

  it('are blamed for what they lack', () => {
    const files = { 'a.tmx': tmxOf(crossing([], { tilesets: [{ firstgid: 1, source: 'things.tsj' }] })) };
    expect(make('hand-made rooms', {}, ofDroppedFiles(dropped(files), {}))).toContain('"things.tsj" is missing');
    expect(missingMaps(dropped({ 'all.world': '{"maps": [{ "fileName": "maps/a.tmx" }]}' }))).toEqual([
      'all.world only lists its maps, so drop a.tmx too.',
    ]);
  });
});
