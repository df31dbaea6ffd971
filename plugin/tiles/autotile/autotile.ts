import { badArgument, checkFunction, checkInteger, checkOptions } from '../../common/arguments.js';
import { chooseSet } from './choose-set.js';
import { ORIGINS, type TilePatterns, type TileSource, tileByPatterns } from './patterns.js';
import { type Terrain, tileByTerrain } from './terrain-tiles.js';

export interface AutotileOptions {
  /** The name of the terrain set; needed when the file has several. */
  set?: string;
  /** For an edge or mixed set: what a tile shows where its cell meets another terrain. 0 is none. */
  background?: string | number;
  /**
   * The index of the tileset's first tile. By default, `fillLayer` takes that from its layer. If you call the source
   * yourself, it is the map's `firstgid`, or 0 for a bare tileset.
   */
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
  const set = chooseSet(tiles, options.set);
  const { firstIndex = set.firstIndex, background } = options;
  checkInteger(CALL, 'firstIndex', firstIndex, 0);

  // Each is kept, so that filling many chunks warns of a missing shape only once.
  const sources = new Map<number, TileSource>();
  function countingFrom(first: number): TileSource {
    const source =
      sources.get(first) ?? tileByTerrain({ ...set, firstIndex: first }, terrainAt as () => Terrain, background);
    sources.set(first, source);
    return source;
  }
  ORIGINS.set(countingFrom(firstIndex), options.firstIndex === undefined ? { set, countingFrom } : { set });
  return countingFrom(firstIndex);
}
