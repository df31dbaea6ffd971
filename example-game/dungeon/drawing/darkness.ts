import * as Phaser from 'phaser';
import type { Point } from 'phaser-twister';
import { HEIGHT, WIDTH } from '../rules/grid.js';
import type { State } from '../rules/state.js';
import { hasSeen, SIGHT } from '../rules/world.js';
import { TILE } from './textures.js';

const KEY = 'darkness';
const REMEMBERED = 0.62;

// A dark border, as smoothing blends each edge of a texture with the opposite one.
const COLUMNS = WIDTH + 2;
const ROWS = HEIGHT + 2;

/** Torchlight and the unexplored dark: one pixel a tile, stretched smoothly over the floor. */
export class Darkness {
  private readonly texture: Phaser.Textures.CanvasTexture;

  constructor(scene: Phaser.Scene, depth: number) {
    if (!scene.textures.exists(KEY)) scene.textures.createCanvas(KEY, COLUMNS, ROWS);
    this.texture = scene.textures.get(KEY) as Phaser.Textures.CanvasTexture;
    scene.add.image(-TILE, -TILE, KEY).setOrigin(0).setScale(TILE).setDepth(depth);
  }

  draw(state: State, torch: Point): void {
    const { imageData, context } = this.texture;
    for (let i = 0; i < COLUMNS * ROWS; i++) {
      const tile = { x: (i % COLUMNS) - 1, y: Math.floor(i / COLUMNS) - 1 };
      const reach = Phaser.Math.Distance.BetweenPoints(tile, torch) / SIGHT;
      const shade = hasSeen(state, tile) ? REMEMBERED * Math.min(1, reach * reach) : 1;
      imageData.data.set([12, 10, 22, 255 * shade], 4 * i);
    }
    context.putImageData(imageData, 0, 0);
    // Uploading puts the game's pixel-art filter back.
    this.texture.refresh().setFilter(Phaser.Textures.FilterMode.LINEAR);
  }
}
