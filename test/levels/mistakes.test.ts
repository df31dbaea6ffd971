import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { reactive } from 'vue';
import { times } from '../support/statistics.ts';

// A warning is given once, and other tests may have had it.
vi.resetModules();
const { generateCave, generateDungeon, generateMaze, generateRoomGrid, levelFrom, Rng } = await import(
  'phaser-twister/core'
);

describe('a call that is probably a mistake', () => {
  const dungeon = () => generateDungeon(new Rng(1), { width: 64, height: 32, rooms: 14 });
  function warningsOf(work) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    return [work(), ...warn.mock.calls.flat()];
  }

  it('takes a point for the cell that holds it, and refuses a cell in place of two numbers', () => {
    const { isOpen, stepsFrom, start } = dungeon();
    const steps = stepsFrom(start);
    expect([isOpen(-1, 99), isOpen(start.x + 0.9, start.y + 0.1), steps(start.x + 0.5, start.y)]).toEqual([
      false,
      true,
      0,
    ]);
    expect(() => isOpen(start)).toThrow(/^isOpen: .*two numbers/);
  });

  it('refuses ends in pixels', () => {
    const options = { width: 9, height: 9, isOpen: () => true, start: { x: 9, y: 0 } };
    expect(levelFrom(options).start).toEqual({ x: 8, y: 0 });
    expect(() => levelFrom({ ...options, exit: { x: 144, y: 80 } })).toThrow(/exit is at 144, 80, outside.*pixels/);
  });

  it('names bodyWidth when solid things do not fit wide corridors', () => {
    const maze = generateMaze(new Rng(1), { width: 31, height: 22, corridorWidth: 2 });
    const place = () =>
      [undefined, 1].map((bodyWidth) => maze.place(new Rng(2), { count: 4, solid: true, bodyWidth }).length);
    expect(warningsOf(place)).toEqual([[0, 4], expect.stringContaining('bodyWidth')]);
  });

  it("takes Vue's proxy of a room, and a room of a list that has been shuffled", () => {
    const [plain, proxied, shuffled] = [dungeon(), reactive(dungeon()), dungeon()];
    const [, , room] = shuffled.rooms;
    shuffled.roomAt(0, 0);
    new Rng(3).shuffle(shuffled.rooms);
    const expected = plain.place(new Rng(2), { count: 1, room: plain.rooms[2] });
    expect(proxied.place(new Rng(2), { count: 1, room: proxied.rooms[2] })).toEqual(expected);
    expect(shuffled.place(new Rng(2), { count: 1, room })).toEqual(expected);
  });

  it('gets advice on the size of a dungeon that works', () => {
    const rng = new Rng(1);
    const followed = times(500, () => {
      const options = {
        width: rng.between(1, 20),
        height: rng.between(1, 20),
        locks: rng.below(8),
        corridorWidth: rng.between(1, 3),
      };
      try {
        return generateDungeon(rng, options) && false;
      } catch ({ message }) {
        const [width, height] = /fit in (\d+) by (\d+)$/.exec(message).slice(1).map(Number);
        return generateDungeon(rng, { ...options, width, height }).locks.length === options.locks;
      }
    });
    expect(followed.filter(Boolean).length).toBeGreaterThan(300);
  });

  it.each([
    [generateRoomGrid, { rooms: 26, width: 5, height: 5 }, 'in 5 by 5 places, rooms must be'],
    [generateRoomGrid, { rooms: 12, deadEnds: 4, height: 1 }, 'fit at most 2 dead ends'],
    [generateCave, { width: 9, height: 9, start: { x: 8, y: 1 } }, 'start.x must be a whole number from 1 to 7'],
    [generateCave, { width: 9, height: 5, corridorWidth: 4 }, '6 by 6 would fit'],
    [generateCave, { width: 9, height: 9, corridorWidth: 5 }, 'from 1 to 4'],
  ])('is refused before anything is drawn (case %#)', (generate, options, message) => {
    const rng = new Rng(1);
    expect(() => generate(rng, options)).toThrow(message);
    expect(rng.position).toBe(0);
  });
});
