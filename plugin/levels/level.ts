import { badArgument, checkInteger, checkOptions } from '../checks/arguments.js';
import type { Point } from '../random/gaussian.js';
import { checkCell, type Grid, NO_WAY } from './grid.js';
import { place } from './place.js';
import type { Level, Room } from './types.js';

type Layout = Pick<Level, 'start' | 'exit'> & Partial<Pick<Level, 'rooms' | 'locks'>>;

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
    const count = steps[grid.find(x, y)];
    return count === NO_WAY ? Number.POSITIVE_INFINITY : count;
  };
}

/** For each cell, one more than the index of its room. */
function numberRooms(grid: Grid, rooms: readonly Room[]): Uint16Array | Uint32Array {
  const numbers = new (rooms.length < 0xffff ? Uint16Array : Uint32Array)(grid.open.length);
  rooms.forEach(({ x, y, width, height }, i) => {
    for (let row = y; row < y + height; row++) numbers.fill(i + 1, grid.indexAt(x, row), grid.indexAt(x + width, row));
  });
  return numbers;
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
export function createLevel(grid: Grid, { start, exit, rooms = [], locks = [] }: Layout, bodyWidth: number = 1): Level {
  let roomNumbers: Uint16Array | Uint32Array | undefined;
  const level: Level = {
    width: grid.width,
    height: grid.height,
    start,
    exit,
    rooms,
    locks,
    placed: [],
    isOpen: (x, y) => grid.open[grid.find(x, y)] === 1,
    roomAt(x, y) {
      roomNumbers ??= numberRooms(grid, rooms);
      const number = roomNumbers[grid.find(x, y)];
      return number > 0 ? rooms[number - 1] : undefined;
    },
    stepsFrom: (cell, options = {}) => stepsFrom(grid, cell, options),
    place: (rng, options) => place(level, grid, bodyWidth, rng, options),
    toString: () => asText(grid, level),
  };
  return level;
}
