import { badArgument, describe } from '../checks/arguments.js';
import { BandTable } from '../tables/band-table.js';
import type { TileChoice, TileSource } from './patterns.js';
import { listOf, type TerrainSet } from './terrain-set.js';

/** A terrain's name, or its number from 1. `undefined` is none. */
export type Terrain = string | number | undefined;

type TerrainAt = (x: number, y: number) => Terrain;

/** The neighbour beyond each part of a tile, clockwise from the top side. */
const ACROSS = [0, 1, 1, 1, 0, -1, -1, -1];
const DOWN = [-1, -1, 0, 1, 1, 1, 0, -1];

function terrainNumbers({ terrains }: TerrainSet): (terrain: Terrain) => number {
  const numbers = new Map<unknown, number>([
    [undefined, 0],
    [0, 0],
  ]);
  terrains.forEach((name, i) => {
    numbers.set(i + 1, i + 1);
    if (!numbers.has(name)) numbers.set(name, i + 1);
  });
  return (terrain) => {
    const number = numbers.get(terrain);
    if (number !== undefined) return number;
    const expected = `a terrain must be one of ${listOf(terrains)}, its number from 1, or undefined`;
    throw badArgument('autotile', expected, terrain, typeof terrain === 'string' || typeof terrain === 'number');
  };
}

/** None if the set has tiles with empty parts. Otherwise the terrain against which the most shapes have a tile. */
function usualBackground({ tiles, places, terrains }: TerrainSet): number {
  const shapes = [...new Map(tiles.map(({ parts }) => [`${parts}`, parts])).values()];
  const counts = new Array(terrains.length + 1).fill(0);
  for (const parts of shapes) {
    const present = new Set(places.map((place) => parts[place]));
    if (present.has(0)) return 0;
    if (present.size !== 2) continue;
    for (const background of present) {
      // A cell keeps a corner only if it keeps both sides that meet there.
      const isPossible = [1, 3, 5, 7].every(
        (corner) =>
          !parts[corner] ||
          parts[corner] === background ||
          (parts[corner - 1] !== background && parts[(corner + 1) % 8] !== background),
      );
      if (isPossible) counts[background]++;
    }
  }
  // Many sets have every shape both ways round. There, the ground is the terrain whose plain tiles weigh most.
  const plainWeight = (terrain: number): number =>
    tiles.reduce(
      (sum, { parts, weight }) => (places.every((place) => parts[place] === terrain) ? sum + weight : sum),
      0,
    );
  const numbers = terrains.map((_, i) => i + 1);
  return numbers.sort((a, b) => counts[b] - counts[a] || plainWeight(b) - plainWeight(a))[0];
}

/** The tiles with the fewest wrong parts that bring in no other terrain. */
function bestTiles(set: TerrainSet, wanted: readonly number[]): TileChoice | undefined {
  const { places, terrains, firstIndex } = set;
  if (wanted.every((part) => part === 0)) return undefined;
  let [best, fewest]: [[number, number][], number] = [[], Number.POSITIVE_INFINITY];
  for (const { id, parts, weight } of set.tiles) {
    if (parts.some((part) => part > 0 && !wanted.includes(part))) continue;
    // Between two that are as wrong, a hole shows more.
    const wrong = places.reduce((sum, place) => sum + (parts[place] === wanted[place] ? 0 : parts[place] ? 16 : 17), 0);
    if (wrong < fewest) [best, fewest] = [[], wrong];
    if (wrong === fewest) best.push([firstIndex + id, weight]);
  }
  if (fewest > 0) {
    const shape = listOf(
      places.map((place) => (wanted[place] ? terrains[wanted[place] - 1] || wanted[place] : 'none')),
    );
    const outcome = best.length > 0 ? `tile ${best[0][0] - firstIndex} stands in` : 'such tiles are left alone';
    console.warn(
      `autotile: the set ${describe(set.name)} has no tile with ${shape}, clockwise from the top, so ${outcome}`,
    );
  }
  return best.length > 1 ? new BandTable(best) : best[0]?.[0];
}

/** Looks each shape up once. */
function remembering(set: TerrainSet, partsOf: (shape: number) => number[]): (shape: number) => TileChoice | undefined {
  const known = new Map<number, TileChoice | undefined>();
  return (shape) => {
    const tile = known.get(shape);
    if (tile !== undefined || known.has(shape)) return tile;
    return known.set(shape, bestTiles(set, partsOf(shape))).get(shape);
  };
}

export function tileByTerrain(set: TerrainSet, terrainAt: TerrainAt, chosenBackground: Terrain): TileSource {
  const numberOf = terrainNumbers(set);
  const background = chosenBackground === undefined ? usualBackground(set) : numberOf(chosenBackground);

  if (set.type === 'corner') {
    // A shape has a byte for each corner, clockwise from the top right.
    const tileOf = remembering(set, (shape) =>
      ACROSS.map((_, place) => (place % 2 ? (shape >>> (4 * place - 4)) & 0xff : 0)),
    );
    const at = (x: number, y: number): number => numberOf(terrainAt(x, y));
    return (x, y) => tileOf(at(x + 1, y) | (at(x + 1, y + 1) << 8) | (at(x, y + 1) << 16) | (at(x, y) << 24));
  }

  // A shape has a bit for each part that the cell keeps, and the cell's terrain above those.
  const { places } = set;
  const tileOf = remembering(set, (shape) =>
    ACROSS.map((_, place) => (!places.includes(place) ? 0 : (shape >> place) & 1 ? shape >> 8 : background)),
  );
  return (x, y) => {
    const terrain = terrainAt(x, y);
    const own = numberOf(terrain);
    if (own === 0) return undefined;
    let agreeing = 0;
    for (let i = 0; i < places.length && own !== background; i++) {
      const other = terrainAt(x + ACROSS[places[i]], y + DOWN[places[i]]);
      if (other === terrain || numberOf(other) === own) agreeing |= 1 << places[i];
    }
    const sides = agreeing & 0x55;
    const corners = agreeing & (sides << 1) & ((sides >> 1) | (sides << 7));
    return tileOf((own << 8) | sides | corners);
  };
}
