import type { Tileset, TileUse } from '../../../tiles/tiled/model.js';

export interface MergedTileset extends Tileset {
  readonly firstgid: number;
}

/** One image that is cut, placed or described in two ways makes two tilesets. */
function identityOf(tileset: Tileset): string {
  const { image, tilewidth, tileheight, margin, spacing, columns, tiles } = tileset;
  const { transparentcolor, tileoffset, objectalignment, tilerendersize, fillmode } = tileset;
  const cut = image && [image, tilewidth, tileheight, margin, spacing, columns];
  const looks = [transparentcolor, tileoffset, objectalignment, tilerendersize, fillmode];
  return JSON.stringify([cut, looks, [...tiles.values()]]);
}

/** Each map may have its own copy of a tileset. Copies that say the same become one. */
export class MergedTilesets {
  readonly all: MergedTileset[] = [];
  readonly #bySource: Map<Tileset, MergedTileset> = new Map();

  constructor(uses: readonly TileUse[]) {
    // An old file may not say how many tiles it has, or may say too few.
    const leastCounts = new Map<Tileset, number>();
    for (const { tileset, id } of uses)
      leastCounts.set(tileset, Math.max(id + 1, leastCounts.get(tileset) ?? tileset.tilecount));
    const copiesByIdentity = new Map<string, Tileset[]>();
    for (const tileset of leastCounts.keys()) {
      const identity = identityOf(tileset);
      copiesByIdentity.set(identity, [...(copiesByIdentity.get(identity) ?? []), tileset]);
    }
    let firstgid = 1;
    for (const copies of copiesByIdentity.values()) {
      const count = Math.max(...copies.map((copy) => leastCounts.get(copy) ?? 0));
      const merged = this.#merge(copies, firstgid, count);
      this.all.push(merged);
      for (const copy of copies) this.#bySource.set(copy, merged);
      firstgid += [...merged.tiles.keys()].reduce((most, id) => Math.max(most, id + 1), count);
    }
  }

  gidOf({ tileset, id, flips }: TileUse): number {
    return (this.#bySource.get(tileset) as MergedTileset).firstgid + id + flips;
  }

  #merge(copies: readonly Tileset[], firstgid: number, count: number): MergedTileset {
    // An image may have grown since some of the maps were saved.
    const largest = copies.reduce((a, b) => (b.tilecount > a.tilecount ? b : a));
    // Phaser finds a tileset by its name.
    const wanted = copies[0].name || 'tileset';
    let name = wanted;
    for (let number = 2; this.all.some((other) => other.name === name); number++) name = `${wanted} ${number}`;
    return { ...largest, name, firstgid, tilecount: largest.image ? count : largest.tilecount };
  }
}
