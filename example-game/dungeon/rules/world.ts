import type { Level, LootTables, Point, Rng } from 'phaser-twister/core';
import { isAt, surroundings } from './grid.js';
import type { State } from './state.js';

/** How many steps away the hero sees, and is noticed. */
export const SIGHT = 7;

/** All that a rule may look at. */
export interface World {
  readonly rng: Rng;
  readonly loot: LootTables;
  state: State;
  level: Level;
  stepsToHero(x: number, y: number): number;
}

/** The chests and the doors that are still locked. */
export function obstacles({ chests, doorsOpened }: State, level: Level): Point[] {
  return [...chests, ...level.locks.slice(doorsOpened).flatMap(({ cells }) => cells)];
}

export function isFree({ state, level }: World, tile: Point): boolean {
  const things = [state.hero, ...state.monsters, ...obstacles(state, level)];
  return level.isOpen(tile.x, tile.y) && !things.some((thing) => isAt(thing, tile));
}

export function hasSeen({ seen }: State, { x, y }: Point): boolean {
  return ((seen[x] >> y) & 1) === 1;
}

export function lookAround(world: World): void {
  const { state, level } = world;
  world.stepsToHero = level.stepsFrom(state.hero, { blocked: obstacles(state, level) });
  for (const tile of surroundings(state.hero, SIGHT)) {
    if (world.stepsToHero(tile.x, tile.y) > SIGHT) continue;
    for (const { x, y } of surroundings(tile, 1)) state.seen[x] |= 1 << y;
  }
}
