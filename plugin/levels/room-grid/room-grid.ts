import { checkInteger, checkOptions, checkRange } from '../../common/arguments.js';
import type { Point } from '../../common/math/point.js';
import { shuffle } from '../../random/collections.js';
import { Fork } from '../../random/fork.js';
import type { Rng } from '../../random/rng.js';
import type { Link } from '../graph.js';
import { planRoutes } from '../routes.js';
import type { RoomRoute } from '../types.js';
import { growWithin } from './bounded-rooms.js';
import { Growth, MAX_ROOMS, type Site, TOUCH_CHANCE } from './growth.js';

export interface RoomGridOptions {
  /** 2 or more. */
  rooms: number;
  /** The least number of dead ends, counting the exit and not the start: 1 by default, and up to a third of `rooms`. */
  deadEnds?: number;
  /** The share of the possible extra links that are made: 0 by default. */
  loopShare?: number;
  /** Locked doors, each with its key: from 0, the default, up to `rooms - 1`. */
  locks?: number;
  /** The most columns and rows that the rooms may span. The start is still at 0, 0, anywhere among them. */
  width?: number;
  height?: number;
}

/** Plain data. The first room is the start, at 0, 0, and the last is the exit. */
export interface RoomGrid {
  rooms: (Point & RoomRoute)[];
  /** In the order in which they are opened. All three are indexes of rooms, and `from` is on the start's side. */
  locks: { from: number; to: number; key: number }[];
}

const CALL = 'generateRoomGrid';

/**
 * Grows the rooms that are not set aside as dead ends, and gives the pairs that touch without a link. A tree of n rooms
 * has 2n + 2 free sides, less two for each such pair. Four sides at most face one place, so limiting the pairs leaves a
 * place for every dead end.
 */
function growBody(random: Fork, growth: Growth, size: number, deadEnds: number): Link[] {
  const spareLinks: Link[] = [];
  // It never runs out, as the place beyond the outermost room touches no other.
  const frontier = growth.add({ x: 0, y: 0, parent: -1 });
  shuffle(random, frontier);
  while (growth.rooms.length < size) {
    // Going on from the newest room now and then makes arms, where there would be a blob.
    const site = random.below(3) === 0 ? (frontier.pop() as Site) : random.takeFrom(frontier);
    if (!growth.isFree(site)) continue;
    const touched = growth.touchedBy(site);
    const mayTouch = spareLinks.length + touched.length <= size + 1 - 2 * deadEnds;
    if (touched.length > 0 && !(mayTouch && random.fraction() < TOUCH_CHANCE)) continue;
    for (const room of touched) spareLinks.push([room, growth.rooms.length]);
    const sites = growth.add(site);
    shuffle(random, sites);
    frontier.push(...sites);
  }
  return spareLinks;
}

/** The exit comes first, as deep as it can be. The others stand clear of their neighbours where they can. */
function addDeadEnds(random: Fork, growth: Growth, deadEnds: number): void {
  const sites = growth.rooms.flatMap((_, room) => growth.sitesBeside(room));
  shuffle(random, sites);
  const exitRank = (site: Site): number => 4 * growth.rooms[site.parent].depth - growth.touchedBy(site).length;
  const total = growth.rooms.length + deadEnds;
  const ranks = sites.map(exitRank);
  growth.add(sites[ranks.indexOf(ranks.reduce((a, b) => Math.max(a, b)))]);
  for (const mustStandClear of [true, false]) {
    for (const site of sites) {
      if (growth.rooms.length === total) return;
      if (growth.isFree(site) && !(mustStandClear && growth.touchedBy(site).length > 0)) growth.add(site);
    }
  }
}

function growFreely(rng: Rng, rooms: number, deadEnds: number) {
  const [random, growth] = [new Fork(CALL, rng), new Growth()];
  const spareLinks = growBody(random, growth, rooms - deadEnds, deadEnds);
  addDeadEnds(random, growth, deadEnds);
  return { random, growth, exit: rooms - deadEnds, spareLinks };
}

/**
 * Rooms on a grid, for games that show one room at a time. Linked rooms are neighbours, but neighbours need not be
 * linked. Every lock is needed, and its key can be reached. Always uses four values from `rng`, whatever the options.
 *
 * @example generateRoomGrid(this.rng.derive('floor', depth), { rooms: 12, deadEnds: 3, locks: 1 })
 * @throws RangeError if there are too many dead ends or locks for the rooms, or too many rooms for the bounds.
 */
export function generateRoomGrid(rng: Rng, options: RoomGridOptions): RoomGrid {
  checkOptions(CALL, options, ['rooms', 'deadEnds', 'loopShare', 'locks', 'width', 'height']);
  const { rooms, deadEnds = 1, loopShare = 0, locks = 0, width = MAX_ROOMS, height = MAX_ROOMS } = options;
  checkInteger(CALL, 'rooms', rooms, 2, MAX_ROOMS);
  checkInteger(CALL, `with ${rooms} rooms, deadEnds`, deadEnds, 0, Math.max(1, Math.floor(rooms / 3)));
  checkRange(CALL, 'loopShare', loopShare, 0, 1);
  checkInteger(CALL, `with ${rooms} rooms, locks`, locks, 0, rooms - 1);
  checkInteger(CALL, 'width', width, 1);
  checkInteger(CALL, 'height', height, 1);
  checkInteger(CALL, `in ${width} by ${height} places, rooms`, rooms, Math.min(2, width * height), width * height);

  const isBounded = options.width !== undefined || options.height !== undefined;
  const { random, growth, exit, spareLinks } = isBounded
    ? growWithin(CALL, rng, rooms, { width, height }, Math.max(1, deadEnds))
    : growFreely(rng, rooms, Math.max(1, deadEnds));
  const parents = growth.rooms.map(({ parent }) => parent);
  const routes = planRoutes(random, { parents, exit, spareLinks }, loopShare, locks);
  return {
    rooms: routes.rooms.map(({ links, depth, zone }, number) => {
      const { x, y } = growth.rooms[routes.order[number]];
      return { x, y, links, depth, zone };
    }),
    locks: routes.locks,
  };
}
