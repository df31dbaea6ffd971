import { RoomSet } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { layoutOf, levelOf, marksOf, problemsOf } from '../../levels/rooms/helpers.js';
import { entityOn, field, levelFrom, projectOf, ROWS, tileOn } from './projects.js';

const setOf = (project, options, others = {}) =>
  RoomSet.parse('maps/rooms.ldtk', {
    read: (path) => ({ 'maps/rooms.ldtk': JSON.stringify(project), ...others })[path],
    ...options,
  });
const setWith = (contents, options) => setOf(projectOf([levelFrom('a', ROWS, contents)]), options);
const stitched = (set) => layoutOf(levelOf(set, { rooms: 9, locks: 1 }));

const ELL = ['#++#   ', '#..#   ', '#..####', '+.....+', '####++#'];
const doorsAsEntities = [
  entityOn('DOOR', 1, 0, { width: 16 }),
  entityOn('Door', 0.5, 4, { __pivot: [0.5, 1] }),
  entityOn('Door', 6, 3),
  entityOn('Door', 4, 4, { width: 16 }),
];
const walled = ELL.map((row) => row.replaceAll('+', '#'));

it.each([
  ['values that are named', levelFrom('a', ELL)],
  ['a layer that is named, and entities', levelFrom('a', walled, { entities: doorsAsEntities }), { walls: 'ground' }],
  [
    'a value for the floor, and no tiles',
    levelFrom(
      'a',
      ELL.map((row) => row.replaceAll('.', ',')),
      { walls: { autoLayerTiles: [] } },
    ),
  ],
])('gives the levels of the same typed room, from %s', (_, level, options) => {
  expect(stitched(setOf(projectOf([level]), options))).toEqual(stitched(RoomSet.parse({ name: 'a', rows: ELL })));
});

it('finds levels in every world and in files of their own, with their fields and defaults', () => {
  const shop = levelFrom('shop', ROWS, {
    fields: [field('Kind', 'LocalEnum.Kind', 'Shop'), field('Limit', 'Int', null)],
  });
  const worlds = [
    { levels: [levelFrom('a', ROWS)] },
    { levels: [{ ...shop, layerInstances: null, externalRelPath: 'rooms/shop.ldtkl' }] },
  ];
  const levelFields = [{ identifier: 'Weight', __type: 'Float', defaultOverride: { id: 'V_Float', params: [2.5] } }];
  expect(setOf(projectOf([], { worlds, levelFields }), {}, { 'maps/rooms/shop.ldtkl': shop }).rooms).toMatchObject([
    { name: 'a', kind: 'room', weight: 2.5, properties: { Weight: 2.5 } },
    { name: 'shop', kind: 'Shop', limit: Infinity, properties: { Kind: 'Shop', Limit: null } },
  ]);
});

it("reads a door's way and socket, and the start", () => {
  const fieldInstances = [field('Way', 'LocalEnum.Way', 'Out'), field('Socket', 'String', 'cave')];
  const entities = [entityOn('Door', 0, 1, { fieldInstances }), entityOn('Start', 3, 3)];
  const set = setWith({ entities });
  const { start, rooms } = levelOf(set);
  expect([start.x - rooms[0].x, start.y - rooms[0].y]).toEqual([3, 3]);
  expect(set.warnings).toEqual([expect.stringMatching(/cell 0, 1: no door fits.*the socket "cave"/)]);
});

it('makes marks of entities, whose points and references follow the room', () => {
  const fieldInstances = [
    field('Patrol', 'Array<Point>', [{ cx: 3, cy: 1 }]),
    field('Guards', 'EntityRef', { entityIid: 'chest' }),
    field('Far', 'EntityRef', { entityIid: 'in another level' }),
    field('Life', 'Int', 4),
  ];
  const entities = [
    entityOn('Rat', 1.5, 2, { __pivot: [0.5, 1], fieldInstances }),
    entityOn('Chest', 3, 1, { iid: 'chest' }),
  ];
  expect(marksOf(levelOf(setWith({ entities })))).toMatchObject([
    { type: 'Rat', x: 1, y: 1 },
    { type: 'Chest', x: 3, y: 1 },
  ]);

  const level = levelOf(setWith({ entities }, { mayFlipX: true, mayRotate: true }), { rooms: 20 });
  const { objects } = level.toTiled().layers.find(({ name }) => name === 'Things');
  for (const { properties, room } of level.marks.filter(({ type }) => type === 'Rat')) {
    const { x, y } = level.marks.find((mark) => mark.type === 'Chest' && mark.room === room);
    expect(properties).toMatchObject({ Patrol: [{ x, y }], Far: 0, Life: 4 });
    expect(objects.find(({ id }) => id === properties.Guards)).toMatchObject({ type: 'Chest', x: 8 * x, y: 8 * y });
  }
});

it('puts stacked, shifted and translucent tiles on extra layers, in their order', () => {
  const tiles = [
    tileOn(1, 1, 4, { f: 3 }),
    tileOn(3, 3, 5, { a: 0.5 }),
    tileOn(1.25, 1, 6),
    tileOn(2, 1, 7),
    tileOn(3.25, 2, 8),
  ];
  const level = levelOf(setWith({ tiles }));
  const layers = level.toTiled().layers.filter(({ type }) => type === 'tilelayer');
  expect(
    layers.map(({ name, opacity, offsetx = 0, data }) => [name, opacity, offsetx, [...new Set(data)].sort()]),
  ).toEqual([
    ['Ground', 1, 0, expect.arrayContaining([1, 2])],
    ['Decor', 1, 0, [0, 0xc0000005]],
    ['Decor alpha 0.5', 0.5, 0, [0, 6]],
    ['Decor at 2,0', 1, 2, [0, 9]],
    ['Decor 2 at 2,0', 1, 2, [0, 7]],
    ['Decor 3', 1, 0, [0, 8]],
  ]);
});

it('counts a tile from its place in the image, where that has padding, spacing and a column that is cut short', () => {
  const tileset = { pxWid: 35, pxHei: 35, padding: 1, spacing: 2 };
  const level = levelFrom('a', ROWS, {
    walls: { autoLayerTiles: [] },
    tiles: [tileOn(1, 1, 0, { src: [11, 11], t: 5 })],
  });
  const map = levelOf(setOf(projectOf([level], { tileset }), { rectangular: true })).toTiled();
  expect([map.tilesets[0], new Set(map.layers[0].data)]).toMatchObject([
    { image: 'maps/sheet.png', margin: 1, spacing: 2, columns: 3 },
    new Set([0, 5]),
  ]);
});

it('leaves out a level of weight 0 that has problems', () => {
  const fields = [field('weight', 'Int', 0)];
  const levels = [levelFrom('a', ROWS), levelFrom('draft', ['..'], { fields }), levelFrom('retired', ROWS, { fields })];
  expect(setOf(projectOf(levels)).rooms.map(({ name }) => name)).toEqual(['a', 'retired']);
});

const changed = (index, fields) => {
  const level = levelFrom('a', ROWS, { tiles: [tileOn(1, 1, 4)] });
  Object.assign(level.layerInstances[index], fields);
  return projectOf([level]);
};
const COARSE = { __type: 'IntGrid', __gridSize: 40, __cWid: 1, __cHei: 1, intGridCsv: [1] };

it.each([
  [projectOf([]), '"maps/rooms.ldtk" has no levels'],
  [projectOf([levelFrom('a', ['...'])]), 'Those are "Ground", "Walls", "Door"'],
  [projectOf([levelFrom('a', walled, { entities: [entityOn('Gate', 1, 0)] })]), 'Its entities are "Gate"'],
  [
    projectOf([{ identifier: 'a', layerInstances: null, externalRelPath: 'a.ldtkl' }]),
    'room "a": "maps/a.ldtkl" is missing',
  ],
  [projectOf([levelFrom('a', ROWS)], { tileset: { relPath: 'art.aseprite' } }), 'a browser cannot show "art.aseprite"'],
  [changed(1, { __tilesetDefUid: 10 }), 'the tileset "Internal_Icons", but a browser cannot show'],
  [changed(1, { __gridSize: 4 }), 'tiles on the layer "Decor" that do not lie on the grid of "Ground"'],
  [changed(0, { ...COARSE, __identifier: 'Walls' }), 'walls on the layer "Walls" that do not lie on the grid'],
  [changed(0, { ...COARSE, __identifier: 'Door' }), 'doors on the layer "Door" that do not lie on the grid'],
  [changed(1, { gridTiles: [tileOn(1, 1, 16)] }), 'has no whole tile there'],
  [changed(1, { gridTiles: [{ px: 'x' }] }), "is damaged: a tile's place"],
  [changed(1, { gridTiles: new Array(5000).fill(tileOn(1, 1, 4)) }), 'is too large'],
  [changed(2, { intGridCsv: [1] }), 'does not have a value for each of its 25 cells'],
])('names the cause of a refusal (case %#)', (project, cause) => {
  expect(problemsOf(() => setOf(project))).toEqual([expect.stringContaining(cause)]);
});
