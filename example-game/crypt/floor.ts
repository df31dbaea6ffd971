import type * as Phaser from 'phaser';
import { type LevelSnapshot, type Point, type StitchedLevel, stitchRooms } from 'phaser-twister';

/** A new floor follows from the seed and its number. A saved one comes from its snapshot, even if rooms have been added. */
export function makeFloor(
  scene: Phaser.Scene,
  floor: number,
  snapshot?: LevelSnapshot,
): { level: StitchedLevel; chests: Point[]; rats: Point[] } {
  const rng = scene.rng.derive('floor', floor);
  const level = stitchRooms(rng, scene.cache.rooms.get('crypt'), {
    rooms: Math.min(7 + floor, 16),
    special: { treasure: 1 },
    halls: { max: 2 },
    locks: 1,
    keysOn: 'key',
    // The tombs, which have the most rats, have this property in Tiled.
    accept: (room, { depth }) => depth >= (room.properties.minDepth ?? 0),
    snapshot,
  });
  // The designer has placed these in Tiled. Deeper floors get more rats.
  const marked = (type: string): Point[] => level.marks.filter((mark) => mark.type === type);
  const strays = level.place(rng, { count: 2 * (floor - 1), minSteps: 16, spacing: 3 });
  return { level, chests: marked('chest'), rats: [...marked('rat'), ...strays] };
}
