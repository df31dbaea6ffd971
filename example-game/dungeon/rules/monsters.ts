import type { Point } from 'phaser-twister/core';
import { strike } from './combat.js';
import { neighbours } from './grid.js';
import { act, type Monster, type MonsterKind, resting } from './state.js';
import { isFree, SIGHT, type World } from './world.js';

/** `pace` is ticks a step, and `whim` the chance that a step is a random one. */
export const MONSTERS = {
  rat: { hp: 5, attack: 2, pace: 18, whim: 0.1 },
  bat: { hp: 4, attack: 2, pace: 12, whim: 0.5 },
  slime: { hp: 13, attack: 3, pace: 36, whim: 0 },
  skeleton: { hp: 16, attack: 4, pace: 22, whim: 0 },
  ogre: { hp: 34, attack: 8, pace: 32, whim: 0 },
} as const satisfies Record<MonsterKind, object>;

const STRIKE_TICKS = 55;

function toughness(depth: number): number {
  return 1 + (depth - 1) / 8;
}

export function spawn({ kind, x, y }: Point & { kind: MonsterKind }, id: number, depth: number): Monster {
  const hp = Math.round(MONSTERS[kind].hp * toughness(depth));
  return { id, kind, x, y, hp, maxHp: hp, action: resting() };
}

export function moveMonster(world: World, monster: Monster): void {
  const { state, stepsToHero } = world;
  const steps = stepsToHero(monster.x, monster.y);
  if (steps > SIGHT || state.tick < monster.action.until) return;
  const { attack, pace, whim } = MONSTERS[monster.kind];

  if (steps === 1) {
    act(monster, 'strike', state.hero, state.tick, STRIKE_TICKS);
    strike(world, state.hero, attack * toughness(state.depth));
    return;
  }
  const rng = world.rng.stream('monsters');
  const free = neighbours(monster).filter((tile) => isFree(world, tile));
  const choices = rng.bool(whim) ? free : free.filter(({ x, y }) => stepsToHero(x, y) === steps - 1);
  if (choices.length > 0) act(monster, 'step', rng.pick(choices), state.tick, pace);
  else act(monster, 'wait', monster, state.tick, pace);
}
