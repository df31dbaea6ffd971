import { Rng, RoomSet, SnapshotError, stitchRooms } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { crossing, objectOn } from '../../tiles/tiled/maps.js';
import { layoutOf, levelOf, setOf } from './helpers.js';
import { LEGEND, randomCase, withAccept } from './random-sets.js';
import { box, ONE_SIZE } from './sets.js';

const stored = (level) => JSON.parse(JSON.stringify(level.snapshot()));
const OPTIONS = { rooms: 12, locks: 2 };
const level = levelOf(RoomSet.parse(ONE_SIZE), OPTIONS);
const changing = (name, change) => ONE_SIZE.flatMap((room) => (room.name === name ? change(room) : room));
const withCell = (letter) => (room) => ({
  ...room,
  rows: room.rows.with(2, `#.${letter}${room.rows[2].slice(3)}`),
});

it('gives the same level of random sets, after a room is added, on any seed and with any options', () => {
  let stitched = 0;
  for (let seed = 0; seed < 40; seed++) {
    const { sources, options } = randomCase(seed);
    let first = null;
    try {
      first = levelOf(RoomSet.parse(sources, { legend: LEGEND }), withAccept(options), seed);
    } catch (error) {
      if (error instanceof RangeError) continue;
      throw error;
    }
    const patched = RoomSet.parse([box('a new room', 'urdl'), ...sources], { legend: LEGEND });
    const again = levelOf(patched, { rooms: 900, snapshot: stored(first) }, 'another');
    expect([layoutOf(again), again.snapshot()]).toEqual([layoutOf(first), first.snapshot()]);
    stitched++;
  }
  expect(stitched).toBeGreaterThan(10);
});

it('uses the same four values, so that later draws are as for the new level', () => {
  const set = RoomSet.parse(ONE_SIZE);
  const placedWith = (snapshot) => {
    const rng = new Rng(1);
    return stitchRooms(rng, set, { ...OPTIONS, snapshot }).place(rng, { count: 5 });
  };
  expect(placedWith(stored(level))).toEqual(placedWith(undefined));
});

it("finds rooms that are filtered out or have no weight, and takes today's marks", () => {
  const { name } = level.rooms[0];
  const set = RoomSet.parse(changing(name, (room) => ({ ...withCell('c')(room), weight: 0 })));
  const again = levelOf(
    set.filter(() => false),
    { snapshot: stored(level) },
  );
  expect([String(again), again.marks[0]]).toMatchObject([String(level), { type: 'c', room: 0 }]);
});

it('is not changed by what the game does to the level', () => {
  const own = levelOf(RoomSet.parse(ONE_SIZE), OPTIONS);
  Object.assign(own.start, { x: 0 });
  Object.assign(own.locks.pop().key, { x: 0 });
  own.rooms.reverse()[0].links.pop();
  expect(own.snapshot()).toEqual(level.snapshot());
});

it('gives the same map of rooms from Tiled', () => {
  const set = setOf({ 'a.tmj': crossing([objectOn('chest', 1, 1)]) });
  const first = levelOf(set, { rooms: 5 });
  expect(levelOf(set, { snapshot: stored(first) }, 2).toTiled()).toEqual(first.toTiled());
});

it.each([
  ['is gone', () => [], /is no longer in the set/],
  ['has a new wall', withCell('#'), /walls or doors .* have changed/],
])('names a room that %s, and draws nothing', (_, change, message) => {
  const [{ name }, rng] = [level.rooms[1], new Rng(1)];
  const stitch = () => stitchRooms(rng, RoomSet.parse(changing(name, change)), { ...OPTIONS, snapshot: stored(level) });
  for (const expected of [SnapshotError, message, `"${name}"`]) expect(stitch).toThrow(expected);
  expect(rng.position).toBe(0);
});

it.each([
  (snapshot) => ({ ...snapshot, version: 2 }),
  (snapshot) => ({ ...snapshot, rooms: snapshot.rooms.slice(1) }),
  (snapshot) => ({ ...snapshot, ends: snapshot.ends.map((each) => each + 1) }),
  (snapshot) => ({ ...snapshot, locks: [null] }),
  (snapshot) => JSON.stringify(snapshot).slice(0, -9),
  () => new Rng(1).snapshot(),
  () => null,
])('refuses one that is damaged, newer or of a generator (case %#)', (damage) => {
  expect(() => levelOf(RoomSet.parse(ONE_SIZE), { snapshot: damage(stored(level)) })).toThrow(SnapshotError);
});

it('keeps a form that the room no longer asks for, unless its art cannot take it', () => {
  const room = crossing();
  const turned = levelOf(setOf({ 'a.tmj': room }, { mayRotate: true }), { rooms: 9 });
  const again = () => levelOf(setOf({ 'a.tmj': room }), { snapshot: stored(turned) });
  expect(again().toTiled()).toEqual(turned.toTiled());
  room.layers[0].offsetx = 2;
  expect(again).toThrow('can no longer be mirrored or turned');
});
