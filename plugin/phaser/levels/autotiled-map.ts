import type * as Phaser from 'phaser';
import { badArgument, checkFunction, checkOptions } from '../../common/arguments.js';
import { clamp } from '../../common/math/clamp.js';
import type { TiledJson } from '../../levels/rooms/types.js';
import type { Level } from '../../levels/types.js';
import { Rng } from '../../random/rng.js';
import { chooseSet } from '../../tiles/autotile/choose-set.js';
import { type Terrain, tileByTerrain } from '../../tiles/autotile/terrain-tiles.js';
import { PLAIN_SETTINGS } from '../../tiles/tiled/layer-settings.js';
import { detached, layerJson, mapJson, tilesetJson } from '../../tiles/tiled/write.js';
import { BuiltMap } from './build-map.js';
import { tilesetCacheOf } from './load-tileset.js';

export interface LevelViewOptions {
  /** Picks among tiles that fit equally well. Nothing is drawn from it, so give each level its own `derive`. */
  rng: Rng;
  /** A key from `this.load.tileset`. */
  tileset: string;
  /** The terrain of a cell of the level: its name, or its number from 1. */
  terrainAt(x: number, y: number): Terrain;
  /** The name of the terrain set; needed when the tileset has several. */
  set?: string;
  /** For an edge or mixed set: what a tile shows where its cell meets another terrain. 0 is none. */
  background?: string | number;
}

const CALL = 'add.level';

/** The terrain of each cell, row by row, and those that only closed cells have. */
function terrainsOf(
  { width, height, isOpen }: Level,
  terrainAt: LevelViewOptions['terrainAt'],
): { terrains: Terrain[]; ofWalls: Terrain[] } {
  const terrains: Terrain[] = [];
  const [open, closed] = [new Set<Terrain>(), new Set<Terrain>()];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const terrain = terrainAt(x, y);
      terrains.push(terrain);
      (isOpen(x, y) ? open : closed).add(terrain);
    }
  }
  return { terrains, ofWalls: [...closed].filter((terrain) => !open.has(terrain)) };
}

/** A map with one layer, `ground`, whose tiles are those that `fillLayer` would take from `autotile`. */
export function autotiledMap(scene: Phaser.Scene, level: Level, options: LevelViewOptions): BuiltMap {
  checkOptions(CALL, options, ['rng', 'tileset', 'terrainAt', 'set', 'background']);
  const { rng, terrainAt, background } = options;
  Rng.streamOf(CALL, rng);
  checkFunction(CALL, 'terrainAt', terrainAt);
  if (typeof options.tileset !== 'string')
    throw badArgument(CALL, 'tileset must be a key from this.load.tileset', options.tileset, false);
  const { tileset, file } = tilesetCacheOf(scene.sys.cache).get(options.tileset);
  const set = { ...chooseSet(file, options.set), firstIndex: 1 };

  const { terrains, ofWalls } = terrainsOf(level, terrainAt);
  // Beyond its edge, the level goes on as it is there.
  const terrainNear = (x: number, y: number): Terrain =>
    terrains[clamp(y, 0, level.height - 1) * level.width + clamp(x, 0, level.width - 1)];
  const tileAt = tileByTerrain(set, terrainNear, background, ofWalls);

  // A corner tile lies between four cells, so it takes one more column and row to cover them all.
  const extra = set.type === 'corner' ? 1 : 0;
  const [width, height] = [level.width + extra, level.height + extra];
  const data: number[] = [];
  for (let y = -extra; y < level.height; y++) {
    for (let x = -extra; x < level.width; x++) {
      const choice = tileAt(x, y) ?? 0;
      data.push(typeof choice === 'number' ? choice : Number(choice.at(rng, x, y)));
    }
  }

  const { tilewidth, tileheight } = tileset;
  const tilecount = tileset.tilecount || set.tiles[set.tiles.length - 1].id + 1;
  const settings = { ...PLAIN_SETTINGS, offsetx: (-extra * tilewidth) / 2, offsety: (-extra * tileheight) / 2 };
  const json: TiledJson = {
    ...mapJson({ width: level.width, height: level.height, tilewidth, tileheight }),
    layers: [{ ...layerJson({ type: 'tilelayer', name: 'ground', settings, properties: [] }), width, height }],
    tilesets: [
      {
        ...detached(tilesetJson({ ...tileset, tilecount }), 'Phaser'),
        name: tileset.name || options.tileset,
        firstgid: set.firstIndex,
      },
    ],
  };
  return new BuiltMap(scene, json, (put) => {
    for (let i = 0; i < data.length; i++) if (data[i] !== 0) put(0, i % width, Math.floor(i / width), data[i]);
  });
}
