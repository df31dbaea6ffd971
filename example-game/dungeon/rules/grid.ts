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

export function isAt(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export function neighbours({ x, y }: Point): Point[] {
  return Object.values(DIRECTIONS).map((step) => ({ x: x + step.x, y: y + step.y }));
}

/** The tiles of the map that lie within `reach` of a tile, across and down. */
export function surroundings({ x, y }: Point, reach: number): Point[] {
  const tiles: Point[] = [];
  for (let row = Math.max(0, y - reach); row <= Math.min(HEIGHT - 1, y + reach); row++) {
    for (let column = Math.max(0, x - reach); column <= Math.min(WIDTH - 1, x + reach); column++)
      tiles.push({ x: column, y: row });
  }
  return tiles;
}
