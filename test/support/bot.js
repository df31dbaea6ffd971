import { layoutOf } from '../../example-game/dungeon/rules/floor.ts';
import { DIRECTIONS, indexOf, isAt, stepsFrom } from '../../example-game/dungeon/rules/grid.ts';

/** The direction in which a simple player would go: at a monster beside it, else to `goal`. */
export function nextMove(state, ground, goal) {
  const { hero, monsters, chests } = state;
  const moves = Object.entries(DIRECTIONS).map(([move, step]) => ({ move, x: hero.x + step.x, y: hero.y + step.y }));
  const fight = moves.find((tile) => monsters.some((monster) => isAt(monster, tile)));
  const steps = stepsFrom(
    ground.map((isGround, i) => isGround && !chests.some((chest) => indexOf(chest) === i)),
    goal,
  );
  const stepsAt = (tile) => steps.get(indexOf(tile)) ?? Infinity;
  return (fight ?? moves.reduce((a, b) => (stepsAt(b) < stepsAt(a) ? b : a))).move;
}

export const nextChestOrStairs = (state, layout) => state.chests.find((chest) => !chest.isOpen) ?? layout.stairs;

/** Plays a recorder until `isDone(state)`, or the hero dies. */
export function playUntil(recorder, isDone, goalOf = nextChestOrStairs) {
  const layouts = [];
  while (!isDone(recorder.state()) && recorder.state().hero.hp > 0) {
    const state = recorder.state();
    if (state.tick > 200_000) throw new Error('The bot is stuck');
    layouts[state.depth] ??= layoutOf(recorder.rng, state.depth);
    const layout = layouts[state.depth];
    const isReady = state.tick + 1 >= state.hero.action.until;
    recorder.tick({
      move: isReady ? nextMove(state, layout.ground, goalOf(state, layout)) : null,
      drink: isReady && state.hero.hp <= state.hero.maxHp - 20,
    });
  }
  return recorder;
}
