import type { TerrainSet } from '../tiled/terrain-sets.js';
import type { TileSource } from './patterns.js';

/** What `fillLayer` needs to know of a source that `autotile` has made from a terrain set. */
export interface SourceOrigin {
  readonly set: TerrainSet;
  /** The same source, counting from another index. It is missing if the game has chosen `firstIndex`. */
  readonly countingFrom?: (firstIndex: number) => TileSource;
}

export const ORIGINS: WeakMap<object, SourceOrigin> = /* @__PURE__ */ new WeakMap();
