import { type Point, type Rng, scatter } from 'phaser-twister/core';
import { type Ground, HEIGHT, indexOf, WIDTH } from './grid.js';

function dig(ground: Ground, from: Point, to: Point): void {
  for (let y = Math.min(from.y, to.y); y <= Math.max(from.y, to.y); y++) {
    for (let x = Math.min(from.x, to.x); x <= Math.max(from.x, to.x); x++) ground[indexOf({ x, y })] = true;
  }
}

function stepsApart(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

/** Rooms spread evenly, each joined by a corridor to the nearest of those before it. */
export function digRooms(rng: Rng): Ground {
  const ground: Ground = Array(WIDTH * HEIGHT).fill(false);
  const inner = { x: 5, y: 4, width: WIDTH - 10, height: HEIGHT - 8 };
  const centres = scatter(rng, inner, { spacing: 10 }).map(({ x, y }) => ({ x: Math.floor(x), y: Math.floor(y) }));

  centres.forEach((centre, i) => {
    const topLeft = { x: centre.x - rng.between(2, 4), y: centre.y - rng.between(2, 3) };
    dig(ground, topLeft, { x: centre.x + rng.between(2, 4), y: centre.y + rng.between(2, 3) });
    if (i === 0) return;
    const nearest = centres.slice(0, i).reduce((a, b) => (stepsApart(b, centre) < stepsApart(a, centre) ? b : a));
    const bend = rng.bool() ? { x: centre.x, y: nearest.y } : { x: nearest.x, y: centre.y };
    dig(ground, centre, bend);
    dig(ground, bend, nearest);
  });
  return ground;
}
