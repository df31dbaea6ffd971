// What games that were not written for this plugin do.

import * as Phaser from 'phaser';
import * as twister from 'phaser-twister';
import * as compat from 'phaser-twister/compat';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { reactive, ref } from 'vue';
import { startGame } from '../support/game.ts';
import { times } from '../support/statistics.ts';
import { walker } from '../support/walker.ts';

const { BandTable, Rng, pointIn } = twister;

it('starts a scene from a save that it restored just before restarting', async () => {
  const firsts = [];
  const { scene, step } = await startGame({
    scenes: {
      Level: {
        create() {
          firsts.push(this.rng.uint32());
        },
      },
    },
  });
  const save = JSON.stringify(scene().rng.root.snapshot());
  const next = scene().rng.uint32();
  scene().rng.root.restore(save);
  scene().scene.restart();
  step();
  step();
  scene().scene.restart();
  step();
  expect(firsts).toEqual([firsts[0], next, firsts[0]]);
});

describe('shapes', () => {
  const boundsOf = (shape) => {
    const rng = new Rng(1);
    const points = times(4000, () => pointIn(rng, shape));
    const span = (axis) =>
      [Math.min, Math.max].map((end) => 10 * Math.round(end(...points.map((point) => point[axis])) / 10));
    return [...span('x'), ...span('y')];
  };

  it('covers what a game object or a body covers', async () => {
    const { add, physics } = (await startGame({ physics: { default: 'arcade' } })).scene();
    expect(boundsOf(add.zone(400, 300, 200, 100))).toEqual([300, 500, 250, 350]);
    expect(boundsOf(add.rectangle(400, 300, 200, 100).setOrigin(0).setScale(-1, 2))).toEqual([200, 400, 300, 500]);
    expect(boundsOf(add.circle(400, 300, 50))).toEqual([350, 450, 250, 350]);
    expect(boundsOf(physics.add.existing(add.zone(400, 300, 200, 100)).body)).toEqual([300, 500, 250, 350]);
  });

  it('refuses what it cannot tell, naming getBounds()', async () => {
    const { add } = (await startGame()).scene();
    const spline = new Phaser.Curves.Spline([0, 0, 50, 50, 100, 0]);
    for (const shape of [add.rectangle(0, 0, 9, 9).setAngle(30), add.star(0, 0), add.container(), spline]) {
      expect(() => pointIn(new Rng(1), shape)).toThrow(/getBounds\(\)/);
    }
  });

  it.each([
    [{ width: 100, height: 40, rotation: 90 }, [160, 200, 100, 200]],
    [{ width: 100, height: 40, ellipse: true }, [200, 300, 100, 140]],
    [{ width: 100, height: 40, gid: 3 }, [200, 300, 60, 100]],
    [
      {
        width: 0,
        height: 0,
        rotation: 180,
        polygon: [
          { x: 0, y: 0 },
          { x: 50, y: 0 },
          { x: 50, y: 30 },
          { x: 0, y: 30 },
        ],
      },
      [150, 200, 70, 100],
    ],
  ])('covers the Tiled object %j', (fields, bounds) => {
    expect(boundsOf({ id: 1, x: 200, y: 100, rotation: 0, ...fields })).toEqual(bounds);
  });

  it("keeps out of the corners of a Tiled ellipse's box", () => {
    const rng = new Rng(1);
    const points = times(500, () => pointIn(rng, { id: 1, x: 0, y: 0, width: 4, height: 2, ellipse: true }));
    expect(points.filter(({ x, y }) => Math.hypot(x / 2 - 1, y - 1) > 1 + 1e-12)).toEqual([]);
  });
});

it('saves through JSON.stringify, and refuses weights that it would ignore', async () => {
  const { rng } = (await startGame()).scene();
  rng.float();
  expect(Rng.fromSnapshot(JSON.parse(JSON.stringify({ rng })).rng).float()).toBe(rng.float());
  expect(() => rng.pick(['a', 'b'], [9, 1])).toThrow(/BandTable/);
  expect(() => rng.sample(['a', 'b'], 1, { weights: [9, 1] })).toThrow(/BandTable/);
});

describe('a recording', () => {
  const overLives = (shared) => () => {
    shared.lives = 100;
    return { tick: () => shared.lives--, state: () => shared.lives };
  };

  it.each([
    ['it is stopped', (scene) => scene.replay.stop()],
    ['it is destroyed', (_scene, recorder) => recorder.destroy()],
    ['its scene shuts down', (scene) => scene.sys.shutdown()],
  ])('ends when %s, whatever the menu then resets', async (_, end) => {
    const { scene, step } = await startGame();
    const shared = {};
    const recorder = scene().replay.record(overLives(shared), { input: () => null });
    times(10, () => step(17));
    end(scene(), recorder);
    shared.lives = 3;
    expect(twister.verifyReplay(overLives({}), recorder.replay())).toEqual({ ok: true, state: 90 });
  });

  it.each([{}, { fixedStep: false }, { fps: 144 }])(
    'plays Arcade alike after a pause and leftovers, under %o',
    async (arcade) => {
      const { scene, step } = await startGame({ physics: { default: 'arcade', arcade } });
      const { physics, add, replay } = scene();
      const falling = () => {
        const box = physics.add.existing(add.zone(0, 0, 4, 4));
        box.body.setVelocity(60, 0).setGravityY(100);
        let ticks = 0;
        return {
          tick: () => ++ticks === 25 && physics.pause(),
          state: () => [box.x, box.y],
          destroy: () => box.destroy(),
        };
      };
      add.existing(physics.add.existing(add.zone(0, 0, 1, 1)));
      step(11);
      const recorder = replay.record(falling, { input: () => null, arcade: true, checkEvery: 1 });
      times(30, () => step(19));
      const [recorded, end] = [recorder.replay(), recorder.state()];
      replay.stop();
      step(7);
      const player = replay.play(falling, recorded, { arcade: true });
      times(60, () => step(13));
      expect([player.desync, player.state(), end[0] > 10]).toEqual([undefined, end, true]);
    },
  );

  it('is refused at another tick rate than the one expected', () => {
    const slow = new twister.Recorder(walker(), { seed: 1, tickRate: 6 }).replay();
    expect(() => twister.verifyReplay(walker(), slow, { tickRate: 60 })).toThrow(/6 ticks a second, not at 60/);
    expect(() => new twister.Player(walker(), slow, { tickRate: 60 })).toThrow(twister.ReplayError);
  });
});

it.each([[[1_700_000_000_000]], [[0.5]], [[]], [['']]])(
  "takes Phaser's seed %j wherever one comes in",
  async (seed) => {
    const { rng } = (await startGame({ data: {}, seed })).scene();
    expect(rng.float()).toBeLessThan(1);
    const drawAfter = (reseed) => {
      reseed(seed);
      return rng.uint32();
    };
    const draws = [
      drawAfter((each) => rng.reseed(each)),
      drawAfter((each) => twister.asRandomDataGenerator(rng).sow(each)),
    ];
    expect(draws[0]).toBe(draws[1]);
  },
);

it("works in Vue's ref and reactive, for every class", async () => {
  const scene = ref((await startGame()).scene()).value;
  const held = reactive({
    rng: new Rng(1),
    engine: new twister.Mt19937(1),
    table: new BandTable({ a: 1 }),
    bag: new twister.ShuffleBag('bag', ['a']),
    streak: new twister.StreakChance('streak', 1),
    dice: new twister.Dice('1d1'),
    loot: twister.LootTables.parse('item,weight\na,1'),
    trace: new twister.DrawTrace(),
    guard: new twister.DeterminismGuard(),
    recorder: new twister.Recorder(walker(), { seed: 1 }),
    shadow: new compat.ShadowRandom(1),
  });
  const { rng, table, bag, streak, dice, loot, recorder, trace, guard } = held;
  expect([
    table.pick(rng),
    bag.pick(scene.rng),
    streak.roll(rng),
    dice.roll(rng),
    loot.roll('loot', rng)[0].item,
  ]).toEqual(['a', 'a', true, 1, 'a']);
  expect([held.engine.uint32(), scene.replay.mode, guard.reports, held.shadow.snapshot().version]).toEqual([
    new Rng(1).uint32(),
    'idle',
    [],
    1,
  ]);
  expect(reactive(new twister.Player(walker(), recorder.replay(), { trace })).length).toBe(0);

  const classes = Object.entries({ ...twister, ...compat }).filter(([, each]) =>
    /^class\b.*[\s.]#\w/s.test(String(each)),
  );
  const isProxied = ([, { prototype }]) => {
    const instance = Object.create(prototype);
    return reactive(instance) !== instance;
  };
  const warned = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  expect([classes.length > 10, classes.filter(isProxied).map(([name]) => name)]).toEqual([true, []]);
});

it('names the cause for a global plugin, a Tilemap and reversed bounds', async () => {
  const { game, scene } = await startGame();
  const map = scene().make.tilemap({ width: 2, height: 2 });
  for (const Plugin of [twister.RngPlugin, twister.LootPlugin, twister.ReplayPlugin]) {
    expect(() => new Plugin(game.plugins)).toThrow(/plugins\.scene/);
  }
  expect(() => twister.fillLayer(new Rng(1), map, new BandTable([[0, 1]]))).toThrow(/not the Tilemap/);
  expect(() => scene().rng.between(5, -5)).toThrow(/swap/);
});
