import type { LootTables, Rng, Simulation } from 'phaser-twister/core';
import { floorOf, levelOf } from './floor.js';
import { DIRECTIONS, isAt, WIDTH } from './grid.js';
import { moveHero, newHero } from './hero.js';
import { moveMonster, spawn } from './monsters.js';
import { type Input, resting, type State } from './state.js';
import { lookAround, type World } from './world.js';

/** Change it with any rule or with loot.csv, so that old replays are refused instead of drifting. */
export const GAME_VERSION = '2';

type Progress = Pick<State, 'tick' | 'depth' | 'kills' | 'hero' | 'lastInput'>;

function enterFloor(rng: Rng, loot: LootTables, progress: Progress): World {
  const { level, chests, monsters } = floorOf(rng, progress.depth, loot);
  const state: State = {
    ...progress,
    hero: { ...progress.hero, ...level.start, queued: null, action: resting() },
    monsters: monsters.map((monster, id) => spawn(monster, id, progress.depth)),
    chests: chests.map((chest) => ({ ...chest, isOpen: false })),
    keysFound: 0,
    doorsOpened: 0,
    seen: Array(WIDTH).fill(0),
    events: [{ type: 'descend', ...level.start }],
  };
  const world = { rng, loot, state, level, stepsToHero: () => 0 };
  lookAround(world);
  return world;
}

/** A replay's inputs come from the player, who can write anything in them. */
function trusted({ move, drink }: Input): Input {
  return { move: typeof move === 'string' && Object.hasOwn(DIRECTIONS, move) ? move : null, drink: drink === true };
}

/** The whole game as a simulation. It knows nothing of Phaser, so a server can run it too. */
export function dungeon(loot: LootTables): Simulation<Input, State> {
  return (rng) => {
    let world = enterFloor(rng, loot, {
      tick: 0,
      depth: 1,
      kills: 0,
      hero: newHero(),
      lastInput: { move: null, drink: false },
    });

    return {
      tick(given: Input): void {
        const { state, level } = world;
        state.tick++;
        state.events = [];
        if (state.hero.hp === 0) return;
        if (isAt(state.hero, level.exit) && state.tick >= state.hero.action.until) {
          world = enterFloor(rng, loot, { ...state, depth: state.depth + 1 });
          return;
        }
        const input = trusted(given);
        moveHero(world, input);
        for (const monster of state.monsters) moveMonster(world, monster);
        state.lastInput = input;
      },

      state: (): State => world.state,

      load(state: State): void {
        if (state.depth !== world.state.depth) world.level = levelOf(rng, state.depth);
        world.state = state;
        lookAround(world);
      },
    };
  };
}
