import * as twister from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { KINDS, programOf } from '../../example-game/lab/kinds.ts';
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
  const settings = Object.fromEntries(sliders.map(([key, [, , , usual, step = 1]]) => [key, usual + step]));
  const { picture, code } = KINDS[name].make(new twister.Rng(seed), settings);
  const program = programOf(seed, code).replace(/^import (.*) from 'phaser-twister\/core'/, 'const $1 = twister');
  const run = (variable) => new Function('twister', `${program}; return ${variable}`)(twister);
  const marksOnly = (strokes) => strokes.filter(([, colour]) => name !== 'island' || !colour.startsWith('#'));
  const copied =
    {
      'room grid': () => pictureOfRoomGrid(run('grid')),
      'node map': () => pictureOfNodeMap(run('nodes'), settings.columns),
    }[name]?.() ?? pictureOfLevel(run('level'));
  expect(marksOnly(strokesOf(copied))).toEqual(marksOnly(strokesOf(picture)));
});
