import { describe } from '../../common/arguments.js';
import type { TiledFiles } from './files.js';
import type { Tileset, TileUse } from './model.js';
import { damaged, integerIn, nodesIn, TiledError, type TiledNode, textIn } from './nodes.js';
import { pathFrom } from './paths.js';
import { imagesOf, MAX_TILES, readTileset } from './tileset.js';

/** The top three bits of a tile's number flip it. The fourth turns a hexagonal tile, and is dropped. */
const FLIP_BITS = 0xe0000000;
export const [FLIP_X, FLIP_Y, FLIP_DIAGONAL] = [0x80000000, 0x40000000, 0x20000000];
export const INDEX_BITS = 0x0fffffff;

/** Tiled counts a tileset's tiles from its image, which may be up to so many times as large as the file says. */
const MOST_GROWTH = 4;

interface ListedTileset {
  readonly firstgid: number;
  readonly node: TiledNode;
  /** Of an external tileset. */
  readonly path?: string;
  tileset?: Tileset;
}

/** What the tile numbers of one map or template stand for. Maps often list tilesets that are gone, so none is read unless used. */
export class TileNumbers {
  readonly #entries: ListedTileset[];

  constructor(
    private readonly files: TiledFiles,
    private readonly file: string,
    tilesets: unknown,
  ) {
    const entries = nodesIn(tilesets).map((node) => ({
      firstgid: integerIn('firstgid', node.firstgid, 1),
      node,
      path: node.source === undefined ? undefined : pathFrom(file, textIn("a tileset's path", node.source)),
    }));
    this.#entries = entries.sort((a, b) => a.firstgid - b.firstgid);
  }

  request(gids: Iterable<number>): void {
    this.files.request([...gids].flatMap((gid) => this.#entryOf(gid)?.path ?? []));
  }

  read(gid: number): TileUse | undefined {
    const entry = this.#entryOf(gid);
    if (!entry) return undefined;
    const tileset = this.#tilesetOf(entry);
    const id = (gid & INDEX_BITS) - entry.firstgid;
    const count = Math.min(MOST_GROWTH * tileset.tilecount || MAX_TILES, MAX_TILES);
    const exists = tileset.image ? id < count : tileset.tiles.get(id)?.image;
    return exists ? { tileset, id, flips: (gid & FLIP_BITS) >>> 0 } : undefined;
  }

  /** The last that begins at or below the number. */
  #entryOf(gid: number): ListedTileset | undefined {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#entries[middle].firstgid <= (gid & INDEX_BITS)) low = middle + 1;
      else high = middle;
    }
    return this.#entries[low - 1];
  }

  #tilesetOf(entry: ListedTileset): Tileset {
    if (entry.tileset) return entry.tileset;
    const tileset = entry.path === undefined ? readTileset(entry.node, this.file) : openTileset(this.files, entry.path);
    if (imagesOf(tileset).length === 0)
      throw new TiledError(
        `uses the tileset ${describe(tileset.name)}, which has no image: choose one for it in Tiled`,
      );
    entry.tileset = tileset;
    return tileset;
  }
}

export function openTileset(files: TiledFiles, path: string): Tileset {
  return files.shared(path, 'tileset', (node) => {
    if (node.source !== undefined) throw damaged('it refers to another tileset, which only a map may do');
    return readTileset(node, path);
  });
}
