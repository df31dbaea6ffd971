import { Recorder, Rng } from 'phaser-twister/core';

/** A small simulation. `meddle(tick, rng, state)` runs first in each tick, for planting a fault. */
export function walker({ meddle = undefined, canLoad = true, counter = { ticks: 0 } } = {}) {
  return (rng) => {
    let state = { tick: 0, x: rng.float(), hits: 0 };
    return {
      tick(input) {
        counter.ticks++;
        meddle?.(state.tick + 1, rng, state);
        state.tick++;
        state.x += input.move + rng.stream('wind').gaussian();
        if (input.fire && rng.stream('combat').stream('crit').bool(0.3)) state.hits++;
      },
      state: () => state,
      ...(canLoad && {
        load(saved) {
          state = saved;
        },
      }),
    };
  };
}

/** Plays with about four changes of input a second. */
export function recordWalk(ticks, options = {}, simulation = walker()) {
  const recorder = new Recorder(simulation, options.snapshot ? options : { seed: 'walk', ...options });
  const hands = new Rng('hands');
  let input = { move: 0, fire: true };
  for (let i = 0; i < ticks; i++) {
    if (hands.bool(4 / 60)) input = { move: hands.between(-4, 4), fire: hands.bool(0.8) };
    recorder.tick(input);
  }
  return recorder;
}
