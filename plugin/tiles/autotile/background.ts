import type { TerrainSet, TerrainTile } from '../tiled/terrain-sets.js';

const CORNERS = [1, 3, 5, 7];

/** The first tile that has a part with no terrain. */
export const tileWithHole = ({ tiles, places }: TerrainSet): TerrainTile | undefined =>
  tiles.find(({ parts }) => places.some((place) => parts[place] === 0));

/** A cell keeps a corner only if it keeps both sides that meet there. */
function canLieOn(background: number, parts: readonly number[]): boolean {
  const isKept = (place: number): boolean => parts[place % 8] !== background;
  return CORNERS.every(
    (corner) => parts[corner] === 0 || !isKept(corner) || (isKept(corner - 1) && isKept(corner + 1)),
  );
}

/** None if the set has tiles with empty parts. Otherwise the terrain against which the most shapes have a tile. */
export function usualBackground(set: TerrainSet): number {
  if (tileWithHole(set)) return 0;
  const { tiles, places, terrains } = set;
  const shapes = new Map(tiles.map(({ parts }) => [`${parts}`, parts]));
  const counts = new Array(terrains.length + 1).fill(0);
  for (const parts of shapes.values()) {
    const present = new Set(places.map((place) => parts[place]));
    if (present.size === 2) for (const background of present) if (canLieOn(background, parts)) counts[background]++;
  }
  // Many sets have every shape both ways round. There, the ground is the terrain whose plain tiles weigh most.
  const plainWeight = (terrain: number): number =>
    tiles
      .filter(({ parts }) => places.every((place) => parts[place] === terrain))
      .reduce((sum, { weight }) => sum + weight, 0);
  const numbers = terrains.map((_, i) => i + 1);
  return numbers.sort((a, b) => counts[b] - counts[a] || plainWeight(b) - plainWeight(a))[0];
}
