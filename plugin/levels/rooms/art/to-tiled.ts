import { byBottomLeft } from '../../../tiles/tiled/geometry.js';
import type { MapObject, TiledMap } from '../../../tiles/tiled/model.js';
import { detached, layerJson, mapJson, objectJson, type Reader, tilesetJson } from '../../../tiles/tiled/write.js';
import type { PlacedRoom } from '../arrangement.js';
import type { Door } from '../set/doors.js';
import type { TiledSource } from '../set/draft.js';
import type { Properties, TiledJson } from '../types.js';
import type { MergedLayer } from './merge-layers.js';
import { moveObject } from './moved-art.js';
import { firstObjectIds, relocator } from './references.js';
import type { PlacedTile } from './room-tiles.js';
import type { SetArt } from './set-art.js';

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

/** Visits each tile of the level. A later visit to a cell replaces an earlier one. */
export function forEachPlacedTile(
  picture: Picture,
  put: (layer: number, x: number, y: number, gid: number) => void,
): void {
  for (const room of picture.rooms) {
    const { template } = room;
    for (const { layer, gids } of picture.art.tilesOf(template).layers) {
      for (let y = 0, i = 0; y < template.height; y++)
        for (let x = 0; x < template.width; x++, i++) if (gids[i] !== 0) put(layer, room.x + x, room.y + y, gids[i]);
    }
    for (const door of template.doors) {
      const state = room.linkedDoors.includes(door) ? 'open' : 'shut';
      for (const { layer, x, y, gid } of doorTiles(picture, room, door, state)) put(layer, x, y, gid);
    }
  }
}

function objectInLevel(object: MapObject, room: PlacedRoom, { tilewidth, tileheight }: TiledMap): MapObject {
  const { origin, form, drawn } = room.template;
  const cropped = { ...object, x: object.x - origin.x * tilewidth, y: object.y - origin.y * tileheight };
  const moved = drawn
    ? moveObject(form, cropped, { width: drawn.width * tilewidth, height: drawn.height * tileheight })
    : cropped;
  return { ...moved, x: moved.x + room.x * tilewidth, y: moved.y + room.y * tileheight };
}

/** The objects and the image layers of all the rooms, each under its merged layer. */
function moveContents(
  { art, rooms }: Picture,
  firstIds: readonly number[],
  reader: Reader,
): Map<MergedLayer, object[]> {
  const contents = new Map(art.layers.map((layer): [MergedLayer, object[]] => [layer, []]));
  rooms.forEach((room, number) => {
    const { origin, tiled } = room.template;
    const { map, objects } = tiled as TiledSource;
    const [across, down] = [(room.x - origin.x) * map.tilewidth, (room.y - origin.y) * map.tileheight];
    const relocated = relocator(room, firstIds[number]);
    let placed = 0;
    for (const layer of map.layers) {
      const merged = art.merged.of(layer);
      for (const object of layer.type === 'objectgroup' ? layer.objects : []) {
        if (object !== objects[placed]) continue;
        const [id, properties] = [firstIds[number] + placed++, object.properties.map(relocated)];
        const moved = { ...objectInLevel(object, room, map), id, properties };
        const gid = moved.tile && art.tilesets.gidOf(moved.tile);
        contents.get(merged)?.push(objectJson(reader === 'Phaser' ? byBottomLeft(moved) : moved, gid));
      }
      if (layer.type !== 'imagelayer') continue;
      const { image, transparentcolor, repeatx, repeaty } = layer;
      const settings = {
        ...layer.settings,
        offsetx: layer.settings.offsetx + across,
        offsety: layer.settings.offsety + down,
      };
      const json = layerJson({ ...layer, name: merged.name, settings });
      contents.get(merged)?.push({ ...json, image, transparentcolor, repeatx, repeaty });
    }
  });
  return contents;
}

/** The level's map, whose tile layers have no `data` yet. */
export function mapWithoutTiles(picture: Picture, reader: Reader): TiledJson {
  const { art, width, height, rooms } = picture;
  const { tilewidth, tileheight, backgroundcolor, parallaxoriginx, parallaxoriginy } = art.map as TiledMap;
  const firstIds = firstObjectIds(rooms);
  const contents = moveContents(picture, firstIds, reader);
  const layers = art.layers.flatMap((layer): Properties[] => {
    // Images cannot be merged, so each room keeps a layer of its own.
    if (layer.type === 'imagelayer') return contents.get(layer) ?? [];
    if (layer.type === 'objectgroup')
      return [{ ...layerJson(layer), draworder: 'topdown', objects: contents.get(layer) }];
    return [{ ...layerJson(layer), width, height }];
  });
  const map = {
    ...mapJson({ width, height, tilewidth, tileheight }),
    ...{ renderorder: art.renderOrder, backgroundcolor, parallaxoriginx, parallaxoriginy },
    nextlayerid: layers.length + 1,
    nextobjectid: firstIds[rooms.length],
    layers: layers.map((layer, i) => ({ id: i + 1, ...layer })),
    tilesets: art.tilesets.all.map(tilesetJson),
  };
  return detached(map, reader);
}

export function toTiled(picture: Picture): TiledJson {
  const { width, height } = picture;
  const map = mapWithoutTiles(picture, 'Tiled');
  const tileLayers = map.layers.filter(({ type }) => type === 'tilelayer');
  for (const layer of tileLayers) layer.data = new Array(width * height).fill(0);
  forEachPlacedTile(picture, (layer, x, y, gid) => {
    tileLayers[layer].data[y * width + x] = gid;
  });
  return map;
}
