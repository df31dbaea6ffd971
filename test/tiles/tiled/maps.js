// Small Tiled maps, made from text, in each format that Tiled writes.

import { deflateSync, gzipSync } from 'node:zlib';

export const TILES = { '.': 1, '#': 2, '=': 3, t: 4, ',': 5, ' ': 0 };
export const SHEET = {
  name: 'sheet',
  image: 'sheet.png',
  imagewidth: 32,
  imageheight: 32,
  tilewidth: 8,
  tileheight: 8,
};

const typeOf = (value) => ({ boolean: 'bool', number: 'float' })[typeof value] ?? 'string';
export const propertiesOf = (values) =>
  Object.entries(values).map(([name, value]) => ({ name, type: typeOf(value), value }));

/** `only` is the letters that the layer keeps. */
export function layerOf(name, rows, only = '.#=t,', fields = {}) {
  const width = Math.max(...rows.map((row) => row.length));
  const data = rows.flatMap((row) =>
    [...row.padEnd(width)].map((letter) => (only.includes(letter) ? TILES[letter] : 0)),
  );
  return { type: 'tilelayer', name, width, height: rows.length, data, ...fields };
}

/** A rectangle over whole cells. */
export const objectOn = (type, x, y, width = 1, height = 1, fields = {}) => ({
  ...{ type, x: 8 * x, y: 8 * y, width: 8 * width, height: 8 * height },
  ...fields,
});

export function mapOf(rows, objects, { layers, ...fields } = {}) {
  const all = layers ?? [layerOf('floor', rows, '.,'), layerOf('walls', rows, '#='), layerOf('decor', rows, 't')];
  return {
    ...{
      type: 'map',
      orientation: 'orthogonal',
      width: layerOf('', rows).width,
      height: rows.length,
      tilewidth: 8,
      tileheight: 8,
    },
    tilesets: [{ firstgid: 1, ...SHEET }],
    layers: [
      ...all,
      { type: 'objectgroup', name: 'things', objects: objects.map((each, i) => ({ id: i + 1, ...each })) },
    ],
    ...fields,
  };
}

export const ROWS = ['#####', '#...#', '#...#', '#...#', '#####'];
export const DOORS = [objectOn('door', 2, 0), objectOn('door', 0, 2), objectOn('door', 4, 2), objectOn('door', 2, 4)];

/** Five by five, with a walled door on each side. */
export const crossing = (objects = [], fields = {}) => mapOf(ROWS, [...DOORS, ...objects], fields);

export function base64Of(gids, compression) {
  const bytes = Buffer.from(new Uint32Array(gids).buffer);
  return ({ zlib: deflateSync, gzip: gzipSync }[compression]?.(bytes) ?? bytes).toString('base64');
}

const escaped = (value) => String(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

function element(tag, fields, children = '') {
  const plain = Object.entries(fields).filter(([, value]) => value !== undefined && typeof value !== 'object');
  const attributes = plain.map(([name, value]) => ` ${name}="${escaped(value)}"`).join('');
  const properties = fields.properties?.map((each) => element('property', each)).join('');
  return `<${tag}${attributes}>${properties ? `<properties>${properties}</properties>` : ''}${children}</${tag}>\n`;
}

export function tsxOf({ image, imagewidth, imageheight, tiles = [], ...fields }) {
  const picture = image ? element('image', { source: image, width: imagewidth, height: imageheight }) : '';
  return element('tileset', fields, picture + tiles.map((tile) => element('tile', tile)).join(''));
}

/** `format` is csv, xml, base64, zlib or gzip. */
export function tmxOf({ type: _, ...map }, format = 'csv') {
  const dataOf = (gids) => {
    if (format === 'xml')
      return element('data', {}, gids.map((gid) => element('tile', { gid: gid || undefined })).join(''));
    if (format === 'csv') return element('data', { encoding: 'csv' }, `\n${gids.join(',')}\n`);
    return element(
      'data',
      { encoding: 'base64', compression: format === 'base64' ? undefined : format },
      `\n ${base64Of(gids, format)}\n`,
    );
  };
  const xmlOf = ({ type, data, objects, layers, ...fields }) => {
    if (type === 'tilelayer') return element('layer', fields, dataOf(data));
    return element(type, fields, (objects?.map((object) => element('object', object)) ?? layers.map(xmlOf)).join(''));
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('map', map, [...map.tilesets.map(tsxOf), ...map.layers.map(xmlOf)].join(''))}`;
}
