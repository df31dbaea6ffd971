import type { Rng } from 'phaser-twister/core';
import { type Ground, HEIGHT, pointAt, stepsFrom, WIDTH } from './grid.js';

const SMOOTHINGS = 4;
const FEWEST_TILES = 350;
const AROUND = [-WIDTH, 0, WIDTH].flatMap((row) => [row - 1, row, row + 1]);

function isInsideBorder(index: number): boolean {
  const { x, y } = pointAt(index);
  return x > 0 && y > 0 && x < WIDTH - 1 && y < HEIGHT - 1;
}

/** Noise smoothed into caverns, of which only the one around a chosen tile is kept, so it is all connected. */
export function digCaves(rng: Rng): Ground {
  for (;;) {
    let ground: Ground = Array.from({ length: WIDTH * HEIGHT }, (_, i) => isInsideBorder(i) && rng.bool(0.54));
    for (let pass = 0; pass < SMOOTHINGS; pass++) {
      ground = ground.map(
        (_, i, before) => isInsideBorder(i) && AROUND.filter((offset) => before[i + offset]).length >= 5,
      );
    }
    const chosen = rng.below(ground.length);
    const cavern = stepsFrom(ground, pointAt(chosen));
    if (ground[chosen] && cavern.size >= FEWEST_TILES) return ground.map((_, i) => cavern.has(i));
  }
}
