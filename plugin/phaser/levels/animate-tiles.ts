import type * as Phaser from 'phaser';
import type { Properties } from '../../levels/rooms/types.js';

type Tileset = Phaser.Tilemaps.Tileset;

/** What shows each frame, and for how many milliseconds. */
type Animation = readonly { readonly duration: number; show(): void }[];

/** Only Phaser 4 animates tiles, and only those of one image in WebGL. This changes what a tile shows, and not its index. */
function animationsOf(sheet: Properties, tileset: Tileset, imageAt: (gid: number) => Tileset['image']): Animation[] {
  const animation = (frames: Properties[], showing: (id: number) => () => void): Animation =>
    frames.map(({ tileid, duration }) => ({ duration, show: showing(tileid) }));
  if (sheet.frames)
    return [
      animation(sheet.frames, (id) => {
        const image = imageAt(sheet.firstgid + id);
        return () => image && tileset.image !== image && tileset.setImage(image);
      }),
    ];
  if ('getAnimatedTileId' in (tileset as object) && tileset.glTexture) return [];
  const corners = [...tileset.texCoordinates];
  return (sheet.tiles ?? [])
    .filter((tile: Properties) => tile.animation)
    .map((tile: Properties) =>
      animation(tile.animation, (id) => () => {
        tileset.texCoordinates[tile.id] = corners[id] ?? corners[tile.id];
      }),
    );
}

function showFrameAt(frames: Animation, time: number): void {
  let left = time % frames.reduce((sum, { duration }) => sum + duration, 0);
  const current = frames.find(({ duration }) => {
    left -= duration;
    return left < 0;
  });
  current?.show();
}

/** Until the map or its scene ends. `sheets` are those that the map's tilesets were made from. */
export function animateTiles(
  { scene, tilesets, layers }: Phaser.Tilemaps.Tilemap,
  sheets: readonly Properties[],
): void {
  const images = new Map(tilesets.map(({ firstgid, image }) => [firstgid, image]));
  const animations = sheets.flatMap((sheet, i) => animationsOf(sheet, tilesets[i], (gid) => images.get(gid) ?? null));
  if (animations.length === 0 || layers.length === 0) return;
  let time = 0;
  const update = (_now: number, delta: number): void => {
    time += delta;
    for (const frames of animations) showFrameAt(frames, time);
  };
  update(0, 0);
  const { events } = scene.sys;
  events.on('update', update);
  layers[0].tilemapLayer.once('destroy', () => events.off('update', update));
}
