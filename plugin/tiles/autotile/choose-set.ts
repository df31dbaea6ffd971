import { badArgument, describe, isRecord, listOf } from '../../common/arguments.js';
import { TiledError, type TiledNode } from '../tiled/nodes.js';
import { parseTiled } from '../tiled/parse.js';
import { type ListedSet, listTerrainSets, type TerrainSet } from '../tiled/terrain-sets.js';

const refusal = (cause: string): Error => new RangeError(`autotile: ${cause}`);

function openFile(given: unknown): TiledNode {
  if (typeof given === 'string' && /^[^<{[]{1,200}$/.test(given))
    throw refusal(`${describe(given)} looks like a key: pass the file from the cache, such as this.cache.xml.get(key)`);
  const file = parseTiled(given);
  // Phaser's Tileset and Tilemap have dropped the terrain sets.
  if (!isRecord(file) || file.getTileProperties || file.addTilesetImage) {
    const expected =
      'pass patterns or the Tiled file itself, such as this.cache.tilemap.get(key), and not a Phaser Tileset or Tilemap';
    throw badArgument('autotile', expected, file, false);
  }
  if (file.orientation === 'hexagonal' || file.orientation === 'staggered')
    throw refusal(`a ${file.orientation} map has other neighbours: pass an orthogonal or isometric one`);
  return file;
}

function findSet(file: TiledNode, name: string | undefined): ListedSet {
  const { sets, external } = listTerrainSets(file);
  const named = sets.filter((set) => name === undefined || set.name === name);
  const usable = named.filter((set) => !set.isOutdated);
  if (usable.length === 1) return usable[0];

  const names = `The sets are ${listOf(sets.map((set) => set.name))}`;
  if (usable.length > 1 && name === undefined) throw refusal(`choose one with the option set. ${names}`);
  if (usable.length > 1) throw refusal(`several sets are named ${describe(name)}: rename one in Tiled`);
  if (named.length > 0) {
    throw refusal(
      `the set ${describe(named[0].name)} has a format from before Tiled 1.5: save the file in a newer Tiled`,
    );
  }
  const cause = sets.length > 0 ? `there is no set ${describe(name)}. ${names}` : 'the file holds no terrain set';
  if (external.length === 0) throw refusal(cause);
  throw refusal(
    `${cause}. The tileset ${describe(external[0])} is another file: pass that, with firstIndex, or embed it in the map`,
  );
}

/** The set of that name, or the file's only set, with just the tiles that can be placed. */
export function chooseSet(given: unknown, name: string | undefined): TerrainSet {
  if (name !== undefined && typeof name !== 'string') throw badArgument('autotile', 'set must be a name', name, false);
  try {
    const set = findSet(openFile(given), name).read();
    const placeable = set.tiles.filter(({ parts, weight }) => weight > 0 && parts.some((part) => part > 0));
    if (placeable.length === 0) throw refusal(`the set ${describe(set.name)} has no tiles to place`);
    // By id, so that the order in the file decides no pick.
    return { ...set, tiles: placeable.sort((a, b) => a.id - b.id) };
  } catch (error) {
    throw error instanceof TiledError ? refusal(error.message) : error;
  }
}
