import { describe } from '../../common/arguments.js';
import { damaged, integerIn, nodesIn, numberIn, type TiledNode } from './nodes.js';

export interface TerrainTile {
  readonly id: number;
  /** The terrain of each side and corner, clockwise from the top side. Terrains count from 1, and 0 is none. */
  readonly parts: readonly number[];
  readonly weight: number;
}

export interface TerrainSet {
  readonly name: string;
  readonly type: string;
  /** The tileset's `firstgid`, or 0 if it is in no map. */
  readonly firstIndex: number;
  /** To find it among a layer's tilesets. An old file may not count its tiles. */
  readonly tileset: { readonly name: unknown; readonly tilecount: number };
  readonly terrains: readonly string[];
  /** The places in `parts` that this type of set uses. The others are 0. */
  readonly places: readonly number[];
  readonly tiles: readonly TerrainTile[];
}

/** A set that is not read yet, so that a fault in it does not spoil the others. */
export interface ListedSet {
  readonly name: unknown;
  /** It has the Wang format from before Tiled 1.5, which cannot be read. */
  readonly isOutdated: boolean;
  read(): TerrainSet;
}

const PLACES: Readonly<Record<string, number[]>> = {
  corner: [1, 3, 5, 7],
  edge: [0, 2, 4, 6],
  mixed: [0, 1, 2, 3, 4, 5, 6, 7],
};
const MAX_TERRAINS = 255;

const probabilityOf = (node?: TiledNode): number => numberIn('a probability', node?.probability ?? 1, 0);

function valuesIn(what: string, list: unknown, length: number): unknown[] {
  const values = typeof list === 'string' ? list.split(',') : list;
  if (!Array.isArray(values) || values.length !== length) throw damaged(`${what} is ${describe(list)}`);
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

function readSet(set: TiledNode, tileset: TiledNode): TerrainSet {
  const type = String(set.type ?? 'mixed');
  if (!Object.hasOwn(PLACES, type)) throw damaged(`a set's type is ${describe(type)}`);
  const colors = nodesIn(set.colors);
  integerIn('the number of terrains', colors.length, 0, MAX_TERRAINS);
  const tileById = new Map(nodesIn(tileset.tiles).map((tile) => [Number(tile.id), tile]));

  const tiles = nodesIn(set.wangtiles).map(({ tileid, wangid }) => {
    const id = integerIn("a tile's id", tileid);
    const parts = valuesIn(`the wangid of tile ${id}`, wangid, 8).map((part, place) =>
      PLACES[type].includes(place) ? integerIn(`a terrain of tile ${id}`, part, 0, colors.length) : 0,
    );
    const weight = parts.reduce(
      (product, part) => product * probabilityOf(colors[part - 1]),
      probabilityOf(tileById.get(id)),
    );
    return { id, parts, weight };
  });
  return {
    name: String(set.name),
    type,
    firstIndex: integerIn('firstgid', tileset.firstgid ?? 0),
    tileset: { name: tileset.name, tilecount: Number(tileset.tilecount ?? Number.POSITIVE_INFINITY) },
    terrains: colors.map((color) => String(color.name ?? '')),
    places: PLACES[type],
    tiles,
  };
}

/** The terrain sets of a tileset, or of the tilesets that a map embeds, and the paths of those that it does not. */
export function listTerrainSets(file: TiledNode): { sets: ListedSet[]; external: unknown[] } {
  const tilesets = file.tilesets ? nodesIn(file.tilesets) : [file];
  const sets = tilesets.flatMap((tileset) =>
    [...nodesIn(tileset.wangsets), ...(tileset.terrains ? [setOfOldTerrains(tileset)] : [])].map((set) => ({
      name: set.name,
      isOutdated: !set.colors && !!(set.cornercolors || set.edgecolors),
      read: () => readSet(set, tileset),
    })),
  );
  return { sets, external: tilesets.map(({ source }) => source).filter(Boolean) };
}
