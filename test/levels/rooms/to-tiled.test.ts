import { RoomSet } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import {
  crossing,
  DOORS,
  layerOf,
  mapOf,
  objectOn,
  propertiesOf,
  ROWS,
  SHEET,
  TILES,
  tmxOf,
} from '../../tiles/tiled/maps.js';
import { cellsIn } from '../promises.js';
import { levelOf, setOf } from './helpers.js';
import { box } from './sets.js';

const SIDES = [objectOn('door', 0, 2), objectOn('door', 4, 2)];
const layerNamed = (map, name) => map.layers.find((layer) => layer.name === name);
const letterOf = (gid) => Object.keys(TILES).find((letter) => TILES[letter] === gid);
const rowsOf = (map, name) =>
  layerNamed(map, name)
    .data.map(letterOf)
    .join('')
    .match(new RegExp(`.{${map.width}}`, 'g'));

it('repaints the doors that are drawn the wrong way, on every layer, with the commonest tiles', () => {
  const layers = [
    layerOf('floor', ['       ', ' ..... ', ' .,... ', ' ......', ' ..... ', ' ..... ', '       ']),
    layerOf('walls', ['#######', '=     =', '#     =', '#      ', '#     =', '#     #', '#######']),
    layerOf('decor', ['       ', '       ', 't     t', 't  t  t', '       ', '       ', '       ']),
  ];
  const room = mapOf(new Array(7).fill('#######'), [objectOn('door', 0, 3), objectOn('door', 6, 3)], { layers });
  const map = levelOf(setOf({ 'a.tmj': room })).toTiled();
  expect(['floor', 'walls', 'decor'].map((name) => rowsOf(map, name)[3])).toEqual([
    ' ............ ',
    '#            #',
    't  t  t   t   ',
  ]);
});

it('shows the layers open and shut at their own doors only, and takes no wall or floor from them', () => {
  const open = layerOf('Open', ['     ', '     ', ',   ,', '     ', '     '], ',', { visible: false });
  const shut = layerOf('shut', ['     ', '=   =', '     ', '     ', '     ']);
  const level = levelOf(
    setOf(
      { 'a.tmj': mapOf(ROWS, SIDES, { layers: [layerOf('walls', ROWS, '#'), open, shut] }) },
      { walls: ['walls', 'shut'] },
    ),
  );
  const map = level.toTiled();
  expect([rowsOf(map, 'Open')[2], rowsOf(map, 'shut')[1], rowsOf(map, 'walls')[2]]).toEqual([
    '    ,,    ',
    '=        =',
    '#   ##   #',
  ]);
  expect([layerNamed(map, 'Open').visible, level.isOpen(4, 2)]).toEqual([true, true]);
});

it('shows a wall exactly where the level has one, on any seed', () => {
  const ell = mapOf(
    ['#####   ', '#...#   ', '....####', '#......#', '##.#####'],
    [objectOn('door', 2, 0), objectOn('door', 0, 2), objectOn('door', 7, 3), objectOn('door', 2, 4)],
  );
  const set = setOf({ 'a.tmj': crossing(), 'b.tmj': ell });
  for (let seed = 0; seed < 30; seed++) {
    const level = levelOf(set, { rooms: 10, loopShare: 1 }, seed);
    const map = level.toTiled();
    const shown = cellsIn(level).map((_, i) =>
      letterOf(layerNamed(map, 'walls').data[i] + layerNamed(map, 'floor').data[i]),
    );
    expect(shown).toEqual(
      cellsIn(level).map(({ x, y }) => (level.isOpen(x, y) ? '.' : level.roomAt(x, y) ? '#' : ' ')),
    );
  }
});

it('gives a tile in the corner between two doors to the lower one', () => {
  const rows = ['###', '#.#', '###'];
  const doors = [objectOn('door', 1, 0), objectOn('door', 0, 1), objectOn('door', 2, 1), objectOn('door', 1, 2)];
  const layers = [layerOf('floor', rows, '.'), layerOf('walls', rows, '#'), layerOf('open', ['t  ', '   ', '   '])];
  const level = levelOf(setOf({ 'a.tmj': mapOf(rows, doors, { layers }) }), { rooms: 20 });
  const { data } = layerNamed(level.toTiled(), 'open');
  expect(level.rooms.map(({ x, y }) => data[y * level.width + x] !== 0)).toEqual(
    level.rooms.map((room) => room.doors.some(({ side }) => side === 'left')),
  );
});

it('keeps tilesets that differ apart, each with its flips, properties and animations', () => {
  const animation = [{ tileid: 0, duration: 100 }];
  const a = crossing([], {
    properties: propertiesOf({ kind: 'start' }),
    tilesets: [{ firstgid: 1, ...SHEET, tiles: [{ id: 0, animation }] }],
  });
  const b = crossing([{ gid: 1, x: 8, y: 16 }], {
    tilesets: [
      {
        firstgid: 1,
        name: 'sheet',
        tilewidth: 8,
        tileheight: 8,
        tiles: [0, 5].map((id) => ({ id, image: `${id}.png`, imagewidth: 8, imageheight: 8 })),
      },
      {
        firstgid: 7,
        ...SHEET,
        name: 'renamed',
        image: '../sheet.png',
        tiles: [{ id: 0, properties: propertiesOf({ slow: true }) }],
      },
    ],
  });
  for (const layer of b.layers.slice(0, 2)) layer.data = layer.data.map((gid) => gid && gid + 6 + 0xa0000000);
  const level = levelOf(setOf({ 'maps/a.tmj': a, 'maps/more/b.tmj': b }));
  const map = level.toTiled();
  expect(map.tilesets).toMatchObject([
    { firstgid: 1, name: 'sheet', image: 'maps/sheet.png', tiles: [{ id: 0, animation }] },
    { firstgid: 17, name: 'renamed', image: 'maps/sheet.png', tiles: [{ id: 0, properties: [{ name: 'slow' }] }] },
    { firstgid: 33, name: 'sheet 2', tiles: [{ image: 'maps/more/0.png' }, { image: 'maps/more/5.png' }] },
  ]);
  expect([level.start, level.exit].map(({ x, y }) => map.layers[0].data[y * map.width + x])).toEqual([1, 0xa0000011]);
  expect(layerNamed(map, 'things').objects).toMatchObject([{ gid: 33 }]);
  expect(levelOf(setOf({ 'a.tmj': a, 'b.tmj': { ...a, properties: [] } })).toTiled().tilesets).toHaveLength(1);
});

it('moves objects with their rooms, and renumbers them and what refers to them', () => {
  const refer = (value) => ({ properties: [{ name: 'opens', type: 'object', value }] });
  const objects = [
    objectOn('lever', 1, 1, 1, 1, { id: 40, ...refer(50) }),
    objectOn('gate', 3, 3, 1, 1, { id: 50, ...refer(1) }),
  ];
  const level = levelOf(setOf({ 'a.tmj': crossing(objects) }));
  const map = level.toTiled();
  expect(
    layerNamed(map, 'things').objects.map(({ id, type, x, y, properties }) => [
      id,
      type,
      x / 8,
      y / 8,
      properties[0].value,
    ]),
  ).toEqual(
    level.rooms.flatMap(({ x, y }, i) => [
      [2 * i + 1, 'lever', x + 1, y + 1, 2 * i + 2],
      [2 * i + 2, 'gate', x + 3, y + 3, 0],
    ]),
  );
  expect(map.nextobjectid).toBe(5);
});

const LEVER = '<object id="9" type="lever" x="8" y="8"><properties>PROPERTIES</properties></object>';
const GATE = { type: 'object', value: 5 };

it.each([
  [
    'TMX',
    tmxOf(crossing([objectOn('gate', 3, 3)])).replace(
      '</objectgroup>',
      `${LEVER.replace(
        'PROPERTIES',
        `<property name="opens" type="list"> <item type="object" value="5"/> <item>a\nb</item>
          <item type="list"><item type="bool" value="true"/></item> </property>
        <property name="wire" type="class"><properties>
          <property name="to" type="list"><item type="object" value="5"/></property></properties></property>`,
      )}</objectgroup>`,
    ),
  ],
  [
    'JSON',
    crossing([
      objectOn('gate', 3, 3),
      objectOn('lever', 1, 1, 0, 0, {
        properties: [
          {
            name: 'opens',
            type: 'list',
            value: [GATE, { type: 'string', value: 'a\nb' }, { type: 'list', value: [{ type: 'bool', value: true }] }],
          },
          { name: 'wire', type: 'class', value: { to: [GATE] } },
        ],
      }),
    ]),
  ],
])('reads lists from %s, and renumbers the references in lists and classes', (_, file) => {
  const level = levelOf(setOf({ 'a.tmx': file }));
  expect(level.marks.filter(({ type }) => type === 'lever').map(({ properties }) => properties)).toEqual(
    [1, 3].map((gate) => ({ opens: [gate, 'a\nb', [true]], wire: { to: [gate] } })),
  );
  const [opens, wire] = layerNamed(level.toTiled(), 'things').objects[3].properties;
  expect([opens.value[0], wire.value]).toEqual([{ ...GATE, value: 3 }, { to: [{ ...GATE, value: 3 }] }]);
});

it('keeps blend modes, opacity, the parallax origin, the render order and repeats', () => {
  const fields = { parallaxoriginx: 4, parallaxoriginy: 6, renderorder: 'left-up' };
  const room = crossing([objectOn('rat', 1, 1, 1, 1, { opacity: 0.5 })], fields);
  room.layers[2].mode = 'multiply';
  room.layers.push({ type: 'imagelayer', name: 'sky', image: 'sky.png', repeatx: true, visible: false });
  const map = levelOf(setOf({ 'a.tmj': room })).toTiled();
  expect(map).toMatchObject(fields);
  expect(map.layers.slice(2, 5)).toMatchObject([
    { mode: 'multiply' },
    { objects: [{ opacity: 0.5 }, { opacity: 0.5 }] },
    { repeatx: true },
  ]);
});

it('orders the layers as all rooms have them, and lets the first room win a disagreement', () => {
  const withLayers = (...names) =>
    mapOf(ROWS, DOORS, { layers: names.map((name) => layerOf(name, ROWS, '#', { opacity: names.length / 4 })) });
  const set = setOf({
    'a.tmj': withLayers('x', 'walls'),
    'b.tmj': withLayers('y', 'walls'),
    'c.tmj': withLayers('x', 'y', 'walls', 'x'),
    'd.tmj': withLayers('walls', 'x'),
  });
  expect(
    levelOf(set)
      .toTiled()
      .layers.map(({ name, opacity }) => `${name} ${opacity}`),
  ).toEqual(['x 0.5', 'y 0.5', 'walls 0.5', 'x 2 1', 'things 1']);
  expect(set.warnings).toContain('room "c": its layer "y" differs in opacity from that of room "b", which is followed');
  expect(set.warnings.at(-1)).toBe(
    'room "d": its layer "x" lies above "walls", but earlier rooms have it below, and are followed',
  );
});

it('keeps the offset that each room gives a layer', () => {
  const shifted = crossing();
  shifted.layers[0].offsety = 3;
  const set = setOf({ 'a.tmj': crossing(), 'b.tmj': shifted });
  expect(set.warnings).toEqual([]);
  expect(
    levelOf(set)
      .toTiled()
      .layers.slice(0, 3)
      .map(({ name, offsety }) => [name, offsety]),
  ).toEqual([
    ['floor', undefined],
    ['floor at 0,3', 3],
    ['walls', undefined],
  ]);
});

it('gives a copy that Phaser may change, and refuses a set with typed rooms on every seed', () => {
  const level = levelOf(setOf({ 'a.tmj': crossing([objectOn('rat', 1, 1)]) }));
  const [first, before] = [level.toTiled(), structuredClone(level.toTiled())];
  for (const list of [first.tilesets, first.layers[0].data, first.layers.at(-1).objects]) list.pop();
  expect(level.toTiled()).toEqual(before);
  const mixed = RoomSet.parse(['a.tmj', box('b', 'u', { kind: 'shop' })], { read: () => crossing() });
  expect(levelOf(mixed).toTiled).toThrow('room "b" is typed');
});
