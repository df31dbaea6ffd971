import type * as Phaser from 'phaser';
import type { SetArt } from '../../levels/rooms/art/set-art.js';
import { placeText, RoomError } from '../../levels/rooms/set/problems.js';
import type { TileUse } from '../../tiles/tiled/model.js';
import { tilesAlong } from '../../tiles/tiled/tileset.js';
import { loadedKeyOf } from './sheets.js';

function isInImage(textures: Phaser.Textures.TextureManager, { tileset, id }: TileUse): boolean {
  const { tilewidth, tileheight, margin, spacing } = tileset;
  const { width, height } = textures.get(loadedKeyOf(textures, tileset)).get('__BASE');
  return id < tilesAlong(width, tilewidth, margin, spacing) * tilesAlong(height, tileheight, margin, spacing);
}

/** It looks at the whole set, so that it does not fail on some seeds only. */
export function checkArt(textures: Phaser.Textures.TextureManager, { obstacles, templates }: SetArt): void {
  const problems = [...obstacles];
  for (const { name, tiled } of templates) {
    for (const layer of tiled?.map.layers ?? [])
      if (layer.type === 'imagelayer' && layer.settings.visible) loadedKeyOf(textures, layer);
    for (const [use, place] of tiled?.unsureTiles ?? [])
      if (!isInImage(textures, use)) problems.push(`${placeText(name)}: ${place}, which is in none of the tilesets`);
  }
  if (problems.length > 0) throw new RoomError(problems);
}
