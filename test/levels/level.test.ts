import {
  generateCave,
  generateDungeon,
  generateMaze,
  generateNodeMap,
  generateRoomGrid,
  levelFrom,
  Rng,
} from 'phaser-twister/core';
import { describe, expect, it, vi } from 'vitest';
import { times } from '../support/statistics.ts';
import { cellsIn, openCells, stepsOnFoot } from './promises.js';

const SIZE = { width: 60, height: 40 };
const dungeon = (seed = 1, options = {}) =>
  generateDungeon(new Rng(seed), { ...SIZE, rooms: 12, locks: 2, ...options });

function drawn(text, options = {}) {
  const rows = text.trim().split(/\s+/);
  return levelFrom({ width: rows[0].length, height: rows.length, isOpen: (x, y) => rows[y][x] === '.', ...options });
}

const CALLS = {
  generateDungeon: (rng, options) => generateDungeon(rng, { ...SIZE, ...options }),
  generateCave: (rng, options) => generateCave(rng, { ...SIZE, ...options }),
  generateMaze: (rng, options) => generateMaze(rng, { ...SIZE, ...options }),
  generateRoomGrid: (rng, options) => generateRoomGrid(rng, { rooms: 12, ...options }),
  generateNodeMap: (rng, options) => generateNodeMap(rng, { rows: 9, columns: 5, paths: 4, ...options }),
  place: (rng, options) => dungeon().place(rng, { count: 5, ...options }),
};

it.each(Object.keys(CALLS))('%s takes four words, which decide all that it gives', (name) => {
  const rng = new Rng('four');
  const text = (from) => JSON.stringify(CALLS[name](from));
  const [first, second] = [text(rng), text(rng)];
  expect([rng.position, first === second, text(new Rng('four'))]).toEqual([8, false, first]);
});

it.each([
  ['generateDungeon', { rooms: 41 }, RangeError, 'fit at most 40 rooms of 4 by 4; 41 rooms fit in 55 by 41'],
  ['generateDungeon', { width: 8, height: 8 }, RangeError, '2 rooms fit in 13 by 6'],
  ['generateDungeon', { rooms: 5, locks: 5 }, RangeError, 'with 5 rooms, locks must be a whole number from 0 to 4'],
  ['generateDungeon', { corridorWidth: 5 }, RangeError, 'from 1 to 4'],
  ['generateDungeon', { roomSize: { min: 12 } }, RangeError, 'roomSize.max must be a whole number from 12'],
  ['generateDungeon', { roomSize: 5 }, TypeError, 'roomSize'],
  ['generateDungeon', { room: 5 }, TypeError, 'the options are'],
  ['generateDungeon', { width: '60' }, TypeError, 'width'],
  ['generateDungeon', { width: 4096, height: 1025 }, RangeError, 'allows a height of 1024'],
  ['generateCave', { width: 4097 }, RangeError, 'to 4096'],
  ['generateCave', { openShare: 45 }, RangeError, 'from 0.2 to 0.8'],
  ['generateCave', { width: 3, height: 3 }, RangeError, '5 by 4 would fit'],
  ['generateMaze', { width: 6, height: 6, corridorWidth: 2 }, RangeError, 'at least 7 by 4'],
  ['generateMaze', { loopShare: Number.NaN }, RangeError, 'loopShare'],
  ['generateRoomGrid', { deadEnds: 5 }, RangeError, 'to 4'],
  ['generateRoomGrid', { rooms: 1e9 }, RangeError, 'to 100000'],
  ['generateNodeMap', { paths: undefined }, TypeError, 'paths'],
  ['generateNodeMap', { rows: 4096, paths: 4096 }, RangeError, 'to 1024'],
  ['place', { count: undefined }, TypeError, 'count'],
  ['place', { solid: 1 }, TypeError, 'true or false'],
  ['place', { room: 0 }, TypeError, "this level's rooms"],
  ['place', { room: dungeon(2).rooms[0] }, RangeError, "this level's rooms"],
])('%s refuses %j and draws nothing', (name, options, type, message) => {
  const rng = new Rng(1);
  expect(() => CALLS[name](rng, options)).toThrow(type);
  expect(() => CALLS[name](rng, options)).toThrow(message);
  expect(rng.position).toBe(0);
});

it('knows the room of each cell, and has nothing outside the map', () => {
  const { rooms, roomAt, isOpen, start } = dungeon();
  for (const { x, y } of cellsIn({ x: -70, y: -2, width: 200, height: 44 })) {
    const room = rooms.find(
      (each) => x >= each.x && x < each.x + each.width && y >= each.y && y < each.y + each.height,
    );
    if (roomAt(x, y) !== room || (isOpen(x, y) && (x < 0 || x >= SIZE.width))) expect.fail(`${x}, ${y}`);
  }
  expect([isOpen(start.x, start.y), isOpen(-0.5, start.y)]).toEqual([true, false]);
});

describe('stepsFrom', () => {
  it('counts what a flood fill counts, round doors and chests', () => {
    const level = dungeon(3, { loopShare: 1 });
    const blocked = [...level.locks[1].cells, ...level.place(new Rng(1), { count: 40, solid: true })];
    for (const some of [undefined, blocked]) {
      const steps = level.stepsFrom(level.start, { blocked: some });
      expect(cellsIn(SIZE).map(({ x, y }) => steps(x, y))).toEqual(
        cellsIn(SIZE).map(stepsOnFoot(level, level.start, some)),
      );
    }
  });

  it('sets out from a blocked cell, but not from a wall, and refuses pixels', () => {
    const level = drawn('..#.');
    expect(level.stepsFrom({ x: 0, y: 0 }, { blocked: [{ x: 0, y: 0 }] })(1, 0)).toBe(1);
    expect([level.stepsFrom({ x: 2, y: 0 })(1, 0), level.stepsFrom({ x: 0, y: 0 })(-1, 0)]).toEqual([
      Infinity,
      Infinity,
    ]);
    expect(() => level.stepsFrom({ x: 0.5, y: 0 })).toThrow('whole tiles');
    expect(() => level.stepsFrom({ x: 48, y: 0 })).toThrow('from 0 to 3');
  });
});

describe('place', () => {
  it('keeps to its spacing, steps, room and test', () => {
    const level = dungeon();
    const stepsTo = stepsOnFoot(level, level.start);
    const rats = level.place(new Rng(1), { count: Infinity, minSteps: 8, spacing: 3, accept: ({ x }) => x > 5 });
    const gaps = rats.flatMap((a, i) => rats.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
    expect([Math.min(...gaps), rats.filter((rat) => stepsTo(rat) < 8 || rat.x <= 5)]).toEqual([3, []]);
    const room = level.rooms[3];
    expect(level.place(new Rng(2), { count: 4, room }).map(({ x, y }) => level.roomAt(x, y))).toEqual(
      times(4, () => room),
    );
    expect(level.placed.slice(0, -4)).toEqual(rats.map((rat) => ({ ...rat, solid: false })));
  });

  it.each([1, 2])('gives just the cells with a clearance of %i', (clearance) => {
    const level = levelFrom({ width: 14, height: 12, isOpen: (x, y) => x !== 4 || y > 4 });
    const solids = level.place(new Rng(1), { count: 3, solid: true, clearance });
    const isClear = (cell, others) =>
      cellsIn({
        x: cell.x - clearance,
        y: cell.y - clearance,
        width: 2 * clearance + 1,
        height: 2 * clearance + 1,
      }).every(
        ({ x, y }) => level.isOpen(x, y) && !others.some((other) => other !== cell && other.x === x && other.y === y),
      );
    const placed = level.place(new Rng(2), { count: Infinity, clearance }).sort((a, b) => a.y - b.y || a.x - b.x);
    expect(solids.map((solid) => isClear(solid, solids))).toEqual([true, true, true]);
    expect(placed).toEqual(cellsIn(level).filter((cell) => isClear(cell, solids)));
  });

  it('moves only a rat that one more chest stands on', () => {
    for (let seed = 0; seed < 50; seed++) {
      const [[, before], [chests, after]] = [30, 31].map((count) => {
        const [level, rng] = [dungeon(seed), new Rng(seed)];
        return [level.place(rng, { count, solid: true }), level.place(rng, { count: 40 })];
      });
      const spared = before.filter(({ x, y }) => x !== chests[30].x || y !== chests[30].y);
      expect(after.slice(0, spared.length)).toEqual(spared);
    }
  });

  it('reads `placed` at every call, and uses only cells that can be reached', () => {
    const level = drawn('....#...', { start: { x: 0, y: 0 } });
    level.placed = JSON.parse('[{ "x": 1, "y": 0, "solid": false }]');
    expect(level.place(new Rng(1), { count: 9 })).toEqual([{ x: 2, y: 0 }]);
    level.placed.shift();
    expect(level.place(new Rng(1), { count: 9 })).toEqual([{ x: 1, y: 0 }]);
    expect(String(level)).toBe('<oo>#...');
  });

  it('finds places for solid things beside walls, also for wide bodies', () => {
    for (const corridorWidth of [1, 2, 3]) {
      expect(dungeon(1, { corridorWidth }).place(new Rng(1), { count: 20, solid: true })).toHaveLength(20);
    }
    expect(generateMaze(new Rng(1), SIZE).place(new Rng(1), { count: 20, solid: true })).toHaveLength(20);
  });

  it('has drawn and placed nothing if `accept` throws', () => {
    const [level, rng] = [dungeon(), new Rng(1)];
    const accept = vi.fn(() => expect.fail('mine')).mockReturnValueOnce(true);
    expect(() => level.place(rng, { count: 2, accept })).toThrow('mine');
    expect([level.placed, rng.equals(new Rng(1))]).toEqual([[], true]);
  });
});

describe('levelFrom', () => {
  const ISLES = '.#..#... ####.... ######.#';

  it('asks once for each cell, and puts the ends far apart in the largest region', () => {
    const isOpen = vi.fn((x) => x !== 2);
    const { start, exit } = levelFrom({ width: 8, height: 1, isOpen });
    expect([isOpen.mock.calls.length, [start.x, exit.x].sort()]).toEqual([8, [3, 7]]);
  });

  it.each([
    [{ x: 2, y: 0 }, { x: 7, y: 0 }, '.#<>#...'],
    [{ x: 0, y: 0 }, { x: 7, y: 0 }, '.#..#..>'],
    [{ x: 5, y: -1 }, { x: 8, y: 0 }, '.#..#<.>'],
  ])('moves a start at %j and an exit at %j only if it must', (start, exit, firstRow) => {
    expect(String(drawn(ISLES, { start, exit })).split('\n')[0]).toBe(firstRow);
  });

  it('refuses only a map with no two open cells side by side', () => {
    expect(() => drawn('.#. #.#')).toThrow('two open cells side by side');
    expect(() => drawn('###', { connect: true })).toThrow(RangeError);
  });

  it('digs the shortest tunnels', () => {
    expect(openCells(drawn(ISLES, { connect: true }))).toHaveLength(openCells(drawn(ISLES)).length + 2);
  });

  it('connects every cell of any map, and keeps its border', () => {
    for (let seed = 0; seed < 100; seed++) {
      const isOpen = (x, y) => x % 23 > 0 && y % 15 > 0 && new Rng(seed).at(x, y) < 0.03 + seed / 200;
      const level = levelFrom({ width: 24, height: 16, isOpen, connect: true });
      const stepsTo = stepsOnFoot(level, level.start);
      const isWrong = (cell) =>
        level.isOpen(cell.x, cell.y)
          ? stepsTo(cell) === Infinity || cell.x % 23 === 0 || cell.y % 15 === 0
          : isOpen(cell.x, cell.y);
      expect(cellsIn(level).filter(isWrong)).toEqual([]);
    }
  });
});
