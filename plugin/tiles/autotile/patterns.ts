import { badArgument } from '../../common/arguments.js';
import { BandTable } from '../../tables/band-table.js';
import type { TerrainSet } from '../tiled/terrain-sets.js';

/** A tile's index, or a table of indexes to pick from. */
export type TileChoice = number | BandTable<number> | BandTable<`${number}`>;

/** What belongs at a place in the world, or `undefined` to leave the tile there alone. */
export type TileSource = (x: number, y: number) => TileChoice | undefined;

export type TilePatterns = readonly (readonly [string, TileChoice])[];

const CALL = 'autotile';

/** A bit for each of the nine cells, row by row. */
function readPattern(pair: TilePatterns[number]): { cares: number; needs: number; tile: TileChoice } {
  if (!Array.isArray(pair) || pair.length !== 2) throw badArgument(CALL, 'pass [pattern, tile] pairs', pair, false);
  const [pattern, tile] = pair;
  if (typeof pattern !== 'string' || !/^\s*([#.?]{3}\s+){2}[#.?]{3}\s*$/.test(pattern))
    throw badArgument(
      CALL,
      "a pattern is three rows of #, . and ?, such as '??? ?#? ?.?'",
      pattern,
      typeof pattern === 'string',
    );
  if (!(tile instanceof BandTable || (Number.isInteger(tile) && tile >= -1)))
    throw badArgument(CALL, 'a tile must be an index or a BandTable', tile);
  const cells = [...pattern.replace(/\s/g, '')];
  const bitsOf = (letters: string): number => cells.reduce((bits, cell, i) => bits | (+letters.includes(cell) << i), 0);
  return { cares: bitsOf('#.'), needs: bitsOf('#'), tile };
}

export function tileByPatterns(pairs: TilePatterns, isTerrain: (x: number, y: number) => unknown): TileSource {
  const patterns = pairs.map(readPattern);
  const tileByShape = Array.from(
    { length: 512 },
    (_, shape) => patterns.find(({ cares, needs }) => (shape & cares) === needs)?.tile,
  );
  const asked = patterns.reduce((bits, { cares }) => bits | cares, 0);
  return (x, y) => {
    let shape = 0;
    for (let row = y - 1, bit = 1; row <= y + 1; row++) {
      for (let column = x - 1; column <= x + 1; column++, bit <<= 1)
        if (asked & bit && isTerrain(column, row)) shape |= bit;
    }
    return tileByShape[shape];
  };
}

/** What `fillLayer` needs to know of a source that `autotile` has made from a terrain set. */
export interface SourceOrigin {
  readonly set: TerrainSet;
  /** The same source, counting from another index. It is missing if the game has chosen `firstIndex`. */
  readonly countingFrom?: (firstIndex: number) => TileSource;
}

export const ORIGINS: WeakMap<object, SourceOrigin> = /* @__PURE__ */ new WeakMap();
