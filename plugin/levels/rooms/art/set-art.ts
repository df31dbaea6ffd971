import type { TiledMap, TileUse } from '../../../tiles/tiled/model.js';
import { imagesOf } from '../../../tiles/tiled/tileset.js';
import type { TiledSource } from '../set/draft.js';
import { isUsable, type Template } from '../set/template.js';
import { type MergedLayer, MergedLayers } from './merge-layers.js';
import { MergedTilesets } from './merge-tilesets.js';
import { moveTiles } from './moved-art.js';
import { hasLargeTiles, obstaclesOf } from './obstacles.js';
import { RoomTiles, type TilesOfRoom } from './room-tiles.js';

function tilesOf({ tiles, layers }: TiledMap): TileUse[] {
  const objects = layers.flatMap((layer) => (layer.type === 'objectgroup' ? layer.objects : []));
  const inOrder = [...tiles].sort(([a], [b]) => a - b).map(([, use]) => use);
  return [...inOrder, ...objects.flatMap(({ tile }) => tile ?? [])];
}

const imagesOfLayers = ({ layers }: TiledMap): string[] =>
  layers.flatMap((layer) => (layer.type === 'imagelayer' && layer.settings.visible ? layer.image : []));

/** The layers and tilesets of a set's drawn rooms, merged. Every level of the set has all of them. */
export class SetArt {
  /** The first room's, which gives the level its tile size and background. */
  readonly map: TiledMap | undefined;
  readonly tilesets: MergedTilesets;
  readonly merged: MergedLayers = new MergedLayers();
  /** From the bottom up. */
  readonly layers: readonly MergedLayer[];
  readonly tileLayers: readonly MergedLayer[];
  readonly renderOrder: string;
  /** Why `add.level` would not look as Tiled does. */
  readonly obstacles: readonly string[];
  /** Those of tilesets and of visible image layers. */
  readonly images: readonly string[];
  readonly #tiles: Map<Template, TilesOfRoom> = new Map();

  constructor(readonly templates: readonly Template[]) {
    const maps = templates.flatMap(({ tiled }) => tiled?.map ?? []);
    for (const { name, tiled } of templates) if (tiled) this.merged.add(name, tiled.map);
    this.map = maps[0];
    this.tilesets = new MergedTilesets(maps.flatMap(tilesOf));
    this.layers = this.merged.inOrder();
    this.tileLayers = this.layers.filter(({ type }) => type === 'tilelayer');
    this.renderOrder = (maps.find(hasLargeTiles) ?? this.map)?.renderorder ?? '';
    this.obstacles = obstaclesOf(templates.filter(isUsable), this.renderOrder);
    this.images = [...this.tilesets.all.flatMap(imagesOf), ...maps.flatMap(imagesOfLayers)];
  }

  get warnings(): readonly string[] {
    return [...this.merged.warnings, ...this.obstacles];
  }

  /** For a room that has a map. */
  tilesOf(template: Template): TilesOfRoom {
    const { drawn } = template;
    const tiles =
      this.#tiles.get(template) ?? (drawn ? moveTiles(this.tilesOf(drawn), template) : this.#readTiles(template));
    this.#tiles.set(template, tiles);
    return tiles;
  }

  #readTiles(template: Template): RoomTiles {
    const tiled = template.tiled as TiledSource;
    return new RoomTiles(template, tiled, {
      layerOf: (layer) => this.tileLayers.indexOf(this.merged.of(layer)),
      gidOf: (gid) => {
        const use = tiled.map.tiles.get(gid);
        return use ? this.tilesets.gidOf(use) : 0;
      },
    });
  }
}
