import { readFields } from '../../../tiles/ldtk/fields.js';
import { openLevel } from '../../../tiles/ldtk/level.js';
import { Project } from '../../../tiles/ldtk/project.js';
import { inFile, kindOf, type TiledFiles } from '../../../tiles/tiled/files.js';
import { openMap } from '../../../tiles/tiled/map.js';
import type { TiledMap } from '../../../tiles/tiled/model.js';
import { damaged, textIn } from '../../../tiles/tiled/nodes.js';
import { nameOfFile } from '../../../tiles/tiled/paths.js';
import { mapsIn } from '../../../tiles/tiled/world.js';
import { type Conventions, plain, valueNamed } from './conventions.js';

/** A room from an editor, which has not been read yet. */
export interface RoomInFile {
  readonly name: string;
  readonly path: string;
  /** Its problems leave it out, and do not spoil the set. All the levels of a project are rooms, finished or not. */
  readonly isUnfinished: boolean;
  open(): TiledMap;
}

function levelsOf(files: TiledFiles, project: Project, { walls, doors }: Conventions): RoomInFile[] {
  const names = {
    isWall: (name: string): boolean => walls.includes(plain(name)),
    isDoor: (name: string): boolean => plain(name) === doors,
    door: doors,
  };
  return project.levels.map((level) => {
    const name = textIn("a level's identifier", level.identifier);
    if (!name) throw damaged('a level has no identifier');
    const isUnfinished = String(valueNamed(readFields(level, project.levelFields), 'weight')) === '0';
    return { name, path: project.path, isUnfinished, open: () => openLevel(files, project, level, names) };
  });
}

/** The rooms of a Tiled map or world, or of an LDtk project. */
export function roomsIn(files: TiledFiles, path: string, conventions: Conventions): RoomInFile[] {
  const node = files.open(path, 'map', 'world', 'project');
  if (kindOf(node) === 'project') return inFile(path, () => levelsOf(files, new Project(path, node), conventions));
  const maps = kindOf(node) === 'map' ? [path] : mapsIn(node, path);
  return maps.map((map) => ({
    name: nameOfFile(map),
    path: map,
    isUnfinished: false,
    open: () => openMap(files, map),
  }));
}
