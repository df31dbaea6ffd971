// Rooms of 7 by 7 cells that each use one thing of Tiled's. `twin` shows the same in a way that Tiled 1.8 knows.

import { pngOf } from '../../support/assets.js';
import { layerOf, mapOf, objectOn, SHEET } from '../../tiles/tiled/maps.js';

/** No two pixels are alike, so a flip or a shift cannot hide. */
const noise = (salt) => (x, y) => [(x * 53 + salt) % 256, (y * 71 + salt) % 256, (x * y * 29 + 7 * salt) % 256, 255];

export const IMAGES = {
  'sheet.png': pngOf(32, 32, noise(0)),
  'big.png': pngOf(32, 32, noise(90)),
  'tall.png': pngOf(8, 16, noise(40)),
  'part.png': pngOf(8, 16, (x, y) => noise(90)(x + 4, y + 6)),
  'keyed.png': pngOf(16, 16, (x, y) => ((x + y) % 3 ? noise(9)(x, y) : [255, 0, 255, 255])),
  'black.png': pngOf(8, 8, () => [0, 0, 0, 255]),
};

const ROWS = ['#######', '#.....#', '#.,...#', '#.....#', '#....,#', '#.....#', '#######'];
export const DOORS = [
  [3, 0],
  [0, 2],
  [6, 3],
  [2, 6],
];
const [X, Y, DIAGONAL] = [0x80000000, 0x40000000, 0x20000000];
const ALL = { mayFlipX: true, mayFlipY: true, mayRotate: true };

const sheet = (image, tilewidth, tileheight, fields) => ({
  ...SHEET,
  name: 'more',
  image,
  tilewidth,
  tileheight,
  ...fields,
});
const tall = (id, image, fields) => ({ id, image, imagewidth: 8, imageheight: 16, ...fields });
const collection = (tiles, fields) => ({ name: 'more', tilewidth: 8, tileheight: 16, tiles, ...fields });
const pot = (gid, fields) => ({ gid, x: 24, y: 32, width: 8, height: 16, visible: true, rotation: 0, ...fields });

/** `decor` gives the tile of each cell, by its index. The second tileset begins at 17. */
function room({ more, decor = {}, layer, objects = [], above = [], ...fields }) {
  const doors = DOORS.map(([x, y]) => objectOn('door', x, y, 1, 1, { visible: false }));
  const data = Array.from({ length: 49 }, (_, i) => decor[i] ?? 0);
  const layers = [
    layerOf('floor', ROWS, '.,'),
    layerOf('walls', ROWS, '#'),
    { ...layerOf('decor', ROWS), data, ...layer },
    ...above,
  ];
  const map = mapOf(ROWS, [...doors, ...objects], { layers, ...fields });
  map.layers = map.layers.map((each) => ({ visible: true, opacity: 1, ...each }));
  if (more) map.tilesets.push({ firstgid: 17, ...more });
  return map;
}

const animation = [3, 0].map((tileid) => ({ tileid, duration: 100_000 }));

export const ROOMS = {
  'flipped tiles, in every form': {
    map: room({
      decor: {
        16: 6 + X,
        17: 6 + Y,
        18: 6 + DIAGONAL,
        23: 7 + X + DIAGONAL,
        24: 7 + X + Y + DIAGONAL,
        25: 7 + Y + DIAGONAL,
      },
    }),
    options: ALL,
  },
  'tile objects, in every form': {
    map: room({
      more: collection([tall(0, 'tall.png')], { objectalignment: 'center', tileoffset: { x: 2, y: -3 } }),
      objects: [pot(17), pot(17 + X, { x: 40, y: 20, rotation: 90 }), pot(11 + Y, { x: 10, y: 46, height: 8 })],
    }),
    options: ALL,
  },
  'objects from two cuts of one image': {
    map: room({ more: sheet('sheet.png', 8, 16), objects: [pot(18), pot(2, { x: 10, height: 8 })] }),
  },
  'a tall tile, mirrored': {
    map: room({ more: sheet('big.png', 8, 16), decor: { 23: 18 } }),
    options: { mayFlipX: true },
  },
  'a tall tile that is turned': {
    map: room({ more: sheet('big.png', 8, 16), decor: { 23: 18 + X + DIAGONAL, 37: 17 + DIAGONAL } }),
  },
  'a render order': {
    map: room({ more: sheet('big.png', 16, 16), decor: { 23: 17, 24: 18, 30: 20 }, renderorder: 'left-up' }),
  },
  'an image that has grown': { map: room({ more: sheet('big.png', 8, 8, { imageheight: 16 }), decor: { 24: 30 } }) },
  'a margin on one side': {
    map: room({ more: sheet('big.png', 8, 8, { margin: 4, spacing: 2 }), decor: { 23: 19, 24: 25 } }),
  },
  'a transparent colour': {
    map: room({
      more: sheet('keyed.png', 8, 8, { imagewidth: 16, imageheight: 16, transparentcolor: '#ff00ff' }),
      decor: { 23: 18 },
      objects: [pot(19, { height: 8 })],
    }),
  },
  'an image layer under a tile layer': {
    map: room({
      above: [
        {
          type: 'imagelayer',
          name: 'rug',
          image: 'keyed.png',
          transparentcolor: '#ff00ff',
          offsetx: 13,
          offsety: 18,
          opacity: 0.5,
        },
        layerOf('top', ROWS, ','),
      ],
    }),
  },
  'an animated collection': {
    map: room({ more: collection([tall(0, 'tall.png', { animation }), tall(3, 'part.png')]), decor: { 24: 17 } }),
  },
  'an animated sheet': {
    map: room({ more: sheet('big.png', 8, 8, { tiles: [{ id: 0, animation }] }), decor: { 24: 17 } }),
  },
  'a part of an image': {
    map: room({
      more: collection([
        { id: 0, image: 'big.png', imagewidth: 32, imageheight: 32, x: 4, y: 6, width: 8, height: 16 },
      ]),
      decor: { 22: 17 },
      objects: [pot(17)],
    }),
    twin: room({ more: collection([tall(0, 'part.png')]), decor: { 22: 17 }, objects: [pot(17)] }),
  },
  'a blend mode': {
    map: room({
      more: sheet('black.png', 8, 8, { imagewidth: 8, imageheight: 8 }),
      decor: { 24: 17 },
      layer: { mode: 'screen' },
    }),
    twin: room({}),
  },
};
