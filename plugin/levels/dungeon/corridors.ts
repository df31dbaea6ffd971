import type { Point } from '../../common/math/point.js';
import type { Fork } from '../../random/fork.js';
import type { Link } from '../graph.js';
import type { Grid } from '../grid.js';
import { type Axis, type AxisRect, type Cut, sizeOf } from '../slots.js';

/**
 * A corridor leaves a floor straight towards a cut, runs along the lane that lies just before the cut, and goes straight
 * on to the other floor. So it can meet only the corridors of its own cut, and only in that lane.
 */
export interface Corridor {
  readonly cut: Cut;
  readonly link: Link;
  /** How far along the cut its two doors begin. */
  readonly doors: readonly [number, number];
}

/** Corridors that could all be dug without touching. They join all the floors, also without passing through the exit's. */
export function planCorridors(
  random: Fork,
  cuts: readonly Cut[],
  floors: readonly AxisRect[],
  exit: number,
  width: number,
): Corridor[] {
  /** Where a door may begin: away from the corners, if the wall is long enough. */
  function doorRange(floor: AxisRect, along: Axis): [number, number] {
    const inset = sizeOf(floor, along) >= width + 2 ? 1 : 0;
    return [floor.from[along] + inset, floor.to[along] - width - inset];
  }

  function propose(cut: Cut, link: Link): Corridor {
    const [a, b] = [doorRange(floors[link[0]], 1 - cut.axis), doorRange(floors[link[1]], 1 - cut.axis)];
    const [first, last] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
    if (first <= last) {
      const door = random.between(first, last);
      return { cut, link, doors: [door, door] };
    }
    const inNearerHalf = ([low, high]: [number, number]): number => {
      const offset = random.between(0, (high - low) >> 1);
      return high === last ? high - offset : low + offset;
    };
    return { cut, link, doors: [inNearerHalf(a), inNearerHalf(b)] };
  }

  const touch = ({ doors: a }: Corridor, { doors: b }: Corridor): boolean =>
    Math.min(a[0], a[1]) <= Math.max(b[0], b[1]) + width && Math.min(b[0], b[1]) <= Math.max(a[0], a[1]) + width;
  // Each cut keeps at least its first corridor, so the exit's come last.
  const rank = ({ link, doors }: Corridor): number => (link.includes(exit) ? 1e6 : 0) + Math.abs(doors[0] - doors[1]);

  const corridors: Corridor[] = [];
  for (const cut of cuts) {
    const kept: Corridor[] = [];
    for (const corridor of cut.pairs.map((link) => propose(cut, link)).sort((a, b) => rank(a) - rank(b))) {
      if (!kept.some((other) => touch(corridor, other))) kept.push(corridor);
    }
    corridors.push(...kept);
  }
  return corridors;
}

/** Gives the cells of its two doors. */
export function digCorridor(
  grid: Grid,
  { cut, link, doors }: Corridor,
  floors: readonly AxisRect[],
  width: number,
): Point[][] {
  const { axis, at } = cut;
  const dig = (from: number, to: number, along: number, breadth: number): void =>
    axis === 0 ? grid.dig(from, along, to - from, breadth) : grid.dig(along, from, breadth, to - from);
  const walls = [floors[link[0]].to[axis], floors[link[1]].from[axis] - 1];
  dig(walls[0], at, doors[0], width);
  dig(at - width, at, Math.min(doors[0], doors[1]), Math.abs(doors[0] - doors[1]) + width);
  dig(at, walls[1] + 1, doors[1], width);
  return walls.map((wall, end) =>
    new Array(width)
      .fill(0)
      .map((_, i) => (axis === 0 ? { x: wall, y: doors[end] + i } : { x: doors[end] + i, y: wall })),
  );
}
