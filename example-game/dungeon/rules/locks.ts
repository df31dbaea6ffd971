import type { Point } from 'phaser-twister/core';
import { isAt } from './grid.js';
import { lookAround, type World } from './world.js';

// A level's keys and locks can only be reached in order, so two counts tell all about them.

export function takeKey({ state, level }: World): void {
  const lock = level.locks.at(state.keysFound);
  if (!lock || !isAt(lock.key, state.hero)) return;
  state.keysFound++;
  state.events.push({ type: 'key', ...lock.key });
}

/** Gives whether there is a locked door on the tile, and opens it if the hero has its key. */
export function tryDoor(world: World, tile: Point): boolean {
  const { state, level } = world;
  const lock = level.locks.findIndex(({ cells }) => cells.some((cell) => isAt(cell, tile)));
  if (lock < state.doorsOpened) return false;
  const hasKey = lock < state.keysFound;
  state.events.push({ type: hasKey ? 'unlock' : 'locked', ...tile });
  if (hasKey) {
    state.doorsOpened++;
    lookAround(world);
  }
  return true;
}
