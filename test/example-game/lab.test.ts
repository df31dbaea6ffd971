import * as twister from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { FIRST_ROOMS, ofTypedRooms } from '../../example-game/lab/hand-made.ts';
import { KINDS, programOf } from '../../example-game/lab/kinds.ts';
import { inLabsWords } from '../../example-game/lab/messages.ts';
import { pictureOfLevel, pictureOfNodeMap, pictureOfRoomGrid } from '../../example-game/lab/pictures.ts';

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

const make = (name, changes) => {
  const usual = Object.entries(KINDS[name].sliders).map(([key, [, , , value]]) => [key, value]);
  try {
    return KINDS[name].make(
      new twister.Rng(1),
      { ...Object.fromEntries(usual), ...changes },
      ofTypedRooms(FIRST_ROOMS),
    );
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
  ['dungeon', { min: 8, max: 5 }, /^Longest room side must be from 8 up\.$/],
  ['dungeon', { rooms: 3, locks: 5 }, /^With 3 rooms, Locks must be from 0 to 2\.$/],
  ['room grid', { columns: 3, rows: 3 }, /^Only 3 by 3 rooms fit/],
  ['cave', { x: 99 }, /^Start column can be at most 58/],
  ['hand-made rooms', { min: 4, max: 2 }, /^Most halls in a row must be from 4/],
  ['island', { sand: 0, grass: 0 }, /no land/],
  ['island', { water: 0, sand: 0, grass: 0, rock: 0 }, /^Raise Water/],
])('explains a %s with %o in the words of its sliders', (name, changes, message) => {
  expect(make(name, changes)).toMatch(message);
});
