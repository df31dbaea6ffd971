import { describe, listOf } from '../../common/arguments.js';
import { BandTable } from '../../tables/band-table.js';
import type { TerrainSet, TerrainTile } from '../tiled/terrain-sets.js';
import type { TileChoice } from './patterns.js';

/** Of two tiles with as many wrong parts, the one with a hole shows more. One more wrong part still counts for more. */
const WRONG_TERRAIN = 16;
const HOLE = 17;

/** Given only for a tile that covers a wall. */
type ShowsWalls = (tile: TerrainTile) => boolean;

const nameOf = ({ terrains }: TerrainSet, terrain: number): string | number =>
  terrain === 0 ? 'none' : terrains[terrain - 1] || terrain;

/** The tiles with the fewest wrong parts. */
function nearestTiles(tiles: readonly TerrainTile[], { places }: TerrainSet, wanted: readonly number[]): TerrainTile[] {
  let [best, least]: [TerrainTile[], number] = [[], Number.POSITIVE_INFINITY];
  for (const tile of tiles) {
    const { parts } = tile;
    const wrongPlaces = places.filter((place) => parts[place] !== wanted[place]);
    const cost = wrongPlaces.reduce((sum, place) => sum + (parts[place] === 0 ? HOLE : WRONG_TERRAIN), 0);
    if (cost < least) [best, least] = [[], cost];
    if (cost === least) best.push(tile);
  }
  return best;
}

/** The nearest tiles that bring in no other terrain. One that hides a wall is never among them. */
function bestTiles(set: TerrainSet, wanted: readonly number[], showsWalls: ShowsWalls | undefined): TerrainTile[] {
  const fit = showsWalls ? set.tiles.filter(showsWalls) : set.tiles;
  const pure = fit.filter(({ parts }) => parts.every((part) => part === 0 || wanted.includes(part)));
  if (showsWalls && fit.length === 0)
    throw new RangeError(`add.level: the set ${describe(set.name)} has no tile that is all wall. Paint one in Tiled`);
  return nearestTiles(showsWalls && pure.length === 0 ? fit : pure, set, wanted);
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
): (wanted: readonly number[], showsWalls?: ShowsWalls) => TileChoice | undefined {
  const hasPaintedSides = set.tiles.some(({ parts }) => parts.some((part, place) => part > 0 && place % 2 === 0));
  if (set.type === 'mixed' && !hasPaintedSides)
    throw new RangeError(
      `autotile: the set ${describe(set.name)} is mixed, but is painted on corners only. In Tiled, change the set's Type to Corner, or paint the sides too`,
    );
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

  return (wanted, showsWalls) => {
    if (!showsWalls && wanted.every((part) => part === 0)) return undefined;
    const best = bestTiles(set, wanted, showsWalls);
    const isExact = best.length > 0 && set.places.every((place) => best[0].parts[place] === wanted[place]);
    if (!isExact) warn(wanted, best);
    const bands = best.map(({ id, weight }): [number, number] => [set.firstIndex + id, weight]);
    return bands.length > 1 ? new BandTable(bands) : bands[0]?.[0];
  };
}
