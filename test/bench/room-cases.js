import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { ODD_SHAPES, ONE_SIZE } from '../levels/rooms/sets.js';
import { entityOn, levelFrom, projectOf } from '../tiles/ldtk/projects.js';
import { crossing, mapOf, objectOn, tmxOf } from '../tiles/tiled/maps.js';
import { furnish } from './level-cases.js';
import { using } from './timing.js';

const stitching = (sources, optionsAt, setOptions) =>
  using(
    () => [new Rng(42), RoomSet.parse(sources, setOptions)],
    ([rng, set], i) => stitchRooms(rng, set, optionsAt(i)).exit.x,
  );

const fromSnapshot = (rooms) =>
  using(
    () => {
      const [rng, set] = [new Rng(42), RoomSet.parse(ONE_SIZE)];
      return [rng, set, JSON.parse(JSON.stringify(stitchRooms(rng, set, { rooms }).snapshot()))];
    },
    ([rng, set, snapshot]) => stitchRooms(rng, set, { rooms, snapshot }).exit.x,
  );

let calls = 0;

/** Rooms of 11 by 9 with three tile layers, beside small halls. */
function drawnLevel() {
  const rows = ['#'.repeat(11), ...new Array(7).fill('#...t.....#'), '#'.repeat(11)];
  const doors = [
    [5, 0],
    [0, 4],
    [10, 4],
    [5, 8],
  ].map(([x, y]) => objectOn('door', x, y));
  const files = {
    'room.tmj': mapOf(rows, [...doors, objectOn('chest', 2, 2), objectOn('rat', 7, 5)]),
    'hall.tmj': crossing([], { properties: { kind: 'hall' } }),
  };
  return stitchRooms(new Rng(42), RoomSet.parse(Object.keys(files), { read: (path) => files[path] }), { rooms: 12 });
}

const building = (build) =>
  using(
    async (host) => {
      const scene = await host.scene();
      scene.textures.createCanvas('sheet.png', 32, 32);
      const level = drawnLevel();
      scene.cache.tilemap.add('map', { format: 1, data: level.toTiled() });
      return { scene, level };
    },
    ({ scene, level }) => {
      const map = build(scene, level);
      const { width } = map;
      map.destroy();
      return width;
    },
  );

/** Forty rooms of 21 by 15 with a tile in each cell, as each editor saves them by default. */
function sameRooms() {
  const rows = ['#'.repeat(21), ...new Array(13).fill(`#${'.'.repeat(19)}#`), '#'.repeat(21)];
  const things = [
    ['door', 10, 0],
    ['door', 0, 7],
    ['door', 20, 7],
    ['door', 10, 14],
    ['chest', 2, 2],
    ['rat', 7, 5],
  ];
  const names = Array.from({ length: 40 }, (_, i) => `room ${i}`);
  const levels = names.map((name) => levelFrom(name, rows, { entities: things.map((thing) => entityOn(...thing)) }));
  const map = tmxOf(
    mapOf(
      rows,
      things.map((thing) => objectOn(...thing)),
    ),
  );
  return {
    ldtk: { 'rooms.ldtk': JSON.stringify(projectOf(levels)) },
    tiled: Object.fromEntries(names.map((name) => [`${name}.tmx`, map])),
  };
}

const reading = (editor) =>
  using(
    () => sameRooms()[editor],
    (files) => RoomSet.parse(Object.keys(files), { read: (path) => files[path] }).rooms.length,
  );

export const ROOM_CASES = {
  'read 40 rooms from LDtk': reading('ldtk'),
  'read 40 rooms from Tiled': reading('tiled'),
  'stitch 12 rooms in eight forms': stitching(ONE_SIZE, () => ({ rooms: 12 }), { mayFlipX: true, mayRotate: true }),
  'stitch 12 rooms with accept': stitching(ONE_SIZE, () => ({
    rooms: 12,
    accept: (room, { depth, previous }) => room !== previous && (depth > 2 || room.name.length < 7),
  })),
  'stitch 12 rooms': stitching(ONE_SIZE, () => ({ rooms: 12 })),
  '12 rooms from a snapshot': fromSnapshot(12),
  '300 rooms from a snapshot': fromSnapshot(300),
  'stitch 120 rooms': stitching(ONE_SIZE, () => ({ rooms: 120 })),
  'stitch 300 rooms': stitching(ONE_SIZE, () => ({ rooms: 300 })),
  'stitch 300 rooms, and furnish them': using(
    () => [new Rng(42), RoomSet.parse(ONE_SIZE)],
    ([rng, set]) => furnish(rng, stitchRooms(rng, set, { rooms: 300 })),
  ),
  'stitch 12 odd rooms with halls': stitching(ODD_SHAPES, () => ({ rooms: 12 })),
  // Bounds that are never reached make options that the set has not seen.
  'stitch 12 rooms, with new options': stitching(ONE_SIZE, () => ({ rooms: 12, width: 2000 + (calls++ % 2000) })),
  'add.level of rooms': building((scene, level) => scene.add.level(level).map),
  "Phaser's own building of that map": building((scene) => {
    const map = scene.make.tilemap({ key: 'map' });
    const tileset = map.addTilesetImage('sheet', 'sheet.png');
    for (const { name } of map.layers) map.createLayer(name, tileset);
    map.setCollisionByExclusion([-1], true, true, 'walls');
    return map;
  }),
};
