import { checkInteger, checkOptions, checkRange } from '../../common/arguments.js';
import { checkMapSize, MAX_CELLS, MAX_SIDE } from '../../common/map-size.js';
import { clamp } from '../../common/math/clamp.js';
import type { Point } from '../../common/math/point.js';
import { Fork } from '../../random/fork.js';
import type { Rng } from '../../random/rng.js';
import { type Link, neighboursBy, spanningTree, unreached, walk } from '../graph.js';
import { Grid } from '../grid.js';
import { createLevel } from '../level.js';
import { planRoutes, type RoomTree } from '../routes.js';
import { cutIntoSlots, sizeOf } from '../slots.js';
import type { Level, Room } from '../types.js';
import { digCorridor, planCorridors } from './corridors.js';
import { layFloors } from './floors.js';

export interface DungeonOptions {
  width: number;
  height: number;
  /** 2 or more. By default, as many as suit the area. */
  rooms?: number;
  /** The sides of a room's floor: from 4 to 10 by default. */
  roomSize?: { min?: number; max?: number };
  /** From 1, the default, up to `roomSize.min`. */
  corridorWidth?: number;
  /** The share of the possible extra links that are made: 0.25 by default. */
  loopShare?: number;
  /** Locked doors, each with its key: from 0, the default, up to `rooms - 1`. */
  locks?: number;
}

const CALL = 'generateDungeon';

/** The map as it is cut up. A slot holds a wall, a floor, a wall and a lane for a corridor. */
interface Slotting {
  /** The last lanes lie outside the map, as nothing is beyond them. */
  readonly size: readonly number[];
  /** What a slot keeps beside its floor. */
  readonly margin: number;
  readonly min: number;
  readonly max: number;
  readonly corridorWidth: number;
}

function readSlotting({ width, height, roomSize = {}, corridorWidth = 1 }: DungeonOptions): Slotting {
  checkMapSize(CALL, width, height);
  checkOptions(`${CALL}: roomSize`, roomSize, ['min', 'max']);
  const { min = 4, max = 10 } = roomSize;
  checkInteger(CALL, 'roomSize.min', min, 2, MAX_SIDE);
  checkInteger(CALL, 'roomSize.max', max, min, MAX_SIDE);
  checkInteger(CALL, 'corridorWidth', corridorWidth, 1, min);
  return { size: [width + corridorWidth, height + corridorWidth], margin: corridorWidth + 2, min, max, corridorWidth };
}

/** How many of the smallest slots fit across and down. */
const slotsThatFit = ({ size, min, margin }: Slotting): number[] =>
  size.map((side) => Math.floor(side / (min + margin)));

function roomsThatSuit({ size, min, max, margin }: Slotting): number {
  const usualSlotSide = (min + 2 * max) / 3 + margin + 0.5;
  return Math.round(Math.max(1, size[0] / usualSlotSide) * Math.max(1, size[1] / usualSlotSide));
}

function sizeAdvice(slotting: Slotting, rooms: number): string {
  const { min, margin, corridorWidth } = slotting;
  const mostColumns = Math.max(1, Math.floor((MAX_SIDE + corridorWidth) / (min + margin)));
  const columns = Math.min(mostColumns, clamp(slotsThatFit(slotting)[0], Math.ceil(Math.sqrt(rooms)), rooms));
  const [width, height] = [columns, Math.ceil(rooms / columns)].map((slots) => slots * (min + margin) - corridorWidth);
  const isAllowed = Math.max(width, height) <= MAX_SIDE && width * height <= MAX_CELLS;
  return isAllowed ? `${rooms} rooms fit in ${width} by ${height}` : 'ask for fewer or smaller rooms';
}

function readRoomCount({ width, height, rooms: given }: DungeonOptions, slotting: Slotting, locks: number): number {
  const [columns, rows] = slotsThatFit(slotting);
  const roomsThatFit = columns * rows;
  const roomsForLocks = Math.max(2, locks + 1);
  const rooms = given === undefined ? Math.max(roomsForLocks, Math.min(roomsThatSuit(slotting), roomsThatFit)) : given;
  checkInteger(CALL, 'rooms', rooms, 2);
  checkInteger(CALL, `with ${rooms} rooms, locks`, locks, 0, rooms - 1);
  if (rooms <= roomsThatFit) return rooms;
  const cause = `${width} by ${height} tiles fit at most ${roomsThatFit} rooms of ${slotting.min} by ${slotting.min}`;
  const forLocks = given === undefined && locks > 1 ? `, and ${locks} locks need ${rooms}` : '';
  throw new RangeError(`${CALL}: ${cause}${forLocks}; ${sizeAdvice(slotting, rooms)}`);
}

function readOptions(options: DungeonOptions) {
  checkOptions(CALL, options, ['width', 'height', 'rooms', 'roomSize', 'corridorWidth', 'loopShare', 'locks']);
  const { width, height, loopShare = 0.25, locks = 0 } = options;
  const slotting = readSlotting(options);
  checkRange(CALL, 'loopShare', loopShare, 0, 1);
  checkInteger(CALL, 'locks', locks, 0);
  const { size, margin, min, max, corridorWidth } = slotting;
  return {
    width,
    height,
    size,
    margin,
    min,
    max,
    corridorWidth,
    loopShare,
    locks,
    rooms: readRoomCount(options, slotting, locks),
  };
}

/** The start is the room furthest from the exit when every corridor is dug, so no loop brings the two close. */
function growTree(random: Fork, links: readonly Link[], rooms: number, exit: number): RoomTree {
  const neighbours = neighboursBy(links, rooms);
  const start = walk(neighbours, exit, unreached(rooms)).pop() as number;
  const parents = spanningTree(random, neighbours, start, exit);
  const spareLinks = links.filter(([a, b]) => parents[a] !== b && parents[b] !== a && a !== exit && b !== exit);
  return { parents, exit, spareLinks };
}

const centreOf = ({ x, y, width, height }: Room): Point => ({ x: x + (width >> 1), y: y + (height >> 1) });

/** Any cell but the centre, which may be the start, and off the walls if the room allows. */
function keyCell(random: Fork, room: Room): Point {
  const inset = room.width > 3 && room.height > 3 ? 1 : 0;
  const [left, top, across] = [room.x + inset, room.y + inset, room.width - 2 * inset];
  const centre = centreOf(room);
  let cell = random.below(across * (room.height - 2 * inset) - 1);
  if (cell >= (centre.y - top) * across + centre.x - left) cell++;
  return { x: left + (cell % across), y: top + Math.floor(cell / across) };
}

/**
 * Rectangular rooms and corridors that never cross. The exit's room is a large dead end, far from the start. Every lock
 * is needed, and its key can be reached. Always uses four values from `rng`, whatever the options.
 *
 * @example generateDungeon(this.rng.derive('floor', depth), { width: 60, height: 40, rooms: 12, locks: 2 })
 * @throws RangeError if the options cannot be met, which does not depend on the seed.
 */
export function generateDungeon(rng: Rng, options: DungeonOptions): Level {
  const rules = readOptions(options);
  const random = new Fork(CALL, rng);
  // Often enough that a long thin dungeon of a dozen rooms has a loop.
  const secondRowChance = rules.rooms < 10 ? 0 : 0.1 + 10 / rules.rooms;
  const { slots, cuts } = cutIntoSlots(random, rules.size, rules.rooms, rules.min + rules.margin, secondRowChance);
  const { floors, exit } = layFloors(random, slots, rules);
  const corridors = planCorridors(random, cuts, floors, exit, rules.corridorWidth);
  const links = corridors.map(({ link }) => link);
  const routes = planRoutes(random, growTree(random, links, rules.rooms, exit), rules.loopShare, rules.locks);

  const grid = new Grid(rules.width, rules.height);
  const rooms = routes.rooms.map(({ links, depth, zone }, number): Room => {
    const floor = floors[routes.order[number]];
    const [x, y, width, height] = [floor.from[0], floor.from[1], sizeOf(floor, 0), sizeOf(floor, 1)];
    grid.dig(x, y, width, height);
    return { x, y, width, height, links: links.slice(), doors: new Array(links.length), depth, zone };
  });
  for (const corridor of corridors) {
    const [a, b] = corridor.link.map((slot) => routes.numberOf[slot]);
    if (!rooms[a].links.includes(b)) continue;
    const doors = digCorridor(grid, corridor, floors, rules.corridorWidth);
    rooms[a].doors[rooms[a].links.indexOf(b)] = { cells: doors[0], to: b };
    rooms[b].doors[rooms[b].links.indexOf(a)] = { cells: doors[1], to: a };
  }
  const locks = routes.locks.map(({ from, to, key }) => ({
    cells: rooms[to].doors[rooms[to].links.indexOf(from)].cells,
    key: keyCell(random, rooms[key]),
  }));
  const layout = { start: centreOf(rooms[0]), exit: centreOf(rooms[rooms.length - 1]), rooms, locks };
  return createLevel(grid, layout, { corridorWidth: rules.corridorWidth });
}
