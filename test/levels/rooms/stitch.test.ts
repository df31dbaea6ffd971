import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { times } from '../../support/statistics.ts';
import { layoutOf, levelOf } from './helpers.js';
import { checkStitched } from './promises.js';
import { box, HALLS, ODD_SHAPES, ONE_SIZE } from './sets.js';

const legend = { S: { socket: 'boss' }, i: { way: 'in' }, o: { way: 'out' } };
const typed = (name, text, fields) => ({ name, rows: text.split('|'), ...fields });
const levelsOf = (sources, options, count = 50) => {
  const set = RoomSet.parse(sources, { legend });
  return times(count, (seed) => levelOf(set, options, seed));
};
const roomsOf = (...given) => levelsOf(...given).flatMap(({ rooms }) => rooms);
const shareOf = (items, keep) => items.filter(keep).length / items.length;
const loopsOf = ({ rooms }) => rooms.flatMap(({ links }) => links).length / 2 - rooms.length + 1;

const TOWER = [
  typed('top', '#####|#...#|##o##', { kind: 'start' }),
  typed('shaft', '##i##|+...+|##o##'),
  typed('slope', '#i###|+...+|###o#'),
  box('side', 'lr', { width: 5, height: 3 }),
];
const WITH_BOSS = [
  ...ONE_SIZE,
  typed('lobby', '##S##|#...#|##+##', { limit: 1 }),
  typed('boss', '#####|#...#|##S##', { kind: 'exit' }),
];

it.each(
  [
    ['21 rooms in a grid of 5 by 5', ONE_SIZE, { rooms: 21, width: 55, height: 45 }, 40],
    [
      '21 such rooms with locks and shops',
      [...ONE_SIZE, box('shop', 'u', { kind: 'shop' })],
      { rooms: 21, width: 55, height: 45, locks: 2, special: { shop: 2 } },
      40,
    ],
    ['a full grid', ONE_SIZE, { rooms: 25, width: 55, height: 45 }, 10],
    ['a lock before every room', ODD_SHAPES, { rooms: 12, locks: 11 }, 10],
    ['a tower of drops', TOWER, { rooms: 16, loopShare: 1 }, 20],
    ['an exit behind one lobby', WITH_BOSS, { rooms: 30 }, 10],
    ['300 rooms', ONE_SIZE.slice(0, 15), { rooms: 300, loopShare: 1 }, 1],
  ].map(([name, sources, options, count]) => ({ name, sources, options, count })),
)('makes $name, differently on each seed', ({ sources, options, count }) => {
  const levels = levelsOf(sources, options, count);
  for (const level of levels) checkStitched(level, { sources, options, legend });
  expect(new Set(levels.map(String)).size).toBe(count);
});

it('makes 1,000 rooms, as a tree or as a chain', () => {
  const depthOf = (sources, options) => levelsOf(sources, { rooms: 1000, ...options }, 1)[0].rooms.at(-1).depth;
  expect([depthOf(ODD_SHAPES), depthOf(ONE_SIZE, { exitDepth: 999 })]).toEqual([47, 999]);
});

describe('the checks of the promises notice', () => {
  const sources = [box('a', 'urdl', { width: 3, height: 3 })];
  const [level] = levelsOf(sources, { rooms: 9, loopShare: 0 }, 1);
  const check = (made, changes) => () => checkStitched(made, { sources, options: { rooms: 9 }, legend, ...changes });
  const asKind = (kind, room) => {
    const rooms = level.rooms.map((each) => (each === room ? { ...each, kind, name: kind } : each));
    const roomAt = (x, y) => rooms[level.rooms.indexOf(level.roomAt(x, y))];
    return [{ ...level, rooms, roomAt }, [...sources, { ...sources[0], kind, name: kind }]];
  };

  it('a special room that leads on', () => {
    const [made, more] = asKind('shop', level.rooms[1]);
    expect(check(made, { sources: more, options: { rooms: 9, special: { shop: 1 } } })).toThrow(
      'a special room is a dead end',
    );
  });

  it('a hall that leads nowhere', () => {
    const leaf = level.rooms.slice(1).find(({ links }) => links.length === 1);
    const [made, more] = asKind('hall', leaf);
    leaf.depth--;
    made.rooms[level.rooms.indexOf(leaf)].depth--;
    expect(check(made, { sources: more, options: { rooms: 8 } })).toThrow('no hall is a dead end');
    leaf.depth++;
  });

  it('a drop that the player cannot leave, or go down', () => {
    const rooms = [typed('a', '##i##|+...+|##o##')];
    const asDrops = (made, ways) => ({
      ...made,
      rooms: made.rooms.map((room) => ({
        ...room,
        doors: room.doors.map((door) => ({ ...door, way: ways[door.side] })),
      })),
    });
    const set = RoomSet.parse(rooms, { legend: { i: 'door', o: 'door' } });
    const causes = times(200, (seed) => {
      try {
        return check(asDrops(levelOf(set, { rooms: 5, loopShare: 1 }, seed), { up: 'in', down: 'out' }), {
          sources: rooms,
          options: { rooms: 5 },
        })();
      } catch ({ message }) {
        return message;
      }
    }).join();
    for (const cause of [
      'every room can be entered',
      'the exit can be reached from every room',
      'one-way doors lie on the way',
    ])
      expect(causes).toContain(cause);
  });

  it('floors that touch', () => {
    const open = [typed('a', '...|+.+|###')];
    const walled = [typed('a', '#.#|+.+|###')];
    const [made] = levelsOf(walled, { rooms: 9 }, 1);
    const isOpen = (x, y) => (y === 0 && !!made.roomAt(x, y)) || made.isOpen(x, y);
    expect(check({ ...made, isOpen }, { sources: open })).toThrow('floors meet only through linked doors');
  });
});

it('uses four values of rng, and none if it throws', () => {
  const [rng, set] = [new Rng(1), RoomSet.parse(ONE_SIZE)];
  stitchRooms(rng, set, { rooms: 40, locks: 3 });
  expect(() => stitchRooms(rng, set, { rooms: 40, width: 20 })).toThrow(RangeError);
  expect(rng.position).toBe(4);
});

it('gives a level that depends on nothing that was stitched or changed before', () => {
  const options = { rooms: 12, special: { shop: 1 }, locks: 1 };
  const used = RoomSet.parse(ODD_SHAPES);
  for (let rooms = 2; rooms < 50; rooms++) levelOf(used, { rooms });
  const spoilt = levelOf(used, options);
  for (const each of [...spoilt.rooms, ...spoilt.marks]) Object.assign(each, { x: 0 }).properties.seen = true;
  expect(layoutOf(levelOf(used, options))).toEqual(layoutOf(levelOf(RoomSet.parse(ODD_SHAPES), options)));
});

it('moves no room when loops or locks change, and links the share of loops that was asked', () => {
  const [none, some, all] = [0, 0.4, 1].map((loopShare) => levelsOf(ONE_SIZE, { rooms: 300, loopShare }, 1)[0]);
  const placesOf = ({ rooms }) => rooms.map(({ name, x, y }) => [name, x, y]);
  expect([all, levelsOf(ONE_SIZE, { rooms: 300, locks: 4 }, 1)[0]].map(placesOf)).toEqual([none, none].map(placesOf));
  expect(loopsOf(all)).toBeGreaterThan(20);
  expect([loopsOf(none), loopsOf(some)]).toEqual([0, Math.round(0.4 * loopsOf(all))]);
});

it('branches, uses most rooms once, and seldom links a room to its copy', () => {
  const levels = levelsOf(ONE_SIZE, { rooms: 12 }, 200);
  expect(shareOf(levels, ({ rooms }) => rooms.filter(({ links }) => links.length > 2).length >= 2)).toBeGreaterThan(
    0.95,
  );
  expect(shareOf(levels, ({ rooms }) => new Set(rooms.map(({ name }) => name)).size >= 10)).toBeGreaterThan(0.9);
  const pairs = levels.flatMap(({ rooms }) =>
    rooms.flatMap(({ name, links }) => links.map((to) => name === rooms[to].name)),
  );
  expect(shareOf(pairs, Boolean)).toBeLessThan(0.01);
});

it('makes one chain of rooms that cannot branch', () => {
  expect(levelsOf([box('a', 'lr')], { rooms: 12 }, 1)[0].rooms.at(-1).depth).toBe(11);
});

it('puts as many halls in a row as asked, and none at a door that no hall fits', () => {
  const hallsOf = (halls) => shareOf(roomsOf(ODD_SHAPES, { rooms: 12, halls }), ({ kind }) => kind === 'hall');
  expect([hallsOf({ max: 0 }), hallsOf({ min: 2, max: 2 }), hallsOf({ min: 4, max: 4 })]).toEqual([
    0,
    22 / 34,
    44 / 56,
  ]);
  for (const { rooms } of levelsOf([...WITH_BOSS, ...HALLS], { rooms: 8 }))
    expect(rooms[rooms.at(-1).links[0]].name).toBe('lobby');
});

it('lets solid things cut off no key behind a wide gate', () => {
  const sources = [typed('a', '#++++#|+....+|+....+|+....+|+....+|#++++#')];
  const options = { rooms: 5, locks: 3 };
  const counts = levelsOf(sources, options, 100).map((level, seed) => {
    level.place(new Rng(seed), { count: Infinity, solid: true });
    checkStitched(level, { sources, options });
    return level.placed.length;
  });
  expect(Math.min(...counts)).toBeGreaterThan(5);
});

it.each([
  [ONE_SIZE, { rooms: 1 }, 'rooms must be a whole number from 2 to 1000'],
  [ONE_SIZE, { rooms: 5, exitDepth: 2, locks: 3 }, 'locks must be a whole number from 0 to 2'],
  [ODD_SHAPES, { rooms: 3, special: { shop: 2 } }, 'need rooms to be 4 or more'],
  [ODD_SHAPES, { rooms: 9, exitDepth: 3, special: { shop: { minDepth: 4 } } }, 'the minDepth of "shop"'],
  [ODD_SHAPES, { rooms: 9, special: { shp: 1 } }, /kind "shp".*Its kinds are .*"shop"/],
  [ODD_SHAPES, { rooms: 9, special: { hall: 1 } }, '"hall" is not a special kind'],
  [TOWER, { rooms: 5, locks: 1 }, /locks must be 0.*room "shaft", cell 2, 0/],
  [[typed('a', '###|+x+|###')], { rooms: 5, locks: 1 }, 'free cell for a key'],
  [ONE_SIZE.map((room) => ({ ...room, limit: 1 })), { rooms: 30 }, 'their limits add up to 20'],
  [[box('a', 'urdl', { limit: 1 }), box('b', 'l'), box('c', 'r')], { rooms: 9 }, /limits.*"a"/],
  [
    [...ONE_SIZE, typed('vault', '###|S.#|###', { kind: 'vault' })],
    { rooms: 9, special: { vault: 1 } },
    /room "vault", cell 0, 1: no door fits/,
  ],
  [[box('a', 'lr')], { rooms: 12, exitDepth: 4 }, 'too few rooms have a third door'],
  [ONE_SIZE, { rooms: 26, width: 55, height: 45 }, 'the bounds are too tight'],
  [ONE_SIZE, { rooms: 17, width: 54, height: 44 }, 'the bounds are too tight'],
  [[box('a', 'lr')], { rooms: 1000 }, 'at most 4096 tiles a side'],
  [[box('a', 'l'), box('b', 'r')], { rooms: 3 }, 'too few doors lead on'],
])('refuses case %#, and names the cause', (sources, options, cause) => {
  expect(() => levelsOf(sources, options, 1)).toThrow(cause);
});
