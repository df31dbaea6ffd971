import { badArgument, checkFunction, checkInteger, checkOptions } from '../checks/arguments.js';
import { type TilePatterns, type TileSource, tileByPatterns } from './patterns.js';
import { readTerrainSet } from './terrain-set.js';
import { type Terrain, tileByTerrain } from './terrain-tiles.js';

export interface AutotileOptions {
  /** The name of the terrain set; needed when the file has several. */
  set?: string;
  /** For an edge or mixed set: what a tile shows where its cell meets another terrain. 0 is none. */
  background?: string | number;
  /** The index of the tileset's first tile. By default the map's `firstgid`, or 0 for a bare tileset. */
  firstIndex?: number;
}

const CALL = 'autotile';

/**
 * Chooses tiles from the cells around them, for `fillLayer`. The first pattern that fits wins. In a pattern, `#` needs
 * `terrainAt` to be true, `.` false, and `?` takes either.
 *
 * @example autotile([['??? ?#? ?.?', WALL_FACE], ['??? ?#? ???', WALL_TOP]], (x, y) => !level.isOpen(x, y))
 */
export function autotile(patterns: TilePatterns, terrainAt: (x: number, y: number) => boolean): TileSource;
/**
 * Chooses tiles by a terrain set from Tiled, for `fillLayer`. `tiles` is a tileset or a map, as JSON or XML, from any of
 * Phaser's caches. With a corner set, move the layer half a tile right and down to line it up with the cells.
 *
 * @example autotile(this.cache.xml.get('desert'), (x, y) => (level.isOpen(x, y) ? 'Sand' : 'Brick'))
 * @throws RangeError if the file is damaged, too large, or has no such set.
 */
export function autotile(
  tiles: string | object,
  terrainAt: (x: number, y: number) => Terrain,
  options?: AutotileOptions,
): TileSource;
export function autotile(
  tiles: string | object,
  terrainAt: (x: number, y: number) => unknown,
  options: AutotileOptions = {},
): TileSource {
  checkFunction(CALL, 'terrainAt', terrainAt);
  checkOptions(CALL, options, ['set', 'background', 'firstIndex']);
  if (Array.isArray(tiles)) {
    for (const name in options) throw badArgument(CALL, 'patterns take no options', name, false);
    return tileByPatterns(tiles, terrainAt);
  }
  if (options.set !== undefined && typeof options.set !== 'string')
    throw badArgument(CALL, 'set must be a name', options.set, false);
  const set = readTerrainSet(tiles, options.set);
  const { firstIndex = set.firstIndex, background } = options;
  checkInteger(CALL, 'firstIndex', firstIndex, 0);
  return tileByTerrain({ ...set, firstIndex }, terrainAt as (x: number, y: number) => Terrain, background);
}
