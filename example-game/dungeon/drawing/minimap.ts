import type { Point } from 'phaser-twister';
import type { Layout } from '../rules/floor.js';
import { pointAt } from '../rules/grid.js';
import type { State } from '../rules/state.js';
import { hasSeen } from '../rules/world.js';
import { RARITY_COLOURS } from './textures.js';

/** One pixel a tile. The stairs show from the start, so that the player knows which way to head. */
export function drawMinimap(canvas: HTMLCanvasElement, state: State, { ground, stairs }: Layout): void {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const dot = ({ x, y }: Point, colour: string): void => {
    context.fillStyle = colour;
    context.fillRect(x, y, 1, 1);
  };
  context.clearRect(0, 0, canvas.width, canvas.height);
  ground.forEach((isGround, index) => {
    if (isGround && hasSeen(state, pointAt(index))) dot(pointAt(index), '#4b4763');
  });
  for (const chest of state.chests)
    if (!chest.isOpen && hasSeen(state, chest)) dot(chest, RARITY_COLOURS[chest.rarity]);
  dot(stairs, '#ffd166');
  dot(state.hero, '#7fdc6a');
}
