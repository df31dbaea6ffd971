import { badArgument, checkInteger, checkOptions } from '../common/arguments.js';
import type { Point } from '../common/math/point.js';
import { checkCell, type Grid, NO_WAY } from './grid.js';
import type { Ground } from './ground.js';
import { place } from './placing/place.js';
import { RoomIndex } from './room-index.js';
import type { Level } from './types.js';

type Landmarks = Pick<Level, 'start' | 'exit'> & Partial<Pick<Level, 'rooms' | 'locks'>>;

type Traits = Partial<Omit<Ground, 'grid'>>;

function stepsFrom(grid: Grid, cell: Point, options: { blocked?: readonly Point[] }): (x: number, y: number) => number {
  const call = 'stepsFrom';
  checkCell(call, 'the cell', cell);
  checkInteger(call, 'x', cell.x, 0, grid.width - 1);
  checkInteger(call, 'y', cell.y, 0, grid.height - 1);
  checkOptions(call, options, ['blocked']);
  const { blocked = [] } = options;
  if (!Array.isArray(blocked)) throw badArgument(call, 'blocked must be an array of cells', blocked, false);
  const unvisited = grid.open.slice();
  for (const each of blocked) {
    checkCell(call, 'each blocked cell', each);
    unvisited[grid.find(each.x, each.y)] = 0;
  }
  const from = grid.indexAt(cell.x, cell.y);
  if (!grid.open[from]) return () => Number.POSITIVE_INFINITY;
  const steps = grid.stepsAlong(grid.flood(from, unvisited));
  return (x, y) => {
    const count = steps[grid.findForGame(call, x, y)];
    return count === NO_WAY ? Number.POSITIVE_INFINITY : count;
  };
}

function asText(grid: Grid, { start, exit, locks, placed }: Level): string {
  const letters: string[] = Array.from(grid.open, (open) => (open ? '.' : '#'));
  const write = ({ x, y }: Point, letter: string): void => {
    letters[grid.find(x, y)] = letter;
  };
  for (const thing of placed) write(thing, thing.solid ? 'O' : 'o');
  for (const { cells, key } of locks) {
    for (const cell of cells) write(cell, '+');
    write(key, 'k');
  }
  write(start, '<');
  write(exit, '>');
  const rowAt = (y: number): string => letters.slice(grid.indexAt(0, y), grid.indexAt(grid.width, y)).join('');
  return Array.from({ length: grid.height }, (_, y) => rowAt(y)).join('\n');
}

/** Its methods need no `this`, so that `level.isOpen` can be passed as it is. */
export function createLevel(
  grid: Grid,
  { start, exit, rooms = [], locks = [] }: Landmarks,
  traits: Traits = {},
): Level {
  const { corridorWidth = 1, marks = [], mayShutDoors = false, roomIndex = new RoomIndex(grid, rooms) } = traits;
  const ground = { grid, corridorWidth, marks, spotsOf: traits.spotsOf, mayShutDoors, roomIndex };
  const level: Level = {
    width: grid.width,
    height: grid.height,
    start,
    exit,
    rooms,
    locks,
    placed: [],
    isOpen: (x, y) => grid.open[grid.findForGame('isOpen', x, y)] === 1,
    roomAt: (x, y) => roomIndex.roomAt(x, y),
    stepsFrom: (cell, options = {}) => stepsFrom(grid, cell, options),
    place: (rng, options) => place(level, ground, rng, options),
    toString: () => asText(grid, level),
  };
  return level;
}
