import { PLAIN_SETTINGS } from './layer-settings.js';
import type { LayerSettings, MapObject, Property, Tile, Tileset } from './model.js';
import { Compound } from './properties.js';
import { pixelsAlong } from './tileset.js';

// Parts of a map in Tiled's JSON. They share data with the model, and have undefined fields, until `detached`.

const unlessEmpty = (properties: readonly Property[]) => (properties.length > 0 ? properties : undefined);

/** Tiled wants each item of a list with its type. */
function valueForTiled(property: Property): unknown {
  if (!(property instanceof Compound)) return property.value;
  const { type, members } = property;
  if (type === 'class') return Object.fromEntries(members.map((member) => [member.name, valueForTiled(member)]));
  return members.map((item) => ({ type: item.type, propertytype: item.propertytype, value: valueForTiled(item) }));
}

/** Who will read the map. A game wants its lists as plain arrays. */
export type Reader = 'Tiled' | 'Phaser';

export function detached<T>(json: T, reader: Reader): T {
  const written = (_: string, given: unknown): unknown => {
    if (!(given instanceof Compound)) return given;
    const { name, type, propertytype, value } = given;
    return { name, type, propertytype, value: reader === 'Tiled' ? valueForTiled(given) : value };
  };
  return JSON.parse(JSON.stringify(json, written));
}

export function objectJson(
  { tile: _tile, hasLostTile: _lost, shape, properties, ...fields }: MapObject,
  gid?: number,
): object {
  return { ...fields, gid, ...shape, properties: unlessEmpty(properties) };
}

/** Phaser needs the place, the opacity and the visibility, even where they are the usual ones. */
export function layerJson(layer: {
  type: string;
  name: string;
  settings: LayerSettings;
  properties: readonly Property[];
}): object {
  const { type, name, settings, properties } = layer;
  const unusual = Object.entries(settings).filter(
    ([key, value]) => value !== PLAIN_SETTINGS[key as keyof LayerSettings],
  );
  const usual = { x: 0, y: 0, opacity: 1, visible: true };
  return { type, name, ...usual, ...Object.fromEntries(unusual), properties: unlessEmpty(properties) };
}

function tileJson({ shapes, properties, ...fields }: Tile): object {
  const group = layerJson({ type: 'objectgroup', name: '', settings: PLAIN_SETTINGS, properties: [] });
  const objectgroup = shapes && { ...group, draworder: 'index', objects: shapes.map((shape) => objectJson(shape)) };
  return { ...fields, objectgroup, properties: unlessEmpty(properties) };
}

export function tilesetJson({ tiles, properties, ...fields }: Tileset): object {
  const { image, columns, tilecount, tilewidth, tileheight, margin, spacing } = fields;
  // Phaser counts the tiles from the image's size, which an old file may lack, and wants a margin on every side.
  const pixels = (count: number, side: number): number => pixelsAlong(count, side, margin, spacing);
  const size = image && {
    imagewidth: Math.max(fields.imagewidth ?? 0, pixels(columns || tilecount, tilewidth)),
    imageheight: Math.max(fields.imageheight ?? 0, pixels(Math.ceil(tilecount / (columns || tilecount)), tileheight)),
  };
  const listed = [...tiles.values()].sort((a, b) => a.id - b.id).map(tileJson);
  return { ...fields, ...size, properties: unlessEmpty(properties), tiles: listed.length > 0 ? listed : undefined };
}

/** With the fields that Phaser and Tiled both insist on. */
export function mapJson(size: { width: number; height: number; tilewidth: number; tileheight: number }) {
  return {
    type: 'map',
    version: '1.10',
    orientation: 'orthogonal',
    renderorder: 'right-down',
    infinite: false,
    ...size,
  };
}
