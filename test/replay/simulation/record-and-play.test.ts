import fc from 'fast-check';
import { Player, Recorder, verifyReplay } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { Keyframes } from '../../../plugin/replay/simulation/keyframes.ts';
import { times } from '../../support/statistics.ts';
import { recordWalk, walker } from '../../support/walker.ts';

it.each([0, 1, 59, 60, 61, 500])('verifies a run of %i ticks from its JSON', (ticks) => {
  const recorder = recordWalk(ticks, { gameVersion: '1.0', tickRate: 30 });
  expect(recorder.replay()).toMatchObject({ version: 1, seed: 'walk', gameVersion: '1.0', tickRate: 30, ticks });
  expect(verifyReplay(walker(), JSON.stringify(recorder.replay()))).toEqual({ ok: true, state: recorder.state() });
});

it('fits an hour at 60 Hz in 300 KB, and verifies it by running each tick once', () => {
  const text = JSON.stringify(recordWalk(216_000).replay());
  expect(text.length).toBeLessThan(300_000);
  const counter = { ticks: 0 };
  expect(verifyReplay(walker({ counter }), text).ok).toBe(true);
  expect(counter.ticks).toBe(216_000);
});

it('copies inputs, so that neither the caller nor the rules can change the record', () => {
  const greedy = () => {
    const seen = [];
    return { tick: (input) => seen.push(input.keys.pop()), state: () => seen };
  };
  const recorder = new Recorder(greedy, { seed: 1 });
  const input = { keys: ['a'] };
  recorder.tick(input);
  recorder.tick(input);
  input.keys[0] = 'b';
  recorder.tick(input);
  recorder.replay().inputs[0].keys[0] = 'edited';
  expect(verifyReplay(greedy, recorder.replay())).toEqual({ ok: true, state: ['a', 'a', 'b'] });
});

it.each([[Number.NaN], [{ at: new Date(0) }], [[undefined]], [1n], [() => 1], ['x'.repeat(20_000)]])(
  'refuses an input that JSON would change or that is huge (case %#)',
  (input) => {
    const recorder = recordWalk(1);
    expect(() => recorder.tick(input)).toThrow(/input/);
    expect(recorder.replay()).toEqual(recordWalk(1).replay());
  },
);

it('begins from a snapshot, with or without a saved state', () => {
  const earlier = recordWalk(101);
  const snapshot = JSON.stringify(earlier.rng.snapshot());
  for (const options of [{ snapshot }, { snapshot, state: earlier.state() }]) {
    const recorder = recordWalk(100, options);
    const replay = JSON.stringify(recorder.replay());
    expect(() => verifyReplay(walker(), replay)).toThrow(/begins from a save.*allow: \['storage'\]/);
    expect(verifyReplay(walker(), replay, { allow: ['storage'] })).toEqual({ ok: true, state: recorder.state() });
  }
  const resumed = new Recorder(walker(), { snapshot, state: earlier.state() });
  for (const recorder of [earlier, resumed]) recorder.tick({ move: 1, fire: true });
  expect(resumed.state()).toEqual(earlier.state());
  expect(() => new Recorder(walker({ canLoad: false }), { snapshot, state: {} })).toThrow(/needs load/);
});

describe.each([true, false])('when the simulation has load: %s', (canLoad) => {
  const simulation = walker({ canLoad });
  const tick = fc.nat(400);

  it('seeks both ways to the states that were recorded', () => {
    const player = new Player(simulation, recordWalk(400).replay());
    fc.assert(
      fc.property(tick, (target) => {
        expect(player.seek(target).state()).toEqual(recordWalk(target).state());
        expect(player.tick()).toBe(target < 400);
      }),
      { seed: 8, numRuns: 60 },
    );
    expect(player.desync).toBeUndefined();
  });

  it('rewinds a recording as if the rest had never been played', () => {
    fc.assert(
      fc.property(tick, (target) => {
        const [rewound, straight] = [recordWalk(400, {}, simulation), recordWalk(target, {}, simulation)];
        rewound.replay();
        rewound.rewind(target);
        for (const recorder of [rewound, straight]) times(70, () => recorder.tick({ move: 9, fire: true }));
        rewound.rewind(target + 65);
        straight.rewind(target + 65);
        expect(verifyReplay(simulation, rewound.replay())).toEqual({ ok: true, state: straight.state() });
      }),
      { seed: 9, numRuns: 40 },
    );
  });
});

it('seeks through a long replay by keyframes', () => {
  const counter = { ticks: 0 };
  const player = new Player(walker({ counter }), recordWalk(60_000).replay()).seek(60_000);
  const costOf = (target) => {
    counter.ticks = 0;
    player.seek(target);
    return counter.ticks;
  };
  expect(costOf(59_900)).toBeLessThan(60);
  expect(costOf(30_000)).toBeLessThan(6000);
  expect(costOf(59_000)).toBeLessThan(6000);
});

it('keeps shared objects shared, and typed arrays its own, in a keyframe', () => {
  const hunter = () => {
    const prey = { hp: 1000 };
    let state = { all: [prey], target: prey, trail: Buffer.alloc(1) };
    const tick = () => [state.target.hp--, state.trail[0]++];
    return {
      tick,
      state: () => state,
      load(saved) {
        state = saved;
      },
    };
  };
  const recorder = new Recorder(hunter, { seed: 1 });
  times(200, () => recorder.tick(null));
  recorder.rewind(70);
  expect([recorder.state().all[0].hp, recorder.state().trail[0]]).toEqual([930, 70]);
});

it('keeps at most 64 keyframes, the first among them', () => {
  const keyframes = new Keyframes();
  const ticks = times(5000, (i) => 60 * i);
  for (const tick of ticks) keyframes.add({ tick });
  const kept = new Set(ticks.map((tick) => keyframes.atOrBefore(tick).tick));
  expect([kept.size, kept.has(0)]).toEqual([64, true]);
});

it.each([
  [{ tickRate: 0 }],
  [{ checkEvery: 0.5 }],
  [{ gameVersion: 2 }],
  [{ sead: 1 }],
  [{ state: {} }],
  [{ trace: true }],
])('refuses the options %o', (options) => {
  expect(() => new Recorder(walker(), options)).toThrow(new RegExp(Object.keys(options)[0]));
});
