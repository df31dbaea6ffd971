import type * as Phaser from 'phaser';
import { Rng } from 'phaser-twister';
import type { FloorKind } from '../rules/floor.js';
import type { Rarity } from '../rules/state.js';
import { PALETTE, SPRITES } from './sprites.js';

export const TILE = 16;

/** The tiles of each tileset, in order. */
export const Tile = { plain: 0, speckled: 1, cracked: 2, mossy: 3, wallTop: 4, wallFace: 5, shadow: 6 } as const;

export const RARITY_COLOURS: Readonly<Record<Rarity, string>> = { common: '#e8d9b5', rare: '#58b4ff', epic: '#d678ff' };

export const THEMES: Readonly<
  Record<FloorKind, Record<'floor' | 'light' | 'dark' | 'moss' | 'top' | 'face' | 'edge', string>>
> = {
  rooms: {
    floor: '#4b4763',
    light: '#57536f',
    dark: '#3c3851',
    moss: '#4f7a5a',
    top: '#221e33',
    face: '#75688a',
    edge: '#9b8db0',
  },
  caves: {
    floor: '#5c4838',
    light: '#6b5542',
    dark: '#4a392d',
    moss: '#4fa396',
    top: '#251b19',
    face: '#876449',
    edge: '#ad8660',
  },
};

type Fill = (colour: string, x: number, y: number, width?: number, height?: number) => void;

function paintTexture(
  scene: Phaser.Scene,
  key: string,
  width: number,
  height: number,
  paint: (fill: Fill) => void,
): void {
  const texture = scene.textures.createCanvas(key, width, height) as Phaser.Textures.CanvasTexture;
  paint((colour, x, y, across = 1, down = 1) => {
    texture.context.fillStyle = colour;
    texture.context.fillRect(x, y, across, down);
  });
  texture.refresh();
}

function paintSprite(scene: Phaser.Scene, key: string, art: string, palette: typeof PALETTE): void {
  const rows = art.trim().split(/\s+/);
  const width = Math.max(...rows.map((row) => row.length));
  const [left, top] = [(TILE - width) >> 1, TILE - 1 - rows.length];
  const pixels = rows.flatMap((row, y) =>
    [...row].flatMap((letter, x) => (letter === '.' ? [] : { letter, x: left + x, y: top + y })),
  );
  paintTexture(scene, key, TILE, TILE, (fill) => {
    for (const { x, y } of pixels) {
      fill(PALETTE.k, x - 1, y, 3, 1);
      fill(PALETTE.k, x, y - 1, 1, 3);
    }
    for (const { letter, x, y } of pixels) fill(palette[letter], x, y);
  });
}

function paintTileset(scene: Phaser.Scene, kind: FloorKind): void {
  const { floor, light, dark, moss, top, face, edge } = THEMES[kind];
  const rng = new Rng(kind);
  paintTexture(scene, kind, TILE * Object.keys(Tile).length, TILE, (fillSheet) => {
    const on =
      (tile: number): Fill =>
      (colour, x, y, width, height) =>
        fillSheet(colour, tile * TILE + x, y, width, height);
    const sprinkle = (tile: number, colour: string, count: number): void => {
      for (let i = 0; i < count; i++) on(tile)(colour, rng.between(1, 12), rng.between(2, 13), rng.between(1, 3), 1);
    };

    for (const tile of [Tile.plain, Tile.speckled, Tile.cracked, Tile.mossy]) {
      on(tile)(kind === 'rooms' ? dark : floor, 0, 0, TILE, TILE);
      on(tile)(floor, 0, 0, TILE - 1, TILE - 1);
      if (kind === 'rooms') on(tile)(light, 0, 0, TILE - 1, 1);
      else sprinkle(tile, dark, 2);
    }
    sprinkle(Tile.speckled, light, 6);
    for (let i = 0; i < 6; i++) on(Tile.cracked)(dark, 4 + i + (i >> 1), 4 + i + rng.below(2), 2, 1);
    sprinkle(Tile.mossy, moss, 7);

    on(Tile.wallTop)(top, 0, 0, TILE, TILE);
    on(Tile.wallFace)(face, 0, 3, TILE, TILE - 3);
    on(Tile.wallFace)(edge, 0, 0, TILE, 3);
    if (kind === 'caves') sprinkle(Tile.wallFace, dark, 12);
    for (let course = 0; kind === 'rooms' && course < 3; course++) {
      on(Tile.wallFace)(dark, 0, 7 + 4 * course, TILE, 1);
      for (const x of [2, 10]) on(Tile.wallFace)(dark, x + 4 * (course % 2), 4 + 4 * course, 1, 3);
    }
    on(Tile.shadow)('#0005', 0, 0, TILE, 3);
  });
}

export function paintTextures(scene: Phaser.Scene): void {
  for (const [name, art] of Object.entries(SPRITES)) {
    if (!name.includes('chest')) paintSprite(scene, name, art, PALETTE);
  }
  for (const [rarity, colour] of Object.entries(RARITY_COLOURS)) {
    const palette = { ...PALETTE, X: colour, x: `${colour}b0` };
    for (const name of ['chest', 'open chest']) paintSprite(scene, `${rarity} ${name}`, SPRITES[name], palette);
  }
  paintTileset(scene, 'rooms');
  paintTileset(scene, 'caves');
  paintTexture(scene, 'spark', 2, 2, (fill) => fill('#fff', 0, 0, 2, 2));
}
