import { Rng, RoomError, RoomSet, stitchRooms } from 'phaser-twister/core';

/** The set of the maps and worlds among `files`, which are by path. */
export function setOf(files, options = {}, sources = Object.keys(files).filter((path) => /\.(tmx|tmj)$/.test(path))) {
  return RoomSet.parse(sources, { read: (path) => files[path], ...options });
}

export const levelOf = (set, options = {}, seed = 1) => stitchRooms(new Rng(seed), set, { rooms: 2, ...options });

/** All that a level shows of its layout. */
export const layoutOf = (level) => [String(level), level.rooms, level.marks, level.locks];

export function problemsOf(parse) {
  try {
    parse();
    return [];
  } catch (error) {
    if (!(error instanceof RoomError)) throw error;
    return error.problems;
  }
}

/** The marks of the first room, in that room's own cells. */
export function marksOf({ marks, rooms: [first] }) {
  return marks
    .filter(({ room }) => room === 0)
    .map(({ room: _, x, y, ...mark }) => ({ ...mark, x: x - first.x, y: y - first.y }));
}
