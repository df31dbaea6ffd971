import * as Phaser from 'phaser';
import type { LevelView } from 'phaser-twister';

const { LEFT, RIGHT, UP, DOWN } = Phaser.Math.Vector2;
const SCENT = 9; // in steps
const SPEED = 45;

/** A rat that is near enough runs to the neighbouring cell that is nearer to the hero. */
export function chase(
  rat: Phaser.Physics.Arcade.Sprite,
  steps: (x: number, y: number) => number,
  view: LevelView,
): void {
  const { x, y } = view.cellAt(rat);
  const ways = [LEFT, RIGHT, UP, DOWN].map((side) => ({ x: x + side.x, y: y + side.y }));
  const nearer = ways.find((way) => steps(way.x, way.y) < Math.min(SCENT, steps(x, y)));
  if (nearer) rat.scene.physics.moveToObject(rat, view.centreOf(nearer), SPEED);
  else rat.setVelocity(0);
}
