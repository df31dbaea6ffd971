import { RoomSet } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { crossing, DOORS, layerOf, mapOf, objectOn, propertiesOf, ROWS, SHEET } from '../../tiles/tiled/maps.js';
import { layoutOf, levelOf, marksOf, problemsOf, setOf } from './helpers.js';
import { box, ODD_SHAPES } from './sets.js';

const typed = (text, fields = {}) => ({ name: 'a', rows: text.split('|'), ...fields });
const CROSS = '##+##|#...#|+...+|#...#|##+##';
const shapeOf = ({ rooms: [{ x, y, width, height }], isOpen, roomAt }) =>
  Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) =>
      isOpen(x + column, y + row) ? '.' : roomAt(x + column, y + row) ? '#' : ' ',
    ).join(''),
  ).join('|');

describe('a typed room', () => {
  it('may be one text, with any indentation and line ends', () => {
    const text = `\r\n\r\n${CROSS.split('|')
      .map((row) => `\t  ${row} `)
      .join('\r\n')}\r\n   `;
    expect(layoutOf(levelOf(RoomSet.parse({ name: 'a', rows: text })))).toEqual(
      layoutOf(levelOf(RoomSet.parse(typed(CROSS)))),
    );
  });

  it('leaves a mark for each other character, and takes its start from <', () => {
    const level = levelOf(
      RoomSet.parse(typed('##D~#|#<🐀.#|+...+|#.c>#|##D##'), { legend: { '~': 'wall', D: 'door' } }),
    );
    expect(marksOf(level).map(({ type, x, y }) => [type, x, y])).toEqual([
      ['~', 3, 0],
      ['🐀', 2, 1],
      ['c', 2, 3],
    ]);
    const [first, last] = level.rooms;
    expect([level.start, level.exit]).toEqual([
      { x: first.x + 1, y: first.y + 1 },
      { x: last.x + 3, y: last.y + 3 },
    ]);
  });

  it('starts nearest its middle, and walls off floor that no door leads to', () => {
    const level = levelOf(
      RoomSet.parse([typed('#######|#.#...+|###.#.#|#.....#|#######', { kind: 'start' }), box('b', 'l')]),
    );
    expect(shapeOf(level)).toBe('#######|###....|###.#.#|#.....#|#######');
    expect(level.start).toEqual({ x: 3, y: level.rooms[0].y + 2 });
  });

  it.each(
    [
      ['###|#.#|###', 'room "a": it has no door'],
      ['##+##|#.#.#|#...#|#####', 'cell 2, 0: the door needs floor on its inner side, but cell 2, 1 is wall'],
      ['#####|##+##|#...#|#####', 'cell 2, 1: the door needs the outside on its outer side, but cell 2, 0 is wall'],
      ['++##|+..#|####', 'cell 0, 1: the door is not a rectangle'],
      ['#####|+.#.+|#####', 'cell 4, 1: no floor leads from this door to the door at cell 0, 1'],
      ['#####|+.#<#|#####', 'cell 3, 1: the start is not on floor that the doors lead to'],
      ['#####|+>.>#|#####', 'cell 3, 1: it has a second exit'],
      ['####|+.\t#|####', 'cell 2, 1: there is a tab'],
      ['#'.repeat(5000), 'too large'],
      [CROSS, 'its weight must be a number', { weight: -1 }],
      [CROSS, 'its limit must be a whole number', { limit: 1.5 }],
      [CROSS, 'it has the field "wieght"', { wieght: 2 }],
      [CROSS, 'its rows must be a text', { rows: [[1]] }],
    ].map(([rows, message, fields]) => ({ rows, message, fields })),
  )('is refused: $message', ({ rows, message, fields }) => {
    expect(problemsOf(() => RoomSet.parse(typed(rows, fields)))).toEqual([expect.stringContaining(message)]);
  });
});

describe('a drawn room', () => {
  it('gives the level that it gives when typed', () => {
    const rows = ['        ', '  ##### ', '  #...# ', ' ##...# ', ' #....# ', ' ###### '];
    const doors = [
      objectOn('Door', 6, 3),
      objectOn('door', 1, 4),
      { type: 'door', x: 33, y: 7, width: 6, height: 11 },
      objectOn('DOOR', 4, 5),
    ];
    const drawn = setOf({ 'a.tmj': mapOf(rows, doors.reverse()) });
    const same = RoomSet.parse(typed(' ##+##| #...#|##...+|+....#|###+##'));
    expect(layoutOf(levelOf(drawn, { rooms: 9, locks: 2 }))).toEqual(layoutOf(levelOf(same, { rooms: 9, locks: 2 })));
  });

  it('takes walls from a property of the tiles, or from other names', () => {
    const map = (name) =>
      crossing([], {
        layers: [layerOf('all', ROWS)],
        tilesets: [{ firstgid: 1, ...SHEET, tiles: [{ id: 1, properties: propertiesOf({ [name]: true }) }] }],
      });
    const expected = String(levelOf(setOf({ 'a.tmj': crossing() })));
    expect(String(levelOf(setOf({ 'a.tmj': map('Collides') })))).toBe(expected);
    expect(String(levelOf(setOf({ 'a.tmj': map('solid') }, { walls: ['rock', 'SOLID'] })))).toBe(expected);
  });

  it('has floor where it has no tiles inside its walls, and with rectangular everywhere', () => {
    const sides = [objectOn('gap', 0, 0, 1, 2), objectOn('gap', 4, 0, 1, 2)];
    const files = { 'a.tmj': mapOf(['     ', '     ', '#####'], sides) };
    expect(String(levelOf(setOf(files, { doors: 'gap', rectangular: true }))).replace(/[<>]/g, '.')).toBe(
      '#........#\n#........#\n##########',
    );
    expect(problemsOf(() => setOf(files, { doors: 'gap' }))[0]).toContain('the option rectangular');
    expect(
      String(
        levelOf(
          setOf({
            'a.tmj': mapOf(
              ROWS.map((row) => row.replaceAll('.', ' ')),
              DOORS,
            ),
          }),
        ),
      ),
    ).toBe(String(levelOf(setOf({ 'a.tmj': crossing() }))));
  });

  it('says what it looked for, and what it has', () => {
    const map = mapOf(ROWS, [objectOn('portal', 2, 0)], { layers: [layerOf('Stone', ROWS)] });
    expect(problemsOf(() => setOf({ 'a.tmj': map }))).toEqual([
      expect.stringMatching(/no wall.*"walls" or "collides".*layers are "Stone", "things".*classes are "portal"/),
      expect.stringMatching(/no door.*class "door"/),
    ]);
  });

  it('lists the problems of all rooms, with cells as the editor shows them', () => {
    const files = {
      'a.tmj': crossing([{ type: 'door', point: true, x: 12, y: 2 }]),
      'b.tmj': crossing([], { orientation: 'isometric' }),
      'c.tmj': crossing([objectOn('door', 1, 4, 1, 1, { properties: propertiesOf({ Way: 'down' }) })]),
      'd.tmj': crossing([objectOn('door', 1, 0, 2)]),
      'e.tmj': mapOf(ROWS, [{ type: 'door', x: 32, y: 0, width: 16, height: 16 }], { tilewidth: 16, tileheight: 16 }),
      'x/f.tmj': crossing(),
      'y/f.tmj': crossing(),
    };
    expect(problemsOf(() => setOf(files))).toEqual(
      [
        'room "a", cell 1, 0: the door covers the centre of none',
        'room "b": the map must be orthogonal',
        'room "c", cell 1, 4: a door\'s way must be "in" or "out"',
        'room "d", cell 2, 0: two doors lie on this cell',
        'room "f": two rooms have this name: see "x/f.tmj" and "y/f.tmj"',
        'room "e": its tiles are 16 by 16 pixels',
      ].map((text) => expect.stringContaining(text)),
    );
  });
});

describe('a set', () => {
  it('lists its rooms, and cannot be changed, even through its sources', () => {
    const source = typed(CROSS, { kind: 'Hall', weight: 2, properties: { tags: ['x'] } });
    const set = RoomSet.parse([box('b', 'u', { kind: 'Shop', limit: 1 }), source]);
    source.properties.tags.push('y');
    expect(set.rooms).toEqual([
      { name: 'a', kind: 'hall', weight: 2, limit: Infinity, width: 5, height: 5, properties: { tags: ['x'] } },
      { name: 'b', kind: 'Shop', weight: 1, limit: 1, width: 11, height: 9, properties: {} },
    ]);
    for (const part of [set, set.rooms, set.rooms[0], set.rooms[0].properties.tags, set.warnings])
      expect(Object.isFrozen(part)).toBe(true);
  });

  it('gives the same levels in any order, and when filtered from a larger set', () => {
    const larger = RoomSet.parse([box('huge', 'urdl', { width: 99, height: 99 }), ...ODD_SHAPES]);
    const sets = [
      RoomSet.parse(ODD_SHAPES),
      RoomSet.parse([...ODD_SHAPES].reverse()),
      larger.filter(({ width }) => width < 50),
    ];
    const [first, ...others] = sets.map((set) => layoutOf(levelOf(set, { rooms: 15, locks: 2 })));
    expect(others).toEqual([first, first]);
  });

  it.each([
    ['####|#..+|#..+|####', 'that door is 1 wide, and this one 2'],
    ['###|#.S|###', 'that door has no socket, and this one the socket "cave"'],
    ['#####|#.+  |#####', "that room would overlap this room's cell 3, 0"],
    ['#..|#.#|#.+|###', "that room's floor would touch this room's cell 2, 0"],
    ['#+#|#.#|###', 'no room that it could lead to has a door that faces down'],
  ])('warns of the door of %s, with the nearest miss', (rows, cause) => {
    const other = typed('...|#.#|+.+|###', { name: 'other', limit: 1 });
    const [warning] = RoomSet.parse([typed(rows), other], { legend: { S: { socket: 'cave' } } }).warnings;
    expect(warning).toMatch(/^room "a", cell \d, \d: no door fits/);
    expect(warning).toContain(cause);
  });

  it('warns of a hall with one door, and of objects that are astray', () => {
    const files = {
      'a.tmj': crossing([objectOn('note', 9, 1), { gid: 99, x: 8, y: 16, width: 8, height: 8, name: 'key' }]),
    };
    expect(RoomSet.parse(['a.tmj', box('b', 'u', { kind: 'hall' })], { read: (path) => files[path] }).warnings).toEqual(
      [
        'room "a", cell 1, 1: the object "key" has a tile that is in none of the tilesets',
        'room "a", cell 9, 1: the object "note" lies outside the room',
        'room "b", cell 5, 0: this is the hall\'s only door, so the hall is never used',
      ],
    );
  });

  it.each([
    [[], {}, 'at least one room'],
    [[{ rows: [] }], {}, 'a source must be'],
    ['<map/>', {}, 'a source must be'],
    ['a.tmx', {}, 'the option read must be a function'],
    ['data:application/json;base64,e30=', {}, 'keep it in public/'],
    [typed(CROSS), { legend: { ab: 'wall' } }, 'one character'],
    [typed(CROSS), { legend: { a: 'lava' } }, 'pass "wall"'],
    [typed(CROSS), { legend: { a: { way: 'up' } } }, '"in" or "out"'],
    [typed(CROSS), { wall: 'x' }, 'the options are'],
  ])('refuses the arguments %j and %j', (sources, options, message) => {
    expect(() => RoomSet.parse(sources, options)).toThrow(message);
  });
});
