import { describe, listOf } from '../../../common/arguments.js';
import { clamp } from '../../../common/math/clamp.js';
import type { Point } from '../../../common/math/point.js';
import type { TiledFiles } from '../../../tiles/tiled/files.js';
import { boxAround } from '../../../tiles/tiled/geometry.js';
import { checkArea, forEachTile } from '../../../tiles/tiled/map.js';
import type { Layer, MapObject, TiledMap, TileUse } from '../../../tiles/tiled/model.js';
import { damaged } from '../../../tiles/tiled/nodes.js';
import { asObject, isReference } from '../../../tiles/tiled/properties.js';
import { INDEX_BITS } from '../../../tiles/tiled/tile-numbers.js';
import { isBeyondCount } from '../../../tiles/tiled/tileset.js';
import { type Conventions, doorStateOf, plain, valuesNamed } from './conventions.js';
import { type Draft, type DraftMark, readDoorRules, readSettings, SETTINGS } from './draft.js';
import { areaOf, findWalls, shapeOf } from './drawn-cells.js';
import { cellText, type Report } from './problems.js';
import { FLOOR, type Rectangle, Shape } from './shape.js';
import { onGridOfWalls } from './wall-grid.js';

function objectsOf({ layers }: TiledMap): { object: MapObject; layer: Layer }[] {
  return layers.flatMap((layer) =>
    layer.type === 'objectgroup' ? layer.objects.map((object) => ({ object, layer })) : [],
  );
}

function cellAtCentre(object: MapObject, { tilewidth, tileheight }: TiledMap): Point {
  const { left, top, right, bottom } = boxAround(object);
  return { x: Math.floor((left + right) / 2 / tilewidth) | 0, y: Math.floor((top + bottom) / 2 / tileheight) | 0 };
}

/** The cells of the map whose centres it covers. */
function cellsUnder(object: MapObject, map: TiledMap): Rectangle {
  const { left, top, right, bottom } = boxAround(object);
  const lineAt = (pixels: number, tileSize: number, tiles: number): number => {
    const line = Math.ceil(pixels / tileSize - 0.5);
    return (map.infinite ? line : clamp(line, 0, tiles)) | 0;
  };
  const [x, toX] = [left, right].map((pixels) => lineAt(pixels, map.tilewidth, map.width));
  const [y, toY] = [top, bottom].map((pixels) => lineAt(pixels, map.tileheight, map.height));
  return { x, y, width: toX - x, height: toY - y };
}

function readDoors(map: TiledMap, objects: Iterable<MapObject>, report: Report): Draft['doors'] {
  return [...objects].flatMap((object) => {
    const area = cellsUnder(object, map);
    const isEmpty = area.width === 0 || area.height === 0;
    const reportHere: Report = (cause) => report(cause, isEmpty ? cellAtCentre(object, map) : area);
    if (isEmpty) reportHere("the door covers the centre of none of the map's cells: draw a rectangle over the wall");
    return isEmpty ? [] : { ...area, ...readDoorRules(valuesNamed(object.properties, 'way', 'socket'), reportHere) };
  });
}

/**
 * A tile that no tileset has would leave a hole, unless it is out of sight, as in the grids that LDtk exports. Gives the
 * tiles in sight that a tileset has only if its image has grown, each with its place.
 */
function checkTilesInSight(map: TiledMap, area: Rectangle): Map<TileUse, string> {
  const unsure = new Map<TileUse, string>();
  const covered = new Shape(area);
  for (const layer of [...map.layers].reverse()) {
    if (layer.type !== 'tilelayer' || !layer.settings.visible) continue;
    const covers = !doorStateOf(layer);
    forEachTile(layer, (gid, x, y) => {
      if (covered.at(x, y)) return;
      if (covers) covered.set(x, y, FLOOR);
      const use = map.tiles.get(gid);
      if (use && !isBeyondCount(use)) return;
      const place = `${cellText({ x, y })} of the layer ${describe(layer.fullName)} has the tile ${gid & INDEX_BITS}`;
      if (!use) throw damaged(`${place}, which is in none of the tilesets`);
      unsure.set(use, place);
    });
  }
  for (const { tile, id } of objectsOf(map).map(({ object }) => object))
    if (tile && isBeyondCount(tile)) unsure.set(tile, `the object ${id} has the tile ${tile.id}`);
  return unsure;
}

function markOf(object: MapObject, layer: Layer, map: TiledMap): DraftMark {
  return {
    type: object.type || layer.name,
    end: (['start', 'exit'] as const).find((end) => end === plain(object.type)),
    name: object.name,
    hasLostTile: object.hasLostTile,
    ...cellAtCentre(object, map),
    properties: Object.freeze(asObject(object.properties)),
    references: object.properties.filter(isReference),
  };
}

/** To show a designer why nothing was found. */
function contentsOf(map: TiledMap): string {
  const classes = [...new Set(objectsOf(map).flatMap(({ object }) => object.type || []))];
  const layers = map.layers.map(({ fullName }) => fullName);
  return `Its layers are ${listOf(layers) || 'none'}, and its objects' classes are ${listOf(classes.slice(0, 50)) || 'none'}`;
}

export function draftOfMap(
  name: string,
  drawn: TiledMap,
  files: TiledFiles,
  conventions: Conventions,
  report: Report,
): Draft | undefined {
  if (drawn.orientation !== 'orthogonal') {
    report(`the map must be orthogonal, but is ${describe(drawn.orientation)}`);
    return undefined;
  }
  const map = onGridOfWalls(drawn, conventions.walls, report);
  const settings = readSettings(valuesNamed(map.properties, ...SETTINGS), conventions.freedom, report);
  const objects = objectsOf(map).map(({ object }) => object);
  const doorObjects = new Set(objects.filter(({ type }) => plain(type) === conventions.doors));
  const doors = readDoors(map, doorObjects, report);
  const area = areaOf(map, doors);
  checkArea(files, area.width, area.height);
  for (const { width, height } of doors) files.countCells(width * height);
  const unsureTiles = checkTilesInSight(map, area);
  const paintedWalls = findWalls(map, area, conventions.walls);

  const wallNames = conventions.walls.map(describe).join(' or ');
  if (!paintedWalls)
    report(`it has no wall: no tile lies on a layer, or has a true property, named ${wallNames}. ${contentsOf(map)}`);
  if (doorObjects.size === 0)
    report(`it has no door: no object has the class ${describe(conventions.doors)}. ${contentsOf(map)}`);
  if (!paintedWalls) return undefined;
  const marked = objectsOf(map).filter(({ object }) => !doorObjects.has(object));
  return {
    name,
    ...settings,
    properties: Object.freeze(asObject(map.properties)),
    shape: shapeOf(map, paintedWalls, doors, conventions.rectangular),
    doors,
    marks: marked.map(({ object, layer }) => markOf(object, layer, map)),
    tiled: { map, paintedWalls, objects: marked.map(({ object }) => object), unsureTiles },
  };
}
