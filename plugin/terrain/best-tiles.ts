import { describe, listOf } from '../checks/arguments.js';
import { BandTable } from '../tables/band-table.js';
import type { TerrainSet, TerrainTile } from '../tiled/terrain-sets.js';
import type { TileChoice } from './patterns.js';

/** Of two tiles with as many wrong parts, the one with a hole shows more. One more wrong part still counts for more. */
const WRONG_TERRAIN = 16;
const HOLE = 17;

const nameOf = ({ terrains }: TerrainSet, terrain: number): string | number =>
  terrain === 0 ? 'none' : terrains[terrain - 1] || terrain;

/** The tiles with the fewest wrong parts that bring in no other terrain. */
function nearestTiles(
  { tiles, places }: TerrainSet,
  wanted: readonly number[],
): { best: TerrainTile[]; isExact: boolean } {
  let [best, least]: [TerrainTile[], number] = [[], Number.POSITIVE_INFINITY];
  for (const tile of tiles) {
    const { parts } = tile;
    if (parts.some((part) => part > 0 && !wanted.includes(part))) continue;
    const wrongPlaces = places.filter((place) => parts[place] !== wanted[place]);
    const cost = wrongPlaces.reduce((sum, place) => sum + (parts[place] === 0 ? HOLE : WRONG_TERRAIN), 0);
    if (cost < least) [best, least] = [[], cost];
    if (cost === least) best.push(tile);
  }
  return { best, isExact: least === 0 };
}

/** Tiled paints such a terrain of a mixed set as if it were of a corner set. */
function terrainOnCornersOnly({ type, tiles }: TerrainSet): number | undefined {
  const paintedOn = (isCorner: boolean): number[] =>
    tiles.flatMap(({ parts }) => parts.filter((part, place) => part > 0 && place % 2 === Number(isCorner)));
  const onSides = new Set(paintedOn(false));
  return type === 'mixed' ? paintedOn(true).find((terrain) => !onSides.has(terrain)) : undefined;
}

function missingShapeText(set: TerrainSet, wanted: readonly number[], best: readonly TerrainTile[]): string {
  const shape = listOf(set.places.map((place) => nameOf(set, wanted[place])));
  const ids = best.map(({ id }) => id);
  const fallback =
    ids.length > 1 ? `the tiles ${ids.slice(0, -1).join(', ')} and ${ids.at(-1)} are` : `tile ${ids[0]} is`;
  const outcome = ids.length > 0 ? `${fallback} used instead` : 'such tiles are left alone';
  return `the set ${describe(set.name)} has no tile with ${shape}, clockwise from the top, so ${outcome}`;
}

/**
 * Gives the tile, or the tiles, for the terrains that are wanted on each part. It warns of a shape that the set lacks.
 * `firstAdvice` is added to the first warning.
 */
export function tileChooser(
  set: TerrainSet,
  firstAdvice: string,
): (wanted: readonly number[]) => TileChoice | undefined {
  let hasWarned = false;
  function warn(wanted: readonly number[], best: readonly TerrainTile[]): void {
    const onCorners = terrainOnCornersOnly(set);
    if (onCorners === undefined)
      globalThis.console?.warn(`autotile: ${missingShapeText(set, wanted, best)}${hasWarned ? '' : firstAdvice}`);
    else if (!hasWarned) {
      globalThis.console?.warn(
        `autotile: ${describe(nameOf(set, onCorners))} is painted on corners only, but the set ${describe(set.name)} is mixed, so its tiles will not fit. In Tiled, change the set's Type to Corner, or paint the sides too`,
      );
    }
    hasWarned = true;
  }

  return (wanted) => {
    if (wanted.every((part) => part === 0)) return undefined;
    const { best, isExact } = nearestTiles(set, wanted);
    if (!isExact) warn(wanted, best);
    const bands = best.map(({ id, weight }): [number, number] => [set.firstIndex + id, weight]);
    return bands.length > 1 ? new BandTable(bands) : bands[0]?.[0];
  };
}
