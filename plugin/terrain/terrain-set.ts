import { describe, isRecord } from '../checks/arguments.js';
import { readTiledFile, type TiledNode, unreadable } from './tiled-file.js';

export interface TerrainTile {
  readonly id: number;
  /** The terrain of each side and corner, clockwise from the top side. Terrains count from 1, and 0 is none. */
  readonly parts: readonly number[];
  readonly weight: number;
}

export interface TerrainSet {
  readonly name: string;
  readonly type: string;
  readonly firstIndex: number;
  readonly terrains: readonly string[];
  /** The places in `parts` that this type of set uses. The others are 0. */
  readonly places: readonly number[];
  readonly tiles: readonly TerrainTile[];
}

const PLACES: Readonly<Record<string, number[]>> = {
  corner: [1, 3, 5, 7],
  edge: [0, 2, 4, 6],
  mixed: [0, 1, 2, 3, 4, 5, 6, 7],
};
const MAX_TERRAINS = 255;
const MAX_TILES = 100_000;

export const listOf = (names: readonly unknown[]): string => names.map(describe).join(', ');

function numberIn(what: string, value: unknown, max: number = 2 ** 31, isWhole: boolean = true): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : (value as number);
  if (typeof number === 'number' && number >= 0 && number <= max && (!isWhole || number % 1 === 0)) return number;
  throw unreadable(`${what} is ${describe(value)}`);
}

const probabilityOf = (node?: TiledNode): number => numberIn('a probability', node?.probability ?? 1, 1e9, false);

/** Tiled 1.0 keeps tiles in an object, by id. */
function nodesIn(list: unknown = []): TiledNode[] {
  const nodes = isRecord(list) ? Object.entries(list).map(([id, node]) => ({ id, ...(node as object) })) : list;
  if (!Array.isArray(nodes) || !nodes.every(isRecord)) throw unreadable(`${describe(list)} is no list of objects`);
  if (nodes.length > MAX_TILES) throw new RangeError(`autotile: the file is too large, at over ${MAX_TILES} tiles`);
  return nodes;
}

function valuesIn(what: string, list: unknown, length: number): unknown[] {
  const values = typeof list === 'string' ? list.split(',') : list;
  if (!Array.isArray(values) || values.length !== length) throw unreadable(`${what} is ${describe(list)}`);
  return values;
}

/** The terrains of Tiled before 1.5, as the set that a newer Tiled makes of them. */
function setOfOldTerrains({ terrains, tiles }: TiledNode): TiledNode {
  const wangtiles = nodesIn(tiles).flatMap(({ id, terrain }) => {
    if (terrain === undefined) return [];
    const [topLeft, topRight, bottomLeft, bottomRight] = valuesIn("a tile's terrain", terrain, 4).map((corner) =>
      corner === '' ? 0 : Number(corner) + 1,
    );
    return { tileid: id, wangid: [0, topRight, 0, bottomRight, 0, bottomLeft, 0, topLeft] };
  });
  return { name: 'Terrains', type: 'corner', colors: terrains, wangtiles };
}

const isOutdated = (set: TiledNode): boolean => !set.colors && !!(set.cornercolors || set.edgecolors);

function chooseSet(file: TiledNode, name: string | undefined): [TiledNode, TiledNode] {
  const tilesets = file.tilesets ? nodesIn(file.tilesets) : [file];
  const all = tilesets.flatMap((tileset) =>
    [...nodesIn(tileset.wangsets), ...(tileset.terrains ? [setOfOldTerrains(tileset)] : [])].map(
      (set): [TiledNode, TiledNode] => [set, tileset],
    ),
  );
  const named = all.filter(([set]) => name === undefined || set.name === name);
  const usable = named.filter(([set]) => !isOutdated(set));
  if (usable.length === 1) return usable[0];

  const names = `The sets are ${listOf(all.map(([set]) => set.name))}`;
  const external = tilesets.find(({ source }) => source)?.source;
  let cause = all.length > 0 ? `there is no set ${describe(name)}. ${names}` : 'the file holds no terrain set';
  if (external)
    cause += `. The tileset ${describe(external)} is another file: pass that, with firstIndex, or embed it in the map`;
  if (named.length > 0)
    cause = `the set ${describe(named[0][0].name)} has a format from before Tiled 1.5: save the file in a newer Tiled`;
  if (usable.length > 1)
    cause =
      name === undefined
        ? `choose one with the option set. ${names}`
        : `several sets are named ${describe(name)}: rename one in Tiled`;
  throw new RangeError(`autotile: ${cause}`);
}

export function readTerrainSet(given: unknown, name: string | undefined): TerrainSet {
  const file = readTiledFile(given);
  if (file.orientation === 'hexagonal' || file.orientation === 'staggered')
    throw new RangeError(
      `autotile: a ${file.orientation} map has other neighbours: pass an orthogonal or isometric one`,
    );
  const [set, tileset] = chooseSet(file, name);
  const type = String(set.type ?? 'mixed');
  if (!Object.hasOwn(PLACES, type)) throw unreadable(`a set's type is ${describe(type)}`);
  const colors = nodesIn(set.colors);
  numberIn('the number of terrains', colors.length, MAX_TERRAINS);
  const tileById = new Map(nodesIn(tileset.tiles).map((tile) => [Number(tile.id), tile]));

  const tiles = nodesIn(set.wangtiles).map(({ tileid, wangid }) => {
    const id = numberIn("a tile's id", tileid);
    const parts = valuesIn(`the wangid of tile ${id}`, wangid, 8).map((part, place) =>
      PLACES[type].includes(place) ? numberIn(`a terrain of tile ${id}`, part, colors.length) : 0,
    );
    const weight = parts.reduce(
      (product, part) => product * probabilityOf(colors[part - 1]),
      probabilityOf(tileById.get(id)),
    );
    return { id, parts, weight };
  });
  const placeable = tiles.filter(({ parts, weight }) => weight > 0 && parts.some((part) => part > 0));
  if (placeable.length === 0) throw new RangeError(`autotile: the set ${describe(set.name)} has no tiles to place`);
  return {
    name: String(set.name),
    type,
    firstIndex: numberIn('firstgid', tileset.firstgid ?? 0),
    terrains: colors.map((color) => String(color.name ?? '')),
    places: PLACES[type],
    // By id, so that the order in the file decides no pick.
    tiles: placeable.sort((a, b) => a.id - b.id),
  };
}
