import { checkMapSize } from '../../../common/map-size.js';
import type { Point } from '../../../common/math/point.js';
import { Grid } from '../../grid.js';
import { createLevel } from '../../level.js';
import { RoomIndex, type RoomNumbers } from '../../room-index.js';
import type { Arrangement, NumberedRoom, PlacedRoom } from '../arrangement.js';
import type { PlacedTile } from '../art/room-tiles.js';
import { doorTiles, type Picture, toTiled } from '../art/to-tiled.js';
import { snapshotOf } from '../level-snapshot.js';
import type { RoomSet } from '../room-set.js';
import type { Door } from '../set/doors.js';
import { placeText } from '../set/problems.js';
import { cellsIn, contains } from '../set/shape.js';
import { isUsable, type Runs } from '../set/template.js';
import type { StitchedDoor, StitchedLevel, StitchedRoom, UnusedDoor } from '../types.js';
import { checkMarkType, marksOf } from './marks.js';

/** Both halves of a doorway, and the tiles that show it in each state. */
interface Doorway {
  readonly cells: Point[];
  readonly open: PlacedTile[];
  readonly shut: PlacedTile[];
}

/** A stitched level, with what only `add.level` needs. */
export interface BuiltLevel extends StitchedLevel {
  picture(): Picture;
  /** The linked doorway that holds a cell. */
  doorwayAt(cell: Point): Doorway | undefined;
}

function fillRuns(cells: Uint8Array | RoomNumbers, grid: Grid, { x, y }: Point, runs: Runs, value: number): void {
  for (let row = 0, start = grid.indexAt(x, y); row < runs.length; row++, start += grid.stride) {
    const ends = runs[row];
    for (let i = 0; i < ends.length; i += 2)
      for (let at = start + ends[i], end = start + ends[i + 1]; at < end; at++) cells[at] = value;
  }
}

function digRooms(grid: Grid, rooms: readonly PlacedRoom[]): void {
  for (const room of rooms) {
    fillRuns(grid.open, grid, room, room.template.floor, 1);
    for (const { x, y, width, height } of room.linkedDoors) grid.dig(room.x + x, room.y + y, width, height);
  }
}

function publicDoor(room: Point, door: Door, to: number): StitchedDoor {
  const { side, way } = door;
  const cells = cellsIn(door, room.x, room.y);
  return way ? { cells, to, side, way } : { cells, to, side };
}

function publicRoom(room: NumberedRoom): StitchedRoom {
  const { x, y, links, linkedDoors, depth, zone } = room;
  const { name, kind, width, height, properties, form } = room.template;
  const { flipX, flipY, angle } = form;
  const doors = linkedDoors.map((door, i) => publicDoor(room, door, links[i]));
  const unusedDoors: UnusedDoor[] = [];
  for (const door of room.template.doors)
    if (!linkedDoors.includes(door)) unusedDoors.push({ cells: cellsIn(door, x, y), side: door.side });
  return {
    name,
    kind,
    x,
    y,
    width,
    height,
    flipX,
    flipY,
    angle,
    links: [...links],
    depth,
    zone,
    doors,
    unusedDoors,
    properties: { ...properties },
  };
}

function doorwayAt(picture: Picture, rooms: readonly NumberedRoom[], cell: Point): Doorway | undefined {
  const holds = (room: PlacedRoom) => (door: Door) => contains(door, { x: cell.x - room.x, y: cell.y - room.y });
  const number = rooms.findIndex((room) => room.linkedDoors.some(holds(room)));
  if (number < 0) return undefined;
  const near = rooms[number];
  const link = near.linkedDoors.findIndex(holds(near));
  const far = rooms[near.links[link]];
  const halves: [PlacedRoom, Door][] = [
    [near, near.linkedDoors[link]],
    [far, far.linkedDoors[far.links.indexOf(number)]],
  ];
  return {
    cells: halves.flatMap(([room, door]) => cellsIn(door, room.x, room.y)),
    open: halves.flatMap(([room, door]) => doorTiles(picture, room, door, 'open')),
    shut: halves.flatMap(([room, door]) => doorTiles(picture, room, door, 'shut')),
  };
}

function gridFor(rooms: readonly PlacedRoom[]): Grid {
  let [width, height] = [0, 0];
  for (const { x, y, template } of rooms) {
    width = Math.max(width, x + template.width);
    height = Math.max(height, y + template.height);
  }
  checkMapSize('stitchRooms', width, height);
  const grid = new Grid(width, height);
  digRooms(grid, rooms);
  return grid;
}

export function buildLevel(set: RoomSet, arrangement: Arrangement): BuiltLevel {
  const { rooms, start, exit } = arrangement;
  const grid = gridFor(rooms);
  const fields = {
    start: { ...start },
    exit: { ...exit },
    rooms: rooms.map(publicRoom),
    locks: arrangement.locks.map(({ room, door, key }) => ({
      cells: cellsIn(door, rooms[room].x, rooms[room].y),
      key: { ...key },
    })),
  };
  const marks = marksOf(rooms);
  const roomIndex = new RoomIndex(grid, [...fields.rooms], (numbers, number) => {
    const room = rooms[number - 1];
    fillRuns(numbers, grid, room, room.template.body, number);
  });
  const spotsOf = (wanted: string): Int32Array => {
    checkMarkType('place', 'on', wanted, set.markTypes);
    const indexes = marks.filter(({ type }) => type === wanted).map(({ x, y }) => grid.find(x, y));
    return Int32Array.from(new Set(indexes)).filter((index) => grid.open[index]);
  };
  const level = createLevel(grid, fields, { marks, spotsOf, mayShutDoors: true, roomIndex });

  const picture = (): Picture => {
    // By the set and not by the level, so that it does not fail on some seeds only.
    const typed = [...set.templates.filter(isUsable), ...rooms.map(({ template }) => template)].find(
      ({ tiled }) => !tiled,
    );
    if (typed)
      throw new TypeError(
        `toTiled: ${placeText(typed.name)} is typed, so it has no tiles. Render its level with this.add.level(level, { rng, tileset, terrainAt })`,
      );
    return { art: set.art, width: grid.width, height: grid.height, rooms };
  };
  return Object.assign(level, {
    marks,
    snapshot: () => snapshotOf(arrangement),
    picture,
    toTiled: () => toTiled(picture()),
    doorwayAt: (cell: Point) => doorwayAt(picture(), rooms, cell),
  }) as BuiltLevel;
}
