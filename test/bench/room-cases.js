import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { ODD_SHAPES, ONE_SIZE } from '../levels/rooms/sets.js';
import { crossing, mapOf, objectOn } from '../tiles/tiled/maps.js';
import { furnish } from './level-cases.js';
import { using } from './timing.js';

const stitching = (sources, optionsAt) =>
  using(
    () => [new Rng(42), RoomSet.parse(sources)],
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

export const ROOM_CASES = {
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
