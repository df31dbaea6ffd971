import { clamp } from '../common/math/clamp.js';
import { shuffle } from '../random/collections.js';
import type { Fork } from '../random/fork.js';
import { type Link, loopCount, neighboursBy, unreached, walk } from './graph.js';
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

/** Numbers the rooms from the start to the exit. Everything after this uses the new numbers. */
function renumber(tree: RoomTree): Pick<Routes, 'order' | 'numberOf'> & Omit<RoomTree, 'exit'> {
  const order = exploringOrder(tree);
  const numberOf = unreached(order.length);
  order.forEach((room, number) => {
    numberOf[room] = number;
  });
  return {
    order,
    numberOf,
    parents: order.map((room, number) => (number === 0 ? -1 : numberOf[tree.parents[room]])),
    spareLinks: tree.spareLinks.map(([a, b]): Link => [numberOf[a], numberOf[b]]),
  };
}

interface Zones {
  /** The room behind each lock. The last is the exit. */
  readonly entrances: readonly number[];
  readonly zoneOf: readonly number[];
}

function makeZones(parents: readonly number[], lockCount: number): Zones {
  const exit = parents.length - 1;
  const beforeExit = parents.slice(1).map((_, room) => room);
  const entrances = zoneEntrances(parents, beforeExit, lockCount, unreached(parents.length)).sort((a, b) => a - b);
  if (lockCount > 0) entrances.push(exit);
  const zoneOf = [0];
  for (let room = 1, opened = 0; room <= exit; room++)
    zoneOf.push(room === entrances[opened] ? ++opened : zoneOf[parents[room]]);
  return { entrances, zoneOf };
}

const withinZones = (links: readonly Link[], { zoneOf }: Zones): Link[] =>
  links.filter(([a, b]) => zoneOf[a] === zoneOf[b]);

function chooseLoops(random: Fork, spareLinks: readonly Link[], zones: Zones, loopShare: number): Link[] {
  const shuffled = [...spareLinks];
  shuffle(random, shuffled);
  const loops = withinZones(shuffled, zones);
  return loops.slice(0, loopCount(loopShare, loops.length));
}

function placeKeys(
  rooms: readonly RoomRoute[],
  parents: readonly number[],
  links: readonly Link[],
  zones: Zones,
): Routes['locks'] {
  const { entrances, zoneOf } = zones;
  if (entrances.length === 0) return [];
  const linksInZone = neighboursBy(withinZones(links, zones), rooms.length);
  const distances = unreached(rooms.length);
  return entrances.map((to, zone) => {
    const from = parents[to];
    // A lock in an earlier zone is reached through this zone's entrance.
    const lockSide = zoneOf[from] === zone ? from : entrances[zone - 1];
    return { from, to, key: keyRoom(rooms, linksInZone, lockSide, distances) };
  });
}

/**
 * Adds locks and loops to a tree. A lock is a link of the tree, and loops stay within a zone, so there is no way round
 * a lock. Key `i` lies in zone `i`, and a zone comes after the one that leads to it, so each can be opened in turn.
 */
export function planRoutes(random: Fork, tree: RoomTree, loopShare: number, lockCount: number): Routes {
  const { order, numberOf, parents, spareLinks } = renumber(tree);
  const zones = makeZones(parents, lockCount);
  const treeLinks = parents.slice(1).map((parent, i): Link => [parent, i + 1]);
  const links = treeLinks.concat(chooseLoops(random, spareLinks, zones, loopShare));

  const neighbours = neighboursBy(links, order.length);
  const depths = unreached(order.length);
  walk(neighbours, 0, depths);
  const rooms = neighbours.map((each, room) => ({ links: each, depth: depths[room], zone: zones.zoneOf[room] }));
  return { order, numberOf, rooms, locks: placeKeys(rooms, parents, links, zones) };
}
