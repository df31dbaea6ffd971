import type { Level, Point } from 'phaser-twister';
import { surroundings, WIDTH } from '../rules/grid.js';
import type { State } from '../rules/state.js';
import { hasSeen } from '../rules/world.js';
import { RARITY_COLOURS } from './textures.js';

/** One pixel a tile. The next key, or else the stairs, always shows, so that the player knows which way to head. */
export function drawMinimap(canvas: HTMLCanvasElement, state: State, level: Level): void {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const dot = ({ x, y }: Point, colour: string): void => {
    context.fillStyle = colour;
    context.fillRect(x, y, 1, 1);
  };
  context.clearRect(0, 0, canvas.width, canvas.height);
  for (const tile of surroundings(level.start, WIDTH))
    if (level.isOpen(tile.x, tile.y) && hasSeen(state, tile)) dot(tile, '#4b4763');
  for (const { cells } of level.locks.slice(state.doorsOpened)) if (hasSeen(state, cells[0])) dot(cells[0], '#ef4b5a');
  for (const chest of state.chests)
    if (!chest.isOpen && hasSeen(state, chest)) dot(chest, RARITY_COLOURS[chest.rarity]);
  dot(level.locks.at(state.keysFound)?.key ?? level.exit, '#ffd166');
  dot(state.hero, '#7fdc6a');
}
