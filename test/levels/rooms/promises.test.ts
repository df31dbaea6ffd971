import { expect, it } from 'vitest';
import { beside, cellsIn } from '../promises.js';
import { sweepRooms } from './sweep-rooms.js';

it('a stitched level keeps every promise, from random sets of rooms', () => {
  const { failures, refusals } = sweepRooms(600);
  expect(failures).toEqual([]);
  expect(refusals.length).toBeLessThan(12);
});

const withRooms = (level, change) => ({
  ...level,
  rooms: level.rooms.map((room, i) => ({ ...room, ...change(room, i) })),
});
const withLocks = (level, change) => ({ ...level, locks: level.locks.map((lock) => ({ ...lock, ...change(lock) })) });
const toggled = (level, cell) => ({
  ...level,
  isOpen: (x, y) => level.isOpen(x, y) !== (x === cell.x && y === cell.y),
});
const floorOf = (level, room) => cellsIn(room).find(({ x, y }) => level.isOpen(x, y) && level.roomAt(x, y) === room);
const withoutLink = (level, a, b) =>
  withRooms(level, ({ doors }, i) => {
    const kept = doors.filter(({ to }) => !(i === a && to === b) && !(i === b && to === a));
    return { doors: kept, links: kept.map(({ to }) => to) };
  });
const beforeDoor = ({ rooms: [{ doors }], isOpen }) =>
  beside(doors[0].cells[0])
    .filter(({ x, y }) => isOpen(x, y))
    .slice(0, 1)
    .map((cell) => ({ ...cell, solid: true }));
const inReverse = ({ side, way, ...door }) => ({ ...door, side, way: { in: 'out', out: 'in' }[way] });

// Each is a bug in the level, or a level that was made for other options or from other rooms.
it.each(
  [
    [
      'rooms do not overlap',
      (level) => withRooms(level, (_, i) => i === 1 && { x: level.rooms[0].x, y: level.rooms[0].y }),
    ],
    ['rooms are as they were drawn', (level) => toggled(level, level.start)],
    ['a door is open only if it is linked', (level) => withoutLink(level, 0, level.rooms[0].links[0])],
    [
      "roomAt follows a room's shape",
      (level) => ({ ...level, roomAt: (x, y) => level.roomAt(x, y) ?? level.rooms[0] }),
    ],
    ['marks are where they were typed', (level) => ({ ...level, marks: level.marks.slice(1) })],
    ['linked doors fit', (level) => withRooms(level, ({ doors }) => ({ doors: doors.map(inReverse) }))],
    ['depth counts', (level) => withRooms(level, ({ depth }) => ({ depth: depth + 1 }))],
    ['a zone counts', (level) => withRooms(level, ({ zone }) => ({ zone: 2 * zone }))],
    ['a key and its lock come before', (level) => withLocks(level, () => ({ key: level.exit }))],
    ['every lock is needed', (level) => withLocks(level, () => ({ key: level.start }))],
    ["on the start's side", (level) => withLocks(level, () => level.rooms.at(-1).doors[0])],
    [
      'a special room holds no key',
      (level) =>
        withLocks(level, ({ key }) => ({
          key: floorOf(level, level.rooms.find(({ kind }) => kind === 'shop') ?? level.roomAt(key.x, key.y)),
        })),
    ],
    ['nothing is placed on a mark', (level) => ({ ...level, placed: level.marks })],
    ['solid things cut off no cell', (level) => ({ ...level, placed: beforeDoor(level) })],
    [
      'rooms are as they were drawn',
      (level) => withRooms(level, ({ angle }) => ({ angle: angle === 180 ? 0 : angle })),
    ],
    ['unusedDoors are', (level) => withRooms(level, ({ unusedDoors }) => ({ unusedDoors: unusedDoors.slice(1) }))],
    ...['mayFlipX', 'mayFlipY', 'mayRotate'].map((freedom) => [
      'only the forms that it may',
      undefined,
      ({ sources }) => sources.map((source) => Object.assign(source, { [freedom]: false })),
    ]),
    ...['late', 'varied', 'listed'].map((order) => [
      'accept holds',
      undefined,
      ({ sources, options }) => sources[0].properties && Object.assign(options, { order }),
    ]),
    ['or its mark', undefined, ({ options }) => Object.assign(options, { keysOn: 'c' })],
    ['on picks only its marks', undefined, ({ onMarks }) => onMarks.map((cell) => cell.x++)],
    ['as many rooms as asked', undefined, ({ options }) => options.rooms++],
    ['within its bounds', undefined, ({ options }) => Object.assign(options, { width: 20 })],
    ['as deep as asked', undefined, ({ options }) => Object.assign(options, { exitDepth: 2 })],
    [
      'special rooms are as asked',
      undefined,
      ({ options }) => Object.assign(options.special?.shop ?? {}, { minDepth: 9 }),
    ],
    ['no loops unless asked for', undefined, ({ options }) => Object.assign(options, { loopShare: 0 })],
    ['no more halls in a row', undefined, ({ options }) => Object.assign(options, { halls: { max: 1 } })],
    ['limit holds', undefined, ({ sources }) => sources.map((source) => Object.assign(source, { limit: 1 }))],
  ].map(([promise, plantBug, changeCase]) => ({ promise, plantBug, changeCase })),
)('the checks notice a planted bug: $promise', ({ promise, ...bug }) => {
  expect(sweepRooms(300, { ...bug, seedsOfASet: 2, until: promise }).failures.join('\n')).toContain(promise);
});
