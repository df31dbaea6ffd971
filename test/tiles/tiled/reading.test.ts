// The reader has no export of its own, so it is tested through the rooms that it gives.

import { describe, expect, it } from 'vitest';
import { layoutOf, levelOf, marksOf, problemsOf, setOf } from '../../levels/rooms/helpers.js';
import {
  base64Of,
  crossing,
  DOORS,
  layerOf,
  mapOf,
  objectOn,
  propertiesOf,
  ROWS,
  SHEET,
  tmxOf,
  tsxOf,
} from './maps.js';

const FLIPPED = 0x80000000;
const room = () => {
  const map = crossing([
    objectOn('chest', 1, 1, 1, 1, { name: 'a & "b"', properties: propertiesOf({ gold: 2.5, open: false }) }),
  ]);
  map.layers[0].data[6] += FLIPPED;
  return map;
};
const withLayers = (map, change) => ({
  ...map,
  layers: map.layers.map((layer) => (layer.data ? { ...layer, ...change(layer) } : layer)),
});
const resultOf = (files) => {
  const level = levelOf(setOf(files));
  return [layoutOf(level), level.toTiled()];
};

describe('gives the same level from', () => {
  const shifted = (objects) => objects.map((each) => ({ ...each, x: each.x - 56, y: each.y - 24 }));
  const infinite = withLayers({ ...room(), infinite: true, width: 999, height: 1 }, ({ data }) => ({
    data: undefined,
    chunks: [
      { x: -7, y: -3, width: 5, height: 2, data: data.slice(0, 10) },
      { x: -7, y: -1, width: 5, height: 4, data: [...data.slice(10), 0, 0, 0, 0, 0] },
    ],
  }));
  infinite.layers[3].objects = shifted(infinite.layers[3].objects);
  const external = (source) => ({ ...room(), tilesets: [{ firstgid: 1, source }] });

  it.each(
    Object.entries({
      ...Object.fromEntries(
        ['csv', 'xml', 'base64', 'zlib', 'gzip'].map((format) => [
          `TMX with ${format}`,
          { 'a.tmx': tmxOf(room(), format) },
        ]),
      ),
      'TMX with a byte-order mark and CR LF': { 'a.tmx': `\ufeff${tmxOf(room()).replaceAll('\n', '\r\n')}` },
      'TMX of Tiled 1.9': { 'a.tmx': tmxOf(room()).replace(/(<object [^>]*)type=/g, '$1class=') },
      'JSON text': { 'a.tmj': JSON.stringify(room()) },
      'JSON with zlib': {
        'a.tmj': withLayers(room(), ({ data }) => ({
          encoding: 'base64',
          compression: 'zlib',
          data: base64Of(data, 'zlib'),
        })),
      },
      'a height that is text': { 'a.tmj': { ...room(), height: '5' } },
      'the fourth bit of a tile': {
        'a.tmj': withLayers(room(), ({ data }) => ({ data: data.map((gid) => gid + 0x10000000) })),
      },
      'an infinite map': { 'a.tmj': infinite },
      'an external TSX': {
        'a.tmj': external('art/../art/s.tsx'),
        'art/s.tsx': tsxOf({ ...SHEET, image: '../sheet.png' }),
      },
      'an external JSON tileset, two folders away': { 'x/y/a.tmx': tmxOf(external('../../s.json')), 's.json': SHEET },
      'another firstgid, beside tilesets that are gone': {
        'a.tmj': {
          ...withLayers(room(), ({ data }) => ({ data: data.map((gid) => gid && gid + 100) })),
          tilesets: [
            { firstgid: 1, source: 'gone.tsx' },
            { firstgid: 101, source: ':/automap-tiles.tsx' },
            { firstgid: 101, ...SHEET },
          ],
        },
      },
    }),
  )('%s', (_, files) => {
    expect(resultOf(files)).toEqual(resultOf({ 'a.tmj': room() }));
  });
});

it('makes room for the tiles that are used, if an old tileset does not give its size', () => {
  const tilesets = [{ firstgid: 1, ...SHEET, imagewidth: undefined, imageheight: undefined }];
  expect(levelOf(setOf({ 'a.tmj': crossing([], { tilesets }) })).toTiled().tilesets).toMatchObject([
    { tilecount: 2, imagewidth: 16, imageheight: 8 },
  ]);
});

it('reads the maps that a world lists, from its folder', () => {
  const files = {
    'w/all.world': { maps: [{ fileName: 'b.tmj' }, { fileName: '..\\a.tmj' }] },
    'w/b.tmj': room(),
    'a.tmj': room(),
  };
  expect(setOf(files, {}, 'w/all.world').rooms.map(({ name }) => name)).toEqual(['a', 'b']);
});

it('takes groups apart, and passes on their settings', () => {
  const [floor, walls, , things] = crossing([objectOn('rat', 1, 1)]).layers;
  const moved = { ...things, offsetx: -2, objects: things.objects.map((each) => ({ ...each, x: each.x + 2 })) };
  const inner = {
    type: 'group',
    name: 'in',
    opacity: 0.5,
    tintcolor: '#ff8080',
    layers: [{ ...walls, name: 'Walls' }, moved],
  };
  const outer = {
    type: 'group',
    name: 'out',
    opacity: 0.5,
    visible: 0,
    offsetx: 3,
    tintcolor: '#80ffff',
    layers: [inner],
  };
  const level = levelOf(setOf({ 'a.tmx': tmxOf({ ...crossing(), layers: [floor, outer] }) }));
  expect(level.toTiled().layers.slice(0, 2)).toMatchObject([
    { name: 'floor', offsetx: -3 },
    { name: 'out/in/Walls', opacity: 0.25, visible: false, tintcolor: '#808080' },
  ]);
  expect(marksOf(level)).toMatchObject([{ x: 1, y: 1 }]);
});

describe('walls that have an offset', () => {
  const room = () => crossing([objectOn('rat', 1, 1)]);
  const plain = levelOf(setOf({ 'a.tmj': room() }), { rooms: 5 });

  it.each([
    [3, -5],
    [16, 8],
  ])('collide where they are drawn, in a group at %i, %i', (offsetx, offsety) => {
    const layers = [{ type: 'group', name: '', offsetx, offsety, layers: room().layers }];
    const level = levelOf(setOf({ 'a.tmj': { ...room(), layers } }), { rooms: 5 });
    const contentsOf = ({ layers }) => layers.map(({ data, objects, offsetx }) => [data, objects, offsetx]);
    expect([layoutOf(level), contentsOf(level.toTiled())]).toEqual([layoutOf(plain), contentsOf(plain.toTiled())]);
  });

  it('are refused on two grids', () => {
    const map = room();
    map.layers.push(layerOf('collides', ROWS, '#', { offsety: 3 }));
    expect(problemsOf(() => setOf({ 'a.tmj': map }))).toEqual([expect.stringContaining('lie on different grids')]);
  });
});

it('puts the mark of a tile object where its image is', () => {
  const tilesets = [{ firstgid: 1, ...SHEET, tileoffset: { x: 0, y: 8 } }];
  const level = levelOf(setOf({ 'a.tmj': crossing([{ gid: 4, x: 8, y: 16 }], { tilesets }) }));
  expect(marksOf(level)).toMatchObject([{ x: 1, y: 2 }]);
});

it("says when a tileset has no image, a tile is beyond its image, or a class's defaults are missing", () => {
  const bare = { firstgid: 1, name: 'bare', tilewidth: 8, tileheight: 8 };
  expect(problemsOf(() => setOf({ 'a.tmj': crossing([], { tilesets: [bare] }) }))).toEqual([
    expect.stringContaining('uses the tileset "bare", which has no image'),
  ]);
  const grown = crossing([], { class: 'Shop' });
  grown.layers[2].data[6] = 18;
  expect(setOf({ 'a.tmj': grown }).warnings).toEqual([
    expect.stringContaining('"Resolve object types and properties"'),
    expect.stringContaining('cell 1, 1 of the layer "decor" has the tile 18, which is beyond the end'),
  ]);
});

it('reads properties of every type, and those of Tiled 1.0', () => {
  const properties = `<properties><property name="n" type="int" value="3"/><property name="on" type="bool" value="true"/>
    <property name="story">one\r\ntwo</property><property name="empty" value=""/><property name="__proto__" value="x"/>
    <property name="loot" type="class" propertytype="Loot"><properties><property name="gold" type="float" value="1.5"/></properties></property>
  </properties>`;
  const files = {
    'a.tmx': tmxOf(room()).replace('<tileset', `${properties}$&`),
    'b.tmj': { ...room(), properties: { weight: '2' } },
  };
  const [a, b] = setOf(files).rooms;
  expect(Object.entries(a.properties)).toEqual([
    ['n', 3],
    ['on', true],
    ['story', 'one\ntwo'],
    ['empty', ''],
    ['__proto__', 'x'],
    ['loot', { gold: 1.5 }],
  ]);
  expect(b.weight).toBe(2);
});

describe('an object', () => {
  const tiles = [{ id: 6, type: 'rat', properties: propertiesOf({ hp: 2, fast: true }) }];
  const markOf = (object, sheet = {}, more = {}) =>
    marksOf(
      levelOf(
        setOf({ 'a.tmj': crossing([object], { tilesets: [{ firstgid: 1, ...SHEET, tiles, ...sheet }] }), ...more }),
      ),
    )[0];

  it.each([
    ['a point', { x: 9, y: 23, point: true }, [1, 2]],
    [
      'a polygon',
      {
        x: 24,
        y: 24,
        polygon: [
          { x: 0, y: 0 },
          { x: -16, y: 4 },
          { x: -8, y: -20 },
        ],
      },
      [2, 2],
    ],
    ['a tile, by its bottom left', { gid: 1, x: 8, y: 16, width: 8, height: 8 }, [1, 1]],
    ['a tile with no size', { gid: 1 + FLIPPED, x: 8, y: 16 }, [1, 1]],
    ['a turned rectangle', { x: 16, y: 8, width: 24, height: 8, rotation: 90 }, [1, 2]],
    ['a slanted line', { x: 8, y: 24, width: 48, rotation: -390 }, [3, 1]],
    ['a tile that is gone', { gid: 999, x: 8, y: 16, width: 8, height: 8 }, [1, 1]],
  ])('is at the cell of its centre: %s', (_, object, [x, y]) => {
    expect(markOf(object)).toMatchObject({ x, y, type: 'things' });
  });

  it("follows its tileset's alignment", () => {
    expect(markOf({ gid: 1, x: 15, y: 15, width: 8, height: 8 }, { objectalignment: 'center' })).toMatchObject({
      x: 1,
      y: 1,
    });
  });

  it('inherits from its template, and from the tile that the template numbers in its own way', () => {
    const template = `<template><tileset firstgid="50" source="../s.tsx"/>
      <object name="boss" gid="56" width="8" height="8"><properties><property name="hp" type="int" value="9"/></properties></object></template>`;
    const object = { template: 't/boss.tx', x: 24, y: 16, properties: propertiesOf({ tame: false }) };
    expect(markOf(object, {}, { 't/boss.tx': template, 's.tsx': tsxOf({ ...SHEET, tiles }) })).toEqual({
      ...{ type: 'rat', name: 'boss', x: 3, y: 1 },
      properties: { hp: 9, fast: true, tame: false },
    });
  });
});

// LDtk's export numbers the values of its grid past the end of their tileset, and draws the art over them.
describe('a tile that its tileset lacks', () => {
  const lost = (name, fields) => {
    const layer = layerOf(name, ROWS, '#', fields);
    return { ...layer, data: layer.data.map((gid) => gid && 77) };
  };
  const art = (fields) => layerOf('art', ROWS, '#.', fields);
  const setWith = (layers) => setOf({ 'a.tmj': crossing([], { layers }) });

  it.each([
    ['under another tile', [lost('walls'), art()]],
    ['on a hidden layer', [art(), lost('walls', { visible: false })]],
  ])('makes wall, and is left out of the picture, %s', (_, layers) => {
    const level = levelOf(setWith(layers), { rooms: 5 });
    expect(layoutOf(level)).toEqual(layoutOf(levelOf(setOf({ 'a.tmj': crossing() }), { rooms: 5 })));
    const tilesOn = (name) => new Set(level.toTiled().layers.find((layer) => layer.name === name).data);
    expect([tilesOn('walls'), tilesOn('art')]).toEqual([new Set([0]), new Set([0, 1, 2])]);
  });

  it.each([
    ['over the other tiles', [art(), lost('walls')]],
    ['under a hidden layer', [lost('walls'), art({ visible: false })]],
    ['under a layer that shows only at open doors', [lost('walls'), art({ name: 'open' })]],
  ])('is refused %s, where it would leave a hole', (_, layers) => {
    expect(problemsOf(() => setWith(layers))).toEqual([
      'room "a": "a.tmj" is damaged: cell 0, 0 of the layer "walls" has the tile 77, which is in none of the tilesets',
    ]);
  });
});

const bomb = base64Of(new Uint32Array(20_000_000), 'zlib');
const withData = (fields) => withLayers(room(), () => ({ encoding: 'base64', ...fields }));
const nested = (depth) => (depth === 0 ? [] : [{ type: 'group', name: 'g', layers: nested(depth - 1) }]);
const usingTileset = { ...room(), tilesets: [{ firstgid: 1, source: 's.tsx' }] };

it.each(
  [
    ['no file', {}, '"a.tmx" is missing'],
    [
      "a server's index page",
      { 'a.tmx': '<!doctype html><html></html>' },
      '"a.tmx" is missing: the server sent a web page',
    ],
    ['an empty file', { 'a.tmx': '' }, '"a.tmx" is damaged: it is empty'],
    ['cut XML', { 'a.tmx': tmxOf(room()).slice(0, -20) }, '"a.tmx" is damaged'],
    ['cut JSON', { 'a.tmx': JSON.stringify(room()).slice(0, -20) }, '"a.tmx" is damaged'],
    ['a tileset', { 'a.tmx': tsxOf(SHEET) }, 'should be a map or a world or a project, but is a tileset'],
    ['a missing tileset', { 'a.tmx': usingTileset }, 'room "a": "s.tsx" is missing'],
    [
      'a tileset that refers to itself',
      { 'a.tmx': usingTileset, 's.tsx': '<tileset source="s.tsx"/>' },
      '"s.tsx" is damaged: it refers',
    ],
    [
      'a template that refers to itself',
      { 'a.tmx': crossing([{ template: 't.tx' }]), 't.tx': { object: { template: 't.tx' } } },
      '"t.tx" is damaged: it refers',
    ],
    ['a world that lists itself', { 'a.tmx': { maps: [{ fileName: 'a.tmx' }] } }, 'should be a map, but is a world'],
    [
      'a world of maps and patterns',
      { 'a.tmx': { maps: [{ fileName: 'b.tmj' }], patterns: [{ regexp: 'x' }] }, 'b.tmj': crossing() },
      'remove the patterns',
    ],
    ['a world of patterns', { 'a.tmx': { patterns: [{ regexp: 'x' }] } }, 'cannot list a folder'],
    [
      'too few tiles',
      { 'a.tmx': withLayers(room(), () => ({ data: [1, 2] })) },
      'the layer "floor" has 2 tiles for its 25 cells',
    ],
    [
      'a tile that is no number',
      { 'a.tmx': tmxOf(room()).replace('2,2,2', '2,x,2') },
      'the layer "walls" has the tile "x"',
    ],
    [
      'a tile of no tileset',
      { 'a.tmx': tmxOf(room()).replace('2,2,2', '2,77,2') },
      'cell 1, 0 of the layer "walls" has the tile 77',
    ],
    ['bad base64', { 'a.tmx': withData({ data: '!!' }) }, 'cannot be unpacked'],
    ['zstd', { 'a.tmx': withData({ data: 'AAAA', compression: 'zstd' }) }, 'Tile Layer Format'],
    [
      'data that unpacks to 80 MB',
      { 'a.tmx': withData({ data: bomb, compression: 'zlib' }) },
      'too many tiles for its 25 cells',
    ],
    ['a huge layer', { 'a.tmx': withData({ width: 1e9, data: '' }) }, 'too large, at over 4096 tiles a side'],
    [
      'chunks that lie far apart',
      {
        'a.tmx': mapOf(ROWS, DOORS, {
          infinite: true,
          layers: [
            { ...layerOf('walls', ROWS), chunks: [0, 1e8].map((x) => ({ x, y: 0, width: 1, height: 1, data: [1] })) },
          ],
        }),
      },
      'too large',
    ],
    ['groups without end', { 'a.tmx': { ...room(), layers: nested(99) } }, '32 levels of groups'],
  ].map(([name, files, message]) => ({ name, files, message })),
)('refuses $name, and names the file', ({ files, message }) => {
  expect(problemsOf(() => setOf(files, {}, 'a.tmx'))).toEqual([expect.stringContaining(message)]);
});

it.each(['zlib', 'gzip'])('never reads a %s layer with one wrong bit as another room', (compression) => {
  const map = crossing();
  const [layer] = map.layers;
  const packed = Buffer.from(base64Of(layer.data, compression), 'base64');
  const tilesWith = (bytes) => {
    const layers = map.layers.with(0, {
      ...layer,
      encoding: 'base64',
      compression,
      data: Buffer.from(bytes).toString('base64'),
    });
    const files = { 'a.tmj': { ...map, layers } };
    return problemsOf(() => setOf(files)).length > 0 ? undefined : levelOf(setOf(files)).toTiled().layers[0].data;
  };
  const sound = tilesWith(packed);
  expect(sound).toBeDefined();
  for (let bit = 0; bit < 8 * packed.length; bit++)
    expect(tilesWith(packed.with(bit >> 3, packed[bit >> 3] ^ (1 << (bit & 7)))) ?? sound).toEqual(sound);
});
