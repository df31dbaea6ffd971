// A level of an LDtk project, in the model of Tiled's maps.

import { describe, listOf } from '../../common/arguments.js';
import { inFile, type TiledFiles } from '../tiled/files.js';
import type { PixelBox } from '../tiled/geometry.js';
import { PLAIN_SETTINGS } from '../tiled/layer-settings.js';
import { checkArea, MAX_LAYERS } from '../tiled/map.js';
import type { Layer, MapObject, ObjectLayer, Offset, TiledMap } from '../tiled/model.js';
import { damaged, nodesIn, numberIn, TiledError, type TiledNode, textIn, tooLarge } from '../tiled/nodes.js';
import { pathFrom } from '../tiled/paths.js';
import { readFields } from './fields.js';
import { findWallLayer, type Meaning, readIntGrids } from './int-grids.js';
import { type LdtkLayer, pairIn, readLayer, settingsOf } from './layer.js';
import type { Project } from './project.js';
import { TileReader } from './tile-layers.js';

export interface Names {
  readonly isWall: Meaning;
  readonly isDoor: Meaning;
  /** The class for the doors that are painted on an IntGrid. */
  readonly door: string;
}

const UPRIGHT = { name: '', rotation: 0, visible: true, shape: {} };

const entitiesOn = ({ node }: LdtkLayer): TiledNode[] => nodesIn(node.entityInstances ?? []);

/** `ids` has the number of each entity of the level, by its node and by its iid. */
function readEntities(
  project: Project,
  layer: LdtkLayer,
  walls: LdtkLayer,
  ids: ReadonlyMap<unknown, number>,
): ObjectLayer {
  const [across, down] = [layer.offset.x - walls.offset.x, layer.offset.y - walls.offset.y];
  const lineOf = (line: number, shift: number): number => Math.floor(((line + 0.5) * layer.side + shift) / walls.side);
  const targets = {
    objectOf: (iid: unknown): number => ids.get(iid) ?? 0,
    cellOf: ({ x, y }: Offset): Offset => ({ x: lineOf(x, across), y: lineOf(y, down) }),
  };
  const objects = entitiesOn(layer).map((node): MapObject => {
    const definition = project.entities.get(node.defUid) ?? {};
    const [width, height] = (['width', 'height'] as const).map((size) =>
      numberIn("an entity's size", node[size] ?? definition[size], 0),
    );
    const place = pairIn("an entity's place", node.px);
    const pivot = pairIn("an entity's pivot", node.__pivot ?? [definition.pivotX ?? 0, definition.pivotY ?? 0]);
    return {
      ...UPRIGHT,
      id: ids.get(node) as number,
      type: textIn("an entity's name", node.__identifier),
      ...{ x: place.x + across - pivot.x * width, y: place.y + down - pivot.y * height, width, height },
      properties: readFields(node, definition.fieldDefs, targets),
    };
  });
  return {
    type: 'objectgroup',
    name: layer.name,
    fullName: layer.name,
    settings: settingsOf(layer),
    properties: [],
    objects,
  };
}

function layerOfDoors(boxes: readonly PixelBox[], type: string): ObjectLayer {
  const objects = boxes.map((box) => ({ ...UPRIGHT, ...box, id: 0, type, properties: [] }));
  return {
    type: 'objectgroup',
    name: 'painted doors',
    fullName: 'painted doors',
    settings: PLAIN_SETTINGS,
    properties: [],
    objects,
  };
}

function checkHasDoor(entities: readonly TiledNode[], { isDoor, door }: Names): void {
  const types = [...new Set(entities.map(({ __identifier }) => textIn("an entity's name", __identifier)))];
  if (!types.some(isDoor))
    throw new TiledError(
      `has no door in this level: no entity, IntGrid layer or value there is named ${describe(door)}. Its entities are ${listOf(types.slice(0, 50)) || 'none'}`,
    );
}

function readLevel(files: TiledFiles, project: Project, level: TiledNode, names: Names): TiledMap {
  if (!level.layerInstances) throw damaged('the level has no layers');
  // LDtk lists them from the top down.
  const sources = nodesIn(level.layerInstances)
    .map((node) => readLayer(project, node))
    .reverse();
  if (sources.length > MAX_LAYERS) throw tooLarge(`${MAX_LAYERS} layers`);
  const walls = findWallLayer(sources, names.isWall);
  for (const _ of sources) checkArea(files, walls.columns, walls.rows);
  const { marked, doors } = readIntGrids(sources, walls, names);
  const entities = sources.flatMap(entitiesOn);
  if (doors.length === 0) checkHasDoor(entities, names);

  const ids = new Map(
    entities.flatMap((node, i) => [node, node.iid ?? node].map((key): [unknown, number] => [key, i + 1])),
  );
  const tiles = new TileReader(files, project, walls);
  const layers = sources.flatMap((layer): Layer[] =>
    layer.node.__type === 'Entities' ? [readEntities(project, layer, walls, ids)] : tiles.layersOf(layer),
  );
  return {
    ...{ orientation: 'orthogonal', renderorder: 'right-down', infinite: false, class: '' },
    ...{ width: walls.columns, height: walls.rows, tilewidth: walls.side, tileheight: walls.side },
    backgroundcolor: textIn('a colour', level.__bgColor) || undefined,
    properties: readFields(level, project.levelFields),
    layers: doors.length > 0 ? [...layers, layerOfDoors(doors, names.door)] : layers,
    tiles: tiles.uses,
    marked,
  };
}

/** `listed` is one of the project's `levels`. */
export function openLevel(files: TiledFiles, project: Project, listed: TiledNode, names: Names): TiledMap {
  return inFile(project.path, () => {
    const ownFile = listed.layerInstances ? '' : textIn("a level's path", listed.externalRelPath);
    if (!ownFile) return readLevel(files, project, listed, names);
    const path = pathFrom(project.path, ownFile);
    return inFile(path, () => readLevel(files, project, files.open(path, 'level'), names));
  });
}
