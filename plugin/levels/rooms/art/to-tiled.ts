import type { Point } from '../../../common/math/point.js';
import type { Layer, MapObject, Property, TiledMap } from '../../../tiles/tiled/model.js';
import { detached, layerJson, mapJson, objectJson, tilesetJson } from '../../../tiles/tiled/write.js';
import type { Door } from '../set/doors.js';
import type { TiledSource } from '../set/draft.js';
import type { Template } from '../set/template.js';
import type { PlacedTile, Properties, TiledJson } from '../types.js';
import type { MergedLayer } from './merge-layers.js';
import type { SetArt } from './set-art.js';

export interface PlacedRoom extends Point {
  readonly template: Template;
  readonly linkedDoors: readonly Door[];
}

/** Where the rooms lie in a level, and what they look like. */
export interface Picture {
  readonly art: SetArt;
  readonly width: number;
  readonly height: number;
  readonly rooms: readonly PlacedRoom[];
}

/** In the level's cells. */
export function doorTiles(picture: Picture, room: PlacedRoom, door: Door, state: 'open' | 'shut'): PlacedTile[] {
  const tiles = picture.art.tilesOf(room.template).doors.get(door)?.[state] ?? [];
  // The layers `open` and `shut` may reach beyond their room.
  return tiles
    .map(({ layer, x, y, gid }) => ({ layer, x: x + room.x, y: y + room.y, gid }))
    .filter(({ x, y }) => x >= 0 && y >= 0 && x < picture.width && y < picture.height);
}

function tileData(picture: Picture): number[][] {
  const { art, width, height, rooms } = picture;
  const data = art.tileLayers.map((): number[] => new Array(width * height).fill(0));
  for (const room of rooms) {
    const { template } = room;
    for (const { layer, gids } of art.tilesOf(template).layers) {
      const target = data[layer];
      for (let y = 0, i = 0; y < template.height; y++) {
        const rowStart = (room.y + y) * width + room.x;
        for (let x = 0; x < template.width; x++, i++) if (gids[i] !== 0) target[rowStart + x] = gids[i];
      }
    }
    for (const door of template.doors) {
      const state = room.linkedDoors.includes(door) ? 'open' : 'shut';
      for (const { layer, x, y, gid } of doorTiles(picture, room, door, state)) data[layer][y * width + x] = gid;
    }
  }
  return data;
}

/** The objects and the image layers of all the rooms, each under its merged layer. */
function moveContents({ art, rooms }: Picture): { contents: Map<MergedLayer, object[]>; nextId: number } {
  const contents = new Map(art.layers.map((layer): [MergedLayer, object[]] => [layer, []]));
  let nextId = 1;
  for (const { template, x, y } of rooms) {
    const { map, doorObjects } = template.tiled as TiledSource;
    const [across, down] = [(x - template.origin.x) * map.tilewidth, (y - template.origin.y) * map.tileheight];
    const objectsOn = (layer: Layer): MapObject[] =>
      layer.type === 'objectgroup' ? layer.objects.filter((object) => !doorObjects.has(object)) : [];
    const newIds = new Map(map.layers.flatMap(objectsOn).map(({ id }, i) => [id, nextId + i]));
    const renumbered = (property: Property): Property =>
      property.type === 'object'
        ? { ...property, value: (property.value && newIds.get(property.value as number)) || 0 }
        : property;

    for (const layer of map.layers) {
      const merged = art.merged.of(layer);
      for (const object of objectsOn(layer)) {
        const moved = {
          id: nextId++,
          x: object.x + across,
          y: object.y + down,
          properties: object.properties.map(renumbered),
        };
        contents.get(merged)?.push(objectJson({ ...object, ...moved }, object.tile && art.tilesets.gidOf(object.tile)));
      }
      if (layer.type !== 'imagelayer') continue;
      const { offsetx, offsety } = layer.settings;
      const settings = { ...layer.settings, offsetx: offsetx + across, offsety: offsety + down };
      contents.get(merged)?.push({ ...layerJson({ ...layer, name: merged.name, settings }), image: layer.image });
    }
  }
  return { contents, nextId };
}

export function toTiled(picture: Picture): TiledJson {
  const { art, width, height } = picture;
  const { tilewidth, tileheight, backgroundcolor } = art.map as TiledMap;
  const data = tileData(picture);
  const { contents, nextId } = moveContents(picture);
  const layers = art.layers.flatMap((layer): Properties[] => {
    // Images cannot be merged, so each room keeps a layer of its own.
    if (layer.type === 'imagelayer') return detached(contents.get(layer) ?? []);
    if (layer.type === 'objectgroup')
      return [detached({ ...layerJson(layer), draworder: 'topdown', objects: contents.get(layer) })];
    return [{ ...detached(layerJson(layer)), width, height, data: data[art.tileLayers.indexOf(layer)] }];
  });
  return {
    ...mapJson({ width, height, tilewidth, tileheight }),
    ...(backgroundcolor && { backgroundcolor }),
    nextlayerid: layers.length + 1,
    nextobjectid: nextId,
    layers: layers.map((layer, i) => ({ id: i + 1, ...layer })),
    tilesets: detached(art.tilesets.all.map(tilesetJson)),
  };
}
