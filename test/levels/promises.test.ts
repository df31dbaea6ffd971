import { generateDungeon, generateMaze, generateNodeMap, generateRoomGrid, Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { times, Z_LIMIT } from '../support/statistics.ts';
import { GENERATORS, sweep } from './generators.js';
import { checkDungeon, openCells } from './promises.js';

it.each(Object.keys(GENERATORS))('a %s keeps every promise, from the smallest map to the fullest', (name) => {
  expect(sweep(name, 400)).toEqual([]);
});

const toggled = (level, { x, y }) => ({
  ...level,
  isOpen: (column, row) => level.isOpen(column, row) !== (column === x && row === y),
});
const withSolid = (level, cell) => ({ ...level, placed: [{ ...cell, solid: true }] });
const withKey = (level, key) => ({ ...level, locks: level.locks.map((lock) => ({ ...lock, key })) });
const withRooms = (made, change) => ({ ...made, rooms: made.rooms.map((room) => ({ ...room, ...change(room) })) });
const besideDoor = ({ cells: [{ x, y }] }) => ({ x: x + 1, y });

it.each([
  ['dungeon', 'a body as wide', (level) => toggled(level, level.rooms[0].doors[0].cells[0])],
  ['dungeon', 'a corridor joins two doors', (level) => toggled(level, besideDoor(level.rooms[0].doors[0]))],
  ['dungeon', 'links are those', (level) => withRooms(level, ({ links }) => ({ links: links.slice(1) }))],
  ['dungeon', 'a key and its lock come before', (level) => withKey(level, level.exit)],
  ['dungeon', 'every lock is needed', (level) => withKey(level, { x: level.start.x - 1, y: level.start.y })],
  [
    'room grid',
    'a key lies in a side room',
    (grid) => ({ ...grid, locks: grid.locks.map((lock, i) => (i > 0 ? lock : { ...lock, key: 0 })) }),
  ],
  ['dungeon', 'a zone counts', (level) => withRooms(level, () => ({ zone: 0 }))],
  ['dungeon', 'a free cell of its own', (level) => withSolid(level, level.exit)],
  ['cave', 'the border is solid', (level) => toggled(level, { x: 0, y: 1 })],
  [
    'cave',
    'the open share',
    (level) => ({ ...level, isOpen: (x, y) => x % (level.width - 1) > 0 && y % (level.height - 1) > 0 }),
  ],
  ['cave', 'the start is as asked', (level) => ({ ...level, start: level.exit, exit: level.start })],
  ['room grid', 'within their bounds', (grid) => withRooms(grid, ({ x, y }) => ({ x: y, y: x }))],
  ['cave', 'the exit is the furthest', (level) => ({ ...level, exit: openCells(level)[0] })],
  ['maze', 'the loops are as asked', (level) => toggled(level, { x: 2, y: 1 })],
  ['maze', 'solid things cut off no cell', (level) => withSolid(level, { x: level.start.x + 1, y: level.start.y })],
  [
    'maze',
    'can be walked up to',
    (level) => ({ ...level, placed: level.placed.map((thing) => ({ ...thing })).concat(walledIn(level)) }),
  ],
  ['room grid', 'linked rooms are neighbours', (grid) => withRooms(grid, ({ x }) => ({ x: 2 * x }))],
  ['room grid', 'depth counts', (grid) => withRooms(grid, () => ({ depth: 0 }))],
  ['room grid', 'a key and its lock come before', (grid) => withKey(grid, grid.rooms.length - 1)],
  [
    'node map',
    'links never cross',
    (nodes) => nodes.map((node) => ({ ...node, column: node.row === 1 ? node.column ^ 1 : node.column })),
  ],
  ['node map', 'every node lies on a walk', (nodes) => nodes.map((node) => ({ ...node, next: node.next.slice(0, 1) }))],
])('the checks of a %s notice a planted bug: %s', (name, promise, plantBug) => {
  expect(sweep(name, 100, { plantBug }).join('\n')).toContain(promise);
});

/** A solid thing in front of the first one. */
function walledIn({ placed: [first], isOpen }) {
  return first && isOpen(first.x + 1, first.y) ? [{ x: first.x + 1, y: first.y, solid: true }] : [];
}

it.each([
  { width: 60, height: 40 },
  { width: 300, height: 9, locks: 3 },
  { width: 13, height: 6 },
  { width: 150, height: 120, rooms: 3, roomSize: { min: 6, max: 40 }, corridorWidth: 4 },
])('a dungeon of %o keeps every promise', (options) => {
  for (let seed = 0; seed < 20; seed++)
    expect(() => checkDungeon(generateDungeon(new Rng(seed), options), options)).not.toThrow();
});

const hasLoop = ({ rooms }) => rooms.flatMap(({ links }) => links).length / 2 >= rooms.length;

it.each([
  [60, 40, 12],
  [43, 15, 12],
  [200, 15, 12],
  [15, 900, 13],
  [400, 400, 12],
  [500, 22, 30],
])('gives nine in ten dungeons of %i by %i with %i rooms a loop by default', (width, height, rooms) => {
  expect(
    times(200, (seed) => generateDungeon(new Rng(seed), { width, height, rooms })).filter(hasLoop).length,
  ).toBeGreaterThanOrEqual(180);
});

it('moves no room, nor the start or exit, when loops or locks change', () => {
  const placesOf = (seed, options) =>
    [
      generateDungeon(new Rng(seed), { width: 60, height: 40, ...options }),
      generateRoomGrid(new Rng(seed), { rooms: 15, ...options }),
    ].map(({ rooms, start, exit }) => [start, exit, rooms.map(({ x, y, width, height }) => [x, y, width, height])]);
  for (let seed = 0; seed < 30; seed++)
    expect(placesOf(seed, { loopShare: 1, locks: 4 })).toEqual(placesOf(seed, { loopShare: 0 }));
});

it('makes the share of extra links that was asked', () => {
  const loops = (loopShare) =>
    generateDungeon(new Rng(1), { width: 200, height: 200, rooms: 300, loopShare }).rooms.flatMap(({ links }) => links)
      .length /
      2 -
    299;
  expect(loops(1)).toBeGreaterThan(100);
  expect(loops(0.4)).toBe(Math.round(0.4 * loops(1)));
});

it('splits a dungeon into zones of like size', () => {
  const largest = times(100, (seed) => {
    const { rooms } = generateDungeon(new Rng(seed), { width: 80, height: 50, rooms: 25, locks: 3 });
    return Math.max(...[0, 1, 2].map((zone) => rooms.filter((room) => room.zone === zone).length));
  });
  // Three equal zones would have 8 rooms each.
  expect(largest.reduce((a, b) => a + b) / 100).toBeLessThan(10.5);
});

it('favours no direction in a maze', () => {
  const leads = times(300, (seed) =>
    openCells(generateMaze(new Rng(seed), { width: 21, height: 21 })).reduce(
      (lead, { x, y }) => lead + (x % 2) - (y % 2),
      0,
    ),
  );
  const zScore = (values) =>
    values.reduce((a, b) => a + b) / Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  expect(Math.abs(zScore(leads))).toBeLessThan(Z_LIMIT);
  expect(zScore(leads.map((lead) => lead + 5))).toBeGreaterThan(Z_LIMIT);
});

it('makes room grids and node maps that branch', () => {
  const forks = times(100, (seed) => [
    generateRoomGrid(new Rng(seed), { rooms: 16 }).rooms.filter(({ links }) => links.length > 2).length,
    generateNodeMap(new Rng(seed), { rows: 15, columns: 7, paths: 6 }).filter(({ next }) => next.length > 1).length,
  ]);
  expect(forks.filter(([ofRooms, ofNodes]) => ofRooms < 1 || ofNodes < 6)).toEqual([]);
});
