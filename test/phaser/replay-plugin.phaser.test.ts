import { ReplayError, verifyReplay } from 'phaser-twister';
import { describe, expect, it, vi } from 'vitest';
import { ARCADE, boxes, FRAME_RATES } from '../support/boxes.js';
import { startGame } from '../support/game.ts';
import { times } from '../support/statistics.ts';
import { recordWalk, walker } from '../support/walker.ts';

const input = () => ({ move: 1, fire: true });

async function start(config = {}) {
  const { scene, step } = await startGame(config);
  const { replay } = scene();
  const playOut = (frameLength = FRAME_RATES['60 Hz']) => {
    for (let frame = 0; frame < 5000 && replay.position < replay.length; frame++) step(frameLength(frame));
  };
  return { scene: scene(), replay, step, playOut };
}

it("records sixty ticks a second from the game's seed", async () => {
  const { replay, step } = await start();
  const recorder = replay.record(walker(), { input });
  times(60, () => step());
  expect([replay.mode, replay.position, recorder.rng.seed]).toEqual(['recording', 60, 'test']);
  expect(verifyReplay(walker(), recorder.replay())).toEqual({ ok: true, state: recorder.state() });
});

it('gives the fraction into the next tick, and caps its catching up', async () => {
  const { replay, step } = await start();
  replay.record(walker(), { input, tickRate: 10, maxCatchUp: 4 });
  step(125);
  expect([replay.position, replay.alpha]).toEqual([1, 0.25]);
  step(60_000);
  step(0);
  expect(replay.position).toBe(5);
});

it('pauses, steps, changes speed and seeks', async () => {
  const { replay, step } = await start();
  const player = replay.play(walker(), recordWalk(300).replay());
  const ticks = [];
  replay.on('tick', (tick) => ticks.push(tick));
  replay.pause();
  step();
  replay.step();
  replay.resume();
  replay.speed = 3;
  step();
  expect(ticks).toEqual([1, 2, 3, 4]);
  replay.seek(250);
  replay.seek(20);
  expect(player.state()).toEqual(recordWalk(20).state());
  expect(() => Object.assign(replay, { speed: -1 })).toThrow(RangeError);
});

it.each(Object.entries(FRAME_RATES))('plays to the recorded state at %s, and says so once', async (_, frameLength) => {
  const { replay, step, playOut } = await start();
  const recorder = recordWalk(333);
  const ended = vi.fn();
  const player = replay.on('end', ended).play(walker(), recorder.replay());
  playOut(frameLength);
  step();
  expect(player.state()).toEqual(recorder.state());
  expect(ended).toHaveBeenCalledOnce();
});

it('pauses at a desync, and emits it once', async () => {
  const { replay, playOut } = await start();
  const heard = vi.fn();
  replay
    .on('desync', heard)
    .play(walker({ meddle: (tick, rng) => tick === 70 && rng.float() }), recordWalk(300).replay());
  playOut();
  expect(replay.position).toBe(120);
  replay.resume();
  playOut();
  expect(heard.mock.calls).toMatchObject([[{ tick: 120, streams: [''] }]]);
});

it('goes on recording when a bad replay is refused, and stops with its scene', async () => {
  const { scene, replay, step } = await start();
  replay.on('end', () => {}).record(walker(), { input });
  expect(() => replay.play(walker(), '{')).toThrow(ReplayError);
  expect(() => replay.record(walker(), { input, arcade: true })).toThrow(/needs Arcade physics/);
  step();
  expect(replay.position).toBe(1);
  scene.scene.restart();
  step();
  expect([replay.mode, replay.listenerCount('end')]).toEqual(['idle', 0]);
  expect(() => replay.step()).toThrow(/record or play first/);
});

describe('with colliding Arcade boxes', () => {
  async function recordBoxes() {
    const game = await start(ARCADE);
    const counter = { collisions: 0 };
    const recorder = game.replay.record(boxes(game.scene, counter), {
      input: () => ({ move: game.replay.position % 90 < 45 ? 1 : -1 }),
      arcade: true,
    });
    for (let frame = 0; game.replay.position < 600; frame++) game.step(FRAME_RATES.jittery(frame));
    expect(counter.collisions).toBeGreaterThan(50);
    return { ...game, recorded: recorder.replay(), state: recorder.state() };
  }

  it.each(Object.entries(FRAME_RATES))('plays to the same state at %s in another game', async (_, frameLength) => {
    const { recorded, state } = await recordBoxes();
    const { scene, replay, playOut } = await start(ARCADE);
    const player = replay.play(boxes(scene), recorded, { arcade: true });
    playOut(frameLength);
    expect([player.desync, player.state()]).toEqual([undefined, state]);
  });

  it('seeks backwards in the scene that recorded, then hands physics back', async () => {
    const { scene, replay, step, playOut, recorded, state } = await recordBoxes();
    const player = replay.play(boxes(scene), recorded, { arcade: true });
    replay.seek(400);
    replay.seek(100);
    playOut();
    expect([player.desync, player.state()]).toEqual([undefined, state]);

    replay.stop();
    expect(scene.physics.world.bodies.size).toBe(0);
    const { body } = scene.physics.add.existing(scene.add.zone(0, 0, 2, 2));
    body.setVelocityX(60);
    times(10, () => step());
    expect(body.center.x).toBeCloseTo(10);
  });
});
