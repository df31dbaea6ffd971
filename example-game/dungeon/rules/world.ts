import type { LootTables, Point, Rng } from 'phaser-twister/core';
import type { Layout } from './floor.js';
import { indexOf, isAt, isOpen, pointAt, stepsFrom, surroundings } from './grid.js';
import type { State } from './state.js';

/** How many steps away the hero sees, and is noticed. */
export const SIGHT = 7;

/** All that a rule may look at. */
export interface World {
  readonly rng: Rng;
  readonly loot: LootTables;
  state: State;
  layout: Layout;
  /** The steps from the hero to each tile in sight. */
  stepsToHero: Map<number, number>;
}

export function isFree({ state, layout }: World, tile: Point): boolean {
  const isThere = (thing: Point): boolean => isAt(thing, tile);
  return (
    isOpen(layout.ground, tile) && !isThere(state.hero) && !state.monsters.some(isThere) && !state.chests.some(isThere)
  );
}

export function hasSeen({ seen }: State, { x, y }: Point): boolean {
  return ((seen[x] >> y) & 1) === 1;
}

export function lookAround(world: World): void {
  const { state, layout } = world;
  // Monsters must find their way round chests.
  const ground = [...layout.ground];
  for (const chest of state.chests) ground[indexOf(chest)] = false;
  world.stepsToHero = stepsFrom(ground, state.hero, SIGHT);
  for (const index of world.stepsToHero.keys()) {
    for (const { x, y } of surroundings(pointAt(index))) state.seen[x] |= 1 << y;
  }
}
