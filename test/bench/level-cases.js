import dungeonModule from '@mikewesthad/dungeon';
import {
  generateCave,
  generateDungeon,
  generateMaze,
  generateNodeMap,
  generateRoomGrid,
  levelFrom,
  Rng,
} from 'phaser-twister/core';
import { Path, Map as RotMap } from 'rot-js';
import { using } from './timing.js';

const Dungeon = dungeonModule.default ?? dungeonModule;
const USUAL = { width: 80, height: 50 };
const TENFOLD = { width: 253, height: 158 };

const generating = (generate) => using(() => new Rng(42), generate);
const dungeonOf = (rng, size = USUAL, rooms = 25) => generateDungeon(rng, { ...size, rooms, locks: 2 });

/** rot.js gives its map through a callback, which a game has to store. */
const storing = (width, height, create) => {
  const cells = new Uint8Array(width * height);
  create((x, y, value) => {
    cells[y * width + x] = value;
  });
  return cells[width + 1];
};
const peer = (work) => using(() => null, work);

const placing = (size, scale) =>
  using(
    () => [dungeonOf(new Rng(42), size, 25 * scale), new Rng(42)],
    ([level, rng]) => {
      level.placed = [];
      return level.place(rng, { count: 20 * scale, solid: true, spacing: 3, minSteps: 8 }).length;
    },
  );

/** Two calls in every room, as a game would furnish a level. Making the level is part of it, and of what it is set against. */
export const furnish = (rng, level) => {
  for (const room of level.rooms.filter(({ kind }) => kind !== 'hall')) {
    level.place(rng, { count: 1, solid: true, room });
    level.place(rng, { count: 2, spacing: 2, minSteps: 8, room });
  }
  return level.placed.length;
};

const connecting = (size) =>
  using(
    () => new Rng(42).fill(new Uint8Array(size.width * size.height)),
    (bytes) => levelFrom({ ...size, isOpen: (x, y) => bytes[y * size.width + x] < 100, connect: true }).exit.x,
  );

export const LEVEL_CASES = {
  dungeon: generating((rng) => dungeonOf(rng).exit.x),
  'dungeon, ten times the area': generating((rng) => dungeonOf(rng, TENFOLD, 250).exit.x),
  'rot.js Digger': peer(() => storing(80, 50, (store) => new RotMap.Digger(80, 50).create(store))),
  '@mikewesthad/dungeon': peer(
    // Its sizes include the walls.
    () =>
      new Dungeon({ ...USUAL, rooms: { width: { min: 6, max: 12 }, height: { min: 6, max: 12 }, maxRooms: 25 } }).rooms
        .length,
  ),

  cave: generating((rng) => generateCave(rng, USUAL).exit.x),
  'cave, ten times the area': generating((rng) => generateCave(rng, TENFOLD).exit.x),
  'rot.js Cellular': peer(() => {
    const map = new RotMap.Cellular(80, 50);
    map.randomize(0.5);
    for (let step = 0; step < 4; step++) map.create();
    return storing(80, 50, (store) => map.connect(store, 1));
  }),

  maze: generating((rng) => generateMaze(rng, { width: 81, height: 51 }).exit.x),
  'maze, ten times the area': generating((rng) => generateMaze(rng, { width: 257, height: 161 }).exit.x),
  'rot.js EllerMaze': peer(() => storing(81, 51, (store) => new RotMap.EllerMaze(81, 51).create(store))),

  stepsFrom: using(
    () => dungeonOf(new Rng(42)),
    (level) => level.stepsFrom(level.start)(level.exit.x, level.exit.y),
  ),
  'rot.js Dijkstra': using(
    () => {
      const { isOpen, start } = dungeonOf(new Rng(42));
      return levelFrom({ ...USUAL, isOpen, start });
    },
    ({ isOpen, start, exit: furthest }) => {
      let steps = 0;
      new Path.Dijkstra(start.x, start.y, isOpen, { topology: 4 }).compute(furthest.x, furthest.y, () => steps++);
      return steps;
    },
  ),

  'room grid': generating((rng) => generateRoomGrid(rng, { rooms: 25, deadEnds: 3, locks: 2 }).rooms.length),
  'room grid, ten times the rooms': generating(
    (rng) => generateRoomGrid(rng, { rooms: 250, deadEnds: 30, locks: 2 }).rooms.length,
  ),
  'node map': generating((rng) => generateNodeMap(rng, { rows: 15, columns: 7, paths: 6 }).length),
  'node map, ten times the area': generating(
    (rng) => generateNodeMap(rng, { rows: 50, columns: 21, paths: 18 }).length,
  ),
  place: placing(USUAL, 1),
  'place, ten times the area': placing(TENFOLD, 10),
  'dungeon, generated and furnished': generating((rng) => furnish(rng, dungeonOf(rng, TENFOLD, 250))),
  connect: connecting(USUAL),
  'connect, ten times the area': connecting(TENFOLD),
};
