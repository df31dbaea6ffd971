import { badArgument, listOf } from '../../common/arguments.js';
import type { TerrainSet } from '../tiled/terrain-sets.js';
import { tileWithHole, usualBackground } from './background.js';
import { tileChooser } from './best-tiles.js';
import type { TileChoice, TileSource } from './patterns.js';

/** A terrain's name, or its number from 1. `undefined` is none. */
export type Terrain = string | number | undefined;

type TerrainAt = (x: number, y: number) => Terrain;

/** The neighbour beyond each part of a tile, clockwise from the top side. */
const ACROSS = [0, 1, 1, 1, 0, -1, -1, -1];
const DOWN = [-1, -1, 0, 1, 1, 1, 0, -1];
const PARTS = 8;
const SIDE_BITS = 0b01010101;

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

type TileOfShape = (shape: number) => TileChoice | undefined;

/** Looks each shape up once. */
function remembering(tileOf: TileOfShape): TileOfShape {
  const known = new Map<number, TileChoice | undefined>();
  return (shape) => {
    const tile = known.get(shape);
    if (tile !== undefined || known.has(shape)) return tile;
    return known.set(shape, tileOf(shape)).get(shape);
  };
}

/** A tile lies between four cells, and shows each on one corner. */
function tileByCorners(set: TerrainSet, numberAt: (x: number, y: number) => number, walls: Set<number>): TileSource {
  const tileFor = tileChooser(set, '');
  // A shape has a byte for each corner, clockwise from the top right.
  const cornerOf = (shape: number, corner: number): number => (shape >>> (8 * corner)) & 0xff;
  const tileOf = remembering((shape) => {
    const wanted = [0, 1, 2, 3].flatMap((corner) => [0, cornerOf(shape, corner)]);
    const onWalls = wanted.flatMap((part, place) => (walls.has(part) ? place : []));
    return tileFor(
      wanted,
      onWalls.length > 0 ? ({ parts }) => onWalls.every((place) => walls.has(parts[place])) : undefined,
    );
  });
  return (x, y) =>
    tileOf(numberAt(x + 1, y) | (numberAt(x + 1, y + 1) << 8) | (numberAt(x, y + 1) << 16) | (numberAt(x, y) << 24));
}

/** One unpainted part is enough to change the guess, and with it most of the tiles. */
function adviceOnBackground(set: TerrainSet): string {
  const tile = tileWithHole(set);
  if (!tile || set.terrains.length < 2) return '';
  return `. The background was taken to be none, because tile ${tile.id} has an unpainted part: paint it, or pass the option background`;
}

/** A tile always shows the terrains in `wallTerrains`, whatever shapes the set lacks. */
export function tileByTerrain(
  set: TerrainSet,
  terrainAt: TerrainAt,
  chosenBackground: Terrain,
  wallTerrains: Iterable<Terrain> = [],
): TileSource {
  const numberOf = terrainNumbers(set);
  const walls = new Set(Array.from(wallTerrains, numberOf).filter((terrain) => terrain > 0));
  const isGuessed = chosenBackground === undefined;
  const background = isGuessed ? usualBackground(set) : numberOf(chosenBackground);
  if (set.type === 'corner') return tileByCorners(set, (x, y) => numberOf(terrainAt(x, y)), walls);

  // A shape has a bit for each part that the cell keeps, and the cell's terrain above those.
  const { places } = set;
  const tileFor = tileChooser(set, isGuessed ? adviceOnBackground(set) : '');
  const partOf = (shape: number, place: number): number => ((shape >> place) & 1 ? shape >> PARTS : background);
  const tileOf = remembering((shape) => {
    const own = shape >> PARTS;
    const wanted = ACROSS.map((_, place) => (places.includes(place) ? partOf(shape, place) : 0));
    return tileFor(wanted, walls.has(own) ? ({ parts }) => parts.includes(own) : undefined);
  });
  return (x, y) => {
    const terrain = terrainAt(x, y);
    const own = numberOf(terrain);
    if (own === 0) return undefined;
    let agreeing = 0;
    for (let i = 0; i < places.length && own !== background; i++) {
      const other = terrainAt(x + ACROSS[places[i]], y + DOWN[places[i]]);
      if (other === terrain || numberOf(other) === own) agreeing |= 1 << places[i];
    }
    const sides = agreeing & SIDE_BITS;
    // A corner is kept only between two sides that are. The side after the last corner is the first.
    const sideBefore = sides << 1;
    const sideAfter = (sides >> 1) | (sides << (PARTS - 1));
    return tileOf((own << PARTS) | sides | (agreeing & sideBefore & sideAfter));
  };
}
