import { shuffle } from '../random/collections.js';
import type { Offshoot } from '../random/offshoot.js';
import { type Link, loopCount, neighboursBy, unreached, walk } from './graph.js';
import { clamp } from './slots.js';
import type { RoomRoute } from './types.js';

/** Rooms that are joined as a tree, with the exit as a leaf. */
export interface RoomTree {
  /** Each room's neighbour on the way to the start, which has -1. */
  readonly parents: readonly number[];
  readonly exit: number;
  /** The links that could be added to the tree. */
  readonly spareLinks: readonly Link[];
}

/** Rooms are numbered anew, from the start to the exit. */
export interface Routes {
  /** Each room's number in the tree. */
  readonly order: number[];
  /** The reverse of `order`. */
  readonly numberOf: number[];
  readonly rooms: RoomRoute[];
  readonly locks: { from: number; to: number; key: number }[];
}

/** Depth first, with the way to the exit last. So every branch is one run of rooms, and comes after its parent. */
function exploringOrder({ parents, exit }: RoomTree): number[] {
  const children = neighboursBy([], parents.length);
  let start = exit;
  for (; parents[start] >= 0; start = parents[start]) children[parents[start]].push(start);
  parents.forEach((parent, room) => {
    if (parent >= 0 && children[parent][0] !== room) children[parent].push(room);
  });
  const order: number[] = [];
  for (const stack = [start]; stack.length > 0; ) {
    const room = stack.pop() as number;
    order.push(room);
    stack.push(...children[room]);
  }
  return order;
}

/** The first room of each zone but the start's. It cuts off the branch that divides the zones most evenly, and recurs. */
function zoneEntrances(parents: readonly number[], rooms: number[], zones: number, sizes: number[]): number[] {
  if (zones <= 1) return [];
  for (const room of rooms) sizes[room] = 1;
  for (let i = rooms.length - 1; i > 0; i--) sizes[parents[rooms[i]]] += sizes[rooms[i]];
  const fairSize = rooms.length / zones;
  let best = { at: 0, share: 0, cost: Number.POSITIVE_INFINITY };
  for (let at = 1; at < rooms.length; at++) {
    const size = sizes[rooms[at]];
    const share = clamp(
      Math.round(size / fairSize),
      Math.max(1, zones - rooms.length + size),
      Math.min(zones - 1, size),
    );
    // Among even cuts, the quarter favours the middle one, which keeps the recursion shallow.
    const cost = (Math.abs(size - share * fairSize) + 0.25) / Math.min(share, zones - share);
    if (cost < best.cost) best = { at, share, cost };
  }
  const branch = rooms.splice(best.at, sizes[rooms[best.at]]);
  return [branch[0]].concat(
    zoneEntrances(parents, branch, best.share, sizes),
    zoneEntrances(parents, rooms, zones - best.share, sizes),
  );
}

/** The room furthest from `lockSide` of the best kind that the zone has: a dead end, a side room, or any. */
function keyRoom(rooms: readonly RoomRoute[], linksInZone: number[][], lockSide: number, distances: number[]): number {
  const rank = (room: number): number => {
    if (rooms[room].depth + distances[room] === rooms[lockSide].depth) return 0;
    return rooms[room].links.length === 1 ? 2 : 1;
  };
  return walk(linksInZone, lockSide, distances).reduce((best, room) => (rank(room) >= rank(best) ? room : best));
}

/**
 * Adds locks and loops to a tree. A lock is a link of the tree, and loops stay within a zone, so there is no way round
 * a lock. Key `i` lies in zone `i`, and a zone comes after the one that leads to it, so each can be opened in turn.
 */
export function planRoutes(random: Offshoot, tree: RoomTree, loopShare: number, lockCount: number): Routes {
  const order = exploringOrder(tree);
  const count = order.length;
  const numberOf = unreached(count);
  order.forEach((room, number) => {
    numberOf[room] = number;
  });
  const parents = order.map((room, number) => (number === 0 ? -1 : numberOf[tree.parents[room]]));

  const beforeExit = order.slice(1).map((_, number) => number);
  const entrances = zoneEntrances(parents, beforeExit, lockCount, unreached(count)).sort((a, b) => a - b);
  if (lockCount > 0) entrances.push(count - 1);
  const zones = [0];
  const links: Link[] = [];
  for (let room = 1, opened = 0; room < count; room++) {
    zones.push(room === entrances[opened] ? ++opened : zones[parents[room]]);
    links.push([parents[room], room]);
  }

  const isInOneZone = ([a, b]: Link): boolean => zones[a] === zones[b];
  const spare = tree.spareLinks.map(([a, b]): Link => [numberOf[a], numberOf[b]]);
  shuffle(random, spare);
  const loops = spare.filter(isInOneZone);
  const made = links.concat(loops.slice(0, loopCount(loopShare, loops.length)));

  const neighbours = neighboursBy(made, count);
  const depths = unreached(count);
  walk(neighbours, 0, depths);
  const rooms = neighbours.map((each, room) => ({ links: each, depth: depths[room], zone: zones[room] }));

  const linksInZone = lockCount > 0 ? neighboursBy(made.filter(isInOneZone), count) : [];
  const distances = unreached(count);
  const locks = entrances.map((to, zone) => {
    const from = parents[to];
    // A lock in an earlier zone is reached through this zone's entrance.
    const lockSide = zones[from] === zone ? from : entrances[zone - 1];
    return { from, to, key: keyRoom(rooms, linksInZone, lockSide, distances) };
  });
  return { order, numberOf, rooms, locks };
}
