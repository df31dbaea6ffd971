import { levelOf } from '../../example-game/dungeon/rules/floor.ts';
import { DIRECTIONS, isAt } from '../../example-game/dungeon/rules/grid.ts';
import { obstacles } from '../../example-game/dungeon/rules/world.ts';

/** The direction in which a simple player would go: at a monster beside it, else to `goal`, by way of keys and doors. */
export function nextMove(state, level, goal) {
  const { hero, monsters, keysFound, doorsOpened } = state;
  const moves = Object.entries(DIRECTIONS).map(([move, step]) => ({ move, x: hero.x + step.x, y: hero.y + step.y }));
  const fight = moves.find((tile) => monsters.some((monster) => isAt(monster, tile)));
  const lock = level.locks[doorsOpened];
  const stepsTo = (target) => level.stepsFrom(target, { blocked: obstacles(state, level) });
  const isLockedAway = lock && stepsTo(goal)(hero.x, hero.y) === Infinity;
  const steps = stepsTo(isLockedAway ? (keysFound > doorsOpened ? lock.cells[0] : lock.key) : goal);
  return (fight ?? moves.reduce((a, b) => (steps(b.x, b.y) < steps(a.x, a.y) ? b : a))).move;
}

export const nextChestOrStairs = (state, level) => state.chests.find((chest) => !chest.isOpen) ?? level.exit;

/** Plays a recorder until `isDone(state)`, or the hero dies. */
export function playUntil(recorder, isDone, goalOf = nextChestOrStairs) {
  const levels = [];
  while (!isDone(recorder.state()) && recorder.state().hero.hp > 0) {
    const state = recorder.state();
    if (state.tick > 200_000) throw new Error('The bot is stuck');
    levels[state.depth] ??= levelOf(recorder.rng, state.depth);
    const level = levels[state.depth];
    const isReady = state.tick + 1 >= state.hero.action.until;
    recorder.tick({
      move: isReady ? nextMove(state, level, goalOf(state, level)) : null,
      drink: isReady && state.hero.hp <= state.hero.maxHp - 20,
    });
  }
  return recorder;
}
