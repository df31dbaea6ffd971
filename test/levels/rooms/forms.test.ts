import { Rng, RoomSet } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { times } from '../../support/statistics.ts';
import { crossing, objectOn, propertiesOf, SHEET } from '../../tiles/tiled/maps.js';
import { levelOf, problemsOf, setOf } from './helpers.js';
import { box, ONE_SIZE } from './sets.js';

const ALL = { mayFlipX: true, mayFlipY: true, mayRotate: true };
const formsIn = (set) =>
  new Set(levelOf(set, { rooms: 200 }).rooms.map(({ flipX, flipY, angle }) => `${[flipX, flipY, angle]}`)).size;

it.each([
  [{}, 1],
  [{ mayFlipX: true }, 2],
  [{ mayFlipX: true, mayFlipY: true }, 4],
  [{ mayRotate: true }, 4],
  [{ mayFlipY: true, mayRotate: true }, 8],
  [ALL, 8],
])('gives %j %i forms, as a field, a property or a default', (freedom, forms) => {
  const sets = [
    RoomSet.parse(box('a', 'urdl', freedom)),
    RoomSet.parse(box('a', 'urdl'), freedom),
    setOf({ 'a.tmj': crossing([], { properties: propertiesOf(freedom) }) }),
  ];
  expect(sets.map(formsIn)).toEqual([forms, forms, forms]);
});

it("lets a room overrule the set's default, and refuses a value that is neither true nor false", () => {
  expect(formsIn(RoomSet.parse(box('a', 'urdl', { mayRotate: false }), { mayRotate: true }))).toBe(1);
  expect(() => RoomSet.parse(box('a', 'urdl', { mayFlipX: 'yes' }))).toThrow('its mayFlipX must be true or false');
});

it('makes a level of one corner piece, with no warning', () => {
  const set = RoomSet.parse(box('corner', 'ur', { mayRotate: true }));
  expect([levelOf(set, { rooms: 12 }).rooms.length, set.warnings]).toEqual([12, []]);
});

it('counts all the forms of a room as one for its weight and its repeats', () => {
  const set = RoomSet.parse([box('free', 'urdl', ALL), ...times(3, (i) => box(`${i}`, 'urdl'))]);
  const levels = times(100, (seed) => levelOf(set, { rooms: 20, loopShare: 0 }, seed).rooms);
  const free = levels.flatMap((rooms) =>
    rooms.filter(({ name }) => name === 'free').map(({ links }) => links.some((to) => rooms[to].name === 'free')),
  );
  expect(free.length / 2000).toBeCloseTo(0.25, 1);
  expect(free.filter(Boolean).length / free.length).toBeLessThan(0.2);
});

it('moves shapes with their room, and leaves them upright', () => {
  const polygon = [0, 6, 0].map((x, i) => ({ x, y: 2 * i }));
  const things = [
    objectOn('zone', 1, 1, 2, 1),
    objectOn('spikes', 1, 2, 0, 0, { polygon }),
    objectOn('ramp', 2, 2, 1, 0.5, { rotation: 30 }),
  ];
  const level = levelOf(setOf({ 'a.tmj': crossing(things) }, ALL), { rooms: 60 });
  const { objects } = level.toTiled().layers.at(-1);
  const cornersOf = ({ x, y, width, height, rotation = 0, polygon: points }) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((rotation * Math.PI) / 180));
    const own = points ?? [0, width].flatMap((across) => [0, height].map((down) => ({ x: across, y: down })));
    return own.map((at) => [x + at.x * cos - at.y * sin, y + at.x * sin + at.y * cos]);
  };
  const asText = (corners) => corners.map((corner) => `${corner.map((pixels) => Math.round(100 * pixels))}`).sort();
  level.rooms.forEach((room, i) => {
    const moved = ([across, down]) => {
      let [x, y] = [room.flipX ? 40 - across : across, room.flipY ? 40 - down : down];
      for (let turned = 0; turned < room.angle; turned += 90) [x, y] = [40 - y, x];
      return [8 * room.x + x, 8 * room.y + y];
    };
    const own = objects.slice(3 * i, 3 * i + 3);
    expect(own.map((object) => asText(cornersOf(object)))).toEqual(
      things.map((thing) => asText(cornersOf(thing).map(moved))),
    );
    expect(own.map(({ rotation }) => Math.abs(rotation))).toEqual([0, 0, 30]);
  });
});

describe('a form that would misplace the art', () => {
  const withTile = (fields) => (room) => {
    room.tilesets.push({ firstgid: 17, ...SHEET, name: 'odd', ...fields });
    room.layers[2].data[6] = 17;
  };

  it.each([
    ['the layer "floor" has an offset', 'mayFlipY', ({ layers }) => Object.assign(layers[0], { offsetx: 2 })],
    ['is 8 by 16 pixels', 'mayFlipX', withTile({ tileheight: 16 })],
    ['has a drawing offset', 'mayFlipX', withTile({ tileoffset: { x: 0, y: 3 } })],
    ['is an image', undefined, ({ layers }) => layers.push({ type: 'imagelayer', name: 'sky', image: 'sky.png' })],
  ])('is refused where %s, but not %s', (cause, harmless, spoil) => {
    const room = crossing();
    spoil(room);
    expect(problemsOf(() => setOf({ 'a.tmj': room }, ALL))).toEqual(
      Object.keys(ALL)
        .filter((name) => name !== harmless)
        .map((name) => expect.stringMatching(`room "a": ${name} would misplace its art, as .*${cause}`)),
    );
  });
});

describe('accept', () => {
  const set = RoomSet.parse(ONE_SIZE);

  it('is asked about members of set.rooms, and the start has no previous', () => {
    const asked = [];
    levelOf(set, { rooms: 5, accept: (room, place) => asked.push({ room, ...place }) });
    expect(
      asked.filter(
        ({ room, depth, previous }) => !set.rooms.includes(room) || set.rooms.includes(previous) !== depth > 0,
      ),
    ).toEqual([]);
    expect(asked.length).toBeGreaterThan(20);
  });

  it('is proved anew on each call, even if it is the same function', () => {
    let deepest = 9;
    const options = { rooms: 12, accept: (_, { depth }) => depth <= deepest };
    const depthOf = (seed) => levelOf(set, options, seed).rooms.at(-1).depth;
    expect(depthOf(1)).toBe(5);
    deepest = 3;
    expect(times(5, depthOf)).toEqual([3, 3, 3, 3, 3]);
    deepest = 0;
    expect(() => depthOf(1)).toThrow('accept leaves too few rooms');
  });
});

describe('marks for keys and furniture', () => {
  const marked = (room, letter) => ({ ...room, rows: room.rows.with(2, `#.${letter}${room.rows[2].slice(3)}`) });
  const set = RoomSet.parse([
    ...ONE_SIZE,
    marked(box('keep', 'urdl'), 'k'),
    marked(box('shop', 'u', { kind: 'shop' }), 's'),
  ]);

  it('finds enough of the one room that can hold a key', () => {
    for (const { locks, marks } of times(30, (seed) => levelOf(set, { rooms: 12, locks: 4, keysOn: 'k' }, seed)))
      expect(locks.filter(({ key }) => marks.some(({ x, y }) => x === key.x && y === key.y))).toHaveLength(4);
  });

  it('refuses a type that the set lacks, or has only where no key may lie', () => {
    expect(() => levelOf(set, { keysOn: 'K' })).toThrow(
      'keysOn must be the type of a mark in the set, which has "k", "s"',
    );
    expect(() => levelOf(set, { locks: 1, keysOn: 's' })).toThrow('too few rooms have a mark of the type "s"');
    expect(() => levelOf(set).place(new Rng(1), { count: 1, on: 'x' })).toThrow('on must be the type of a mark');
    expect(levelOf(set).place(new Rng(1), { count: 1, on: 's' })).toEqual([]);
  });

  it('takes each spot once, and passes over keys and marks in the wall', () => {
    const spots = [objectOn('spot', 1, 1), objectOn('spot', 1, 1), objectOn('spot', 3, 3), objectOn('spot', 0, 0)];
    const level = levelOf(setOf({ 'a.tmj': crossing(spots) }), { rooms: 4, locks: 1, keysOn: 'spot' });
    const counts = times(2, (seed) => level.place(new Rng(seed), { count: Infinity, on: 'spot' }).length);
    expect(counts).toEqual([2 * 4 - 1, 0]);
  });
});
