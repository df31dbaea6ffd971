import type { Tile, Tileset, TileUse } from '../../../tiles/tiled/model.js';
import { withInherited } from '../../../tiles/tiled/properties.js';
import { imagesOf } from '../../../tiles/tiled/tileset.js';

export interface MergedTileset extends Tileset {
  readonly firstgid: number;
  readonly tiles: Map<number, Tile>;
}

/** One image that is cut or placed in two ways makes two tilesets. */
function identityOf(tileset: Tileset): string {
  const { image, tilewidth, tileheight, margin, spacing, columns, tileoffset, objectalignment } = tileset;
  const images = image
    ? [image, tilewidth, tileheight, margin, spacing, columns]
    : [...tileset.tiles.keys(), ...imagesOf(tileset)];
  return JSON.stringify([images, tileoffset, objectalignment]);
}

function mergeTile(first: Tile | undefined, next: Tile): Tile {
  if (!first) return next;
  return {
    ...first,
    type: first.type ?? next.type,
    animation: first.animation ?? next.animation,
    shapes: first.shapes ?? next.shapes,
    properties: withInherited(first.properties, next.properties),
  };
}

/** Each map may have its own copy of a tileset. Copies with the same image become one, and the first copy wins. */
export class MergedTilesets {
  readonly all: MergedTileset[] = [];
  readonly #bySource: Map<Tileset, MergedTileset> = new Map();

  constructor(uses: readonly TileUse[]) {
    // An old file may not say how many tiles it has.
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
    const tiles = new Map<number, Tile>();
    for (const copy of copies) for (const [id, tile] of copy.tiles) tiles.set(id, mergeTile(tiles.get(id), tile));
    // An image may have grown since some of the maps were saved.
    const largest = copies.reduce((a, b) => (b.tilecount > a.tilecount ? b : a));
    // Phaser finds a tileset by its name.
    const wanted = copies[0].name || 'tileset';
    let name = wanted;
    for (let number = 2; this.all.some((other) => other.name === name); number++) name = `${wanted} ${number}`;
    return { ...largest, name, firstgid, tiles, tilecount: largest.tilecount || count };
  }
}
