import type { Point } from 'phaser-twister/core';

export const WIDTH = 40;
export const HEIGHT = 28;

export const DIRECTIONS = {
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
} as const;

export type Direction = keyof typeof DIRECTIONS;

/** For each tile, row by row, whether it can be walked on. */
export type Ground = boolean[];

export function indexOf({ x, y }: Point): number {
  return y * WIDTH + x;
}

export function pointAt(index: number): Point {
  return { x: index % WIDTH, y: Math.floor(index / WIDTH) };
}

export function isOpen(ground: Ground, point: Point): boolean {
  return point.x >= 0 && point.x < WIDTH && ground[indexOf(point)] === true;
}

export function isAt(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export function neighbours({ x, y }: Point): Point[] {
  return Object.values(DIRECTIONS).map((step) => ({ x: x + step.x, y: y + step.y }));
}

/** The tile and the eight around it. */
export function surroundings({ x, y }: Point): Point[] {
  return [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => ({ x: x + across, y: y + down })));
}

/** The steps from `start` to each tile within `most` steps, by tile index, nearest first. */
export function stepsFrom(ground: Ground, start: Point, most: number = Number.POSITIVE_INFINITY): Map<number, number> {
  const steps = new Map([[indexOf(start), 0]]);
  // A Map's iterator also visits what is added along the way, so this is a breadth-first search.
  for (const [index, count] of steps) {
    if (count === most) break;
    for (const next of neighbours(pointAt(index))) {
      if (isOpen(ground, next) && !steps.has(indexOf(next))) steps.set(indexOf(next), count + 1);
    }
  }
  return steps;
}
