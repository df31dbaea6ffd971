// Each generator with options of every kind, from the smallest maps to the fullest, and the check of what it gives.

import fc from 'fast-check';
import * as twister from 'phaser-twister/core';
import { checkCave, checkDungeon, checkMaze, checkNodeMap, checkPlaced, checkRoomGrid } from './promises.js';

const whole = (min, max) => fc.integer({ min, max });
/** With the two ends as likely as all between. */
const upTo = (min, max) => fc.oneof(fc.constantFrom(min, max), whole(min, max));
const share = (min, max) => upTo(100 * min, 100 * max).map((percent) => percent / 100);
const sometimes = (values) => fc.option(values, { nil: undefined, freq: 2 });

const dungeons = fc
  .tuple(whole(2, 5), upTo(0, 8), fc.constantFrom(1, 1, 2, 3, 5), upTo(1, 6), upTo(1, 4))
  .chain(([min, range, wanted, columns, rows]) => {
    const corridorWidth = Math.min(min, wanted);
    const slot = min + corridorWidth + 2;
    const across = Math.max(columns, 3 - rows);
    return upTo(2, across * rows).chain((rooms) =>
      fc.record({
        width: upTo(across * slot + 1, (across + 1) * slot),
        height: upTo(rows * slot + 1, (rows + 1) * slot),
        rooms: fc.constant(rooms),
        roomSize: fc.constant({ min, max: min + range }),
        corridorWidth: fc.constant(corridorWidth),
        loopShare: share(0, 1),
        locks: upTo(0, rooms - 1),
      }),
    );
  });

const mazes = whole(1, 4).chain((corridorWidth) =>
  fc.record({
    width: upTo(2 * corridorWidth + 3, 36),
    height: upTo(corridorWidth + 2, 26),
    corridorWidth: fc.constant(corridorWidth),
    loopShare: share(0, 1),
  }),
);

const caves = fc
  .record({
    width: upTo(3, 60),
    height: upTo(3, 40),
    openShare: share(0.2, 0.8),
    corridorWidth: fc.constantFrom(1, 1, 2, 3, 4),
  })
  .filter(({ width, height, openShare }) => (width - 2) * (height - 2) * openShare >= 1)
  .filter(({ width, height, corridorWidth }) => Math.min(width, height) >= corridorWidth + 2)
  .chain((options) =>
    sometimes(fc.record({ x: upTo(1, options.width - 2), y: upTo(1, options.height - 2) })).map((start) => ({
      ...options,
      start,
    })),
  );

const roomGridsOf = (mostRooms, bounds = {}) =>
  upTo(2, mostRooms).chain((rooms) =>
    fc.record({
      rooms: fc.constant(rooms),
      // One line of rooms has only two ends.
      deadEnds: upTo(1, Math.max(1, Math.min(Math.floor(rooms / 3), Object.values(bounds).includes(1) ? 2 : rooms))),
      loopShare: share(0, 1),
      locks: upTo(0, rooms - 1),
      width: fc.constant(bounds.width),
      height: fc.constant(bounds.height),
    }),
  );

const roomGrids = fc.oneof(
  roomGridsOf(45),
  fc
    .record({ width: upTo(1, 8), height: sometimes(upTo(2, 7)) })
    .chain((bounds) => roomGridsOf(bounds.width * (bounds.height ?? 9), bounds)),
);

const nodeMaps = fc.record({ rows: upTo(1, 16), columns: upTo(1, 9), paths: upTo(1, 12) });

/** On maps of an odd width, a body that is narrower than the corridors. */
const bodyFor = ({ width, corridorWidth = 1 }) => Math.max(1, corridorWidth - (width % 2));

/** Also crams the level with solid things, in two calls. */
const ofTiles = (generate, check) => ({
  generate(rng, options) {
    const level = generate(rng, options);
    const bodyWidth = bodyFor(options);
    level.place(rng, { count: 5, solid: true, bodyWidth });
    level.place(rng, { count: 3 });
    level.place(rng, { count: rng.pick([10, Infinity]), solid: true, bodyWidth });
    return level;
  },
  check(level, options) {
    check(level, options);
    checkPlaced(level, bodyFor(options));
  },
});

export const GENERATORS = {
  dungeon: { options: dungeons, ...ofTiles(twister.generateDungeon, checkDungeon) },
  cave: { options: caves, ...ofTiles(twister.generateCave, checkCave) },
  maze: { options: mazes, ...ofTiles(twister.generateMaze, checkMaze) },
  'room grid': { options: roomGrids, generate: twister.generateRoomGrid, check: checkRoomGrid },
  'node map': { options: nodeMaps, generate: twister.generateNodeMap, check: checkNodeMap },
};

/** Gives a line for each seed that breaks a promise. `plantBug` may spoil what was generated. */
export function sweep(name, seeds, { firstSeed = 0, plantBug = (made) => made } = {}) {
  const { options, generate, check } = GENERATORS[name];
  return fc.sample(options, { seed: firstSeed, numRuns: seeds, unbiased: true }).flatMap((each, i) => {
    try {
      check(plantBug(generate(new twister.Rng(firstSeed + i), each)), each);
      return [];
    } catch (error) {
      return [`${error.message}, with seed ${firstSeed + i} and ${JSON.stringify(each)}`];
    }
  });
}
