import * as Phaser from 'phaser';
import { LootTables, Rng, SnapshotError } from 'phaser-twister';
import { describe, expect, it } from 'vitest';
import { startGame } from '../support/game.ts';

function saveAt(position) {
  const root = new Rng('old');
  root.stream('Dungeon').skip(position);
  return JSON.stringify(root);
}

/** A game whose Dungeon notes its position in `create`, and draws a word there and in every frame. */
async function startDungeon(more = {}) {
  const starts = [];
  const methods = {
    create() {
      starts.push(this.rng.position);
      this.rng.uint32();
      more.afterCreate?.call(this, starts);
    },
    update() {
      this.rng.uint32();
    },
  };
  const started = await startGame({
    data: { seed: 'new' },
    scenes: { Menu: {}, Dungeon: { ...methods, preload: more.preload } },
  });
  return { ...started, starts, methods, root: started.scene('Menu').rng.root };
}

it('keeps a save through a double tap on Load', async () => {
  const { scene, step, root, starts } = await startDungeon();
  for (const _ of [1, 2]) {
    root.restore(saveAt(100));
    scene('Menu').scene.start('Dungeon');
  }
  step();
  expect(starts).toEqual([100, 100]);
});

it('keeps a save through frames of loading, and a restart in create', async () => {
  const { game, scene, step, root, starts } = await startDungeon({
    preload() {
      // A file that arrives when the test says so.
      if (!this.file)
        this.load.addFile(Object.assign(new Phaser.Loader.File(this.load, { type: 'x', key: 'x' }), { load() {} }));
      this.file = true;
    },
    afterCreate(seen) {
      if (seen.length === 1) this.scene.restart();
    },
  });
  root.restore(saveAt(100));
  game.scene.start('Dungeon');
  step();
  step();
  expect(starts).toEqual([]);
  scene('Dungeon').load.loadComplete();
  step();
  expect(starts).toEqual([100, 100]);
});

it('keeps what a menu draws for a scene between the load and its start', async () => {
  const { game, root, starts } = await startDungeon();
  root.restore(saveAt(100));
  root.stream('Dungeon').uint32();
  game.scene.start('Dungeon');
  expect(starts).toEqual([101]);
});

it.each([1, 2, 3])('follows a model over random sequences, from seed %i', async (seed) => {
  const { game, scene, step, root, methods } = await startDungeon();
  const model = { status: 'stopped', position: 0, loaded: undefined };
  const begin = () => Object.assign(model, { status: 'running', position: (model.loaded ?? 0) + 1 });
  const frame = () =>
    model.status === 'running' && Object.assign(model, { position: model.position + 1, loaded: undefined });
  const isThere = () => model.status !== 'removed';
  const become = (status) => () => Object.assign(model, { status });
  const rng = new Rng(seed);
  const actions = {
    start: [isThere, () => game.scene.start('Dungeon'), begin],
    restart: [isThere, () => scene('Dungeon').scene.restart() && step(), () => begin() && frame()],
    stop: [isThere, () => game.scene.stop('Dungeon'), become('stopped')],
    sleep: [() => model.status === 'running', () => game.scene.sleep('Dungeon'), become('asleep')],
    wake: [() => model.status === 'asleep', () => game.scene.wake('Dungeon'), become('running')],
    remove: [
      isThere,
      () => game.scene.remove('Dungeon'),
      () => Object.assign(model, { status: 'removed', position: model.loaded === undefined ? 0 : model.position }),
    ],
    add: [() => !isThere(), () => game.scene.add('Dungeon', methods, true), begin],
    restore: [() => true, (at) => root.restore(saveAt(at)), (at) => Object.assign(model, { position: at, loaded: at })],
    frame: [() => true, () => step(), frame],
  };
  const history = [];
  for (let turn = 1; turn <= 600; turn++) {
    const name = rng.pick(Object.keys(actions).filter((each) => actions[each][0]()));
    history.push(name);
    for (const act of actions[name].slice(1)) act(1000 * turn);
    expect(root.stream('Dungeon').position, history.slice(-8).join()).toBe(model.position);
  }
});

it.each([
  ["the root's snapshot on a scene", ({ scene }) => scene('Menu').rng.restore(saveAt(100))],
  ["a scene's snapshot on the root", ({ root }) => root.restore(new Rng('old').stream('Shop').snapshot())],
  ["a scene's snapshot on another", ({ scene }) => scene('Menu').rng.restore(new Rng('old').stream('Shop').snapshot())],
])('refuses %s', async (_, restore) => {
  const started = await startDungeon();
  expect(() => restore(started)).toThrow(SnapshotError);
  expect(started.root.seed).toBe('new');
});

describe('a scene that has ended', () => {
  /** Where the Dungeon begins in a new game that loads `save`. */
  async function startAfter(save) {
    const { game, root, starts } = await startDungeon();
    root.restore(save);
    // Saving again before the scene starts must change nothing.
    root.restore(JSON.stringify(root));
    game.scene.start('Dungeon');
    return starts[0];
  }
  async function played(end) {
    const started = await startDungeon();
    started.game.scene.start('Dungeon');
    started.step();
    const saves = [];
    for (const event of ['shutdown', 'destroy'])
      started.scene('Dungeon').events.once(event, () => saves.push(JSON.stringify(started.root)));
    started.game.scene[end]('Dungeon');
    return { ...started, whileEnding: saves[0], after: JSON.stringify(started.root) };
  }

  it.each(['stop', 'remove'])('by %s begins again after a load, unless it was saved as it ended', async (end) => {
    const { whileEnding, after } = await played(end);
    expect([await startAfter(whileEnding), await startAfter(after)]).toEqual([2, 0]);
  });

  it.each(['sleep', 'pause'])('goes on after a load if it was only put to %s', async (end) => {
    expect(await startAfter((await played(end)).after)).toBe(2);
  });

  it('is still saved for a game that keeps drawing from its stream', async () => {
    const { root } = await played('stop');
    root.stream('Dungeon').uint32();
    expect(Rng.fromSnapshot(JSON.stringify(root)).stream('Dungeon').position).toBe(3);
  });

  it.each([
    ['reset', 0],
    ['continue', 300],
  ])('leaves the snapshot when it is removed, under onStart %s', async (onStart, kept) => {
    const { game, scene, step } = await startGame({ data: { seed: 1, onStart } });
    const { root } = scene().rng;
    for (let i = 0; i < 300; i++) {
      game.scene.add(`Room ${i}`, {}, true).rng.stream('loot').uint32();
      step();
      game.scene.remove(`Room ${i}`);
    }
    expect(root.snapshot().stream[4]).toHaveLength(kept);
  });

  it('is still there for a save as the game is destroyed', async () => {
    const { game, root, step, destroy } = await startDungeon();
    game.scene.start('Dungeon');
    step();
    let save = null;
    game.events.once('destroy', () => {
      save = JSON.stringify(root);
    });
    destroy();
    expect(await startAfter(save)).toBe(2);
  });
});

describe('a table with a limit', () => {
  const loot = LootTables.parse(
    'table,item,chance,limit,when\nchest,@relics,100%,,depth > 9\nrelics,crown,100%,1,\nurn,ash,100%,,',
  );
  const crownsOver = (floors, roll) => Array.from({ length: floors }, roll).flat().length;

  it('is refused on a stream that forgets, even where this roll cannot reach it', async () => {
    const { rng } = (await startGame()).scene();
    for (const stream of [rng, rng.stream('loot'), rng.root.derive('chest', 1), rng.root.derive(1).stream('loot')]) {
      expect(() => loot.roll('chest', stream, { depth: 1 })).toThrow(
        /this\.rng\.root\.stream\('loot'\).*counters: rng/,
      );
      expect(() => loot.roll('chest', stream, { depth: 1 }, { exclude: ['ash'] })).toThrow(TypeError);
      expect([stream.position, loot.roll('urn', stream).length]).toEqual([0, 1]);
    }
  });

  it('counts for the whole run or begins again, as the game says', async () => {
    const { game, scene } = await startGame();
    const { rng } = scene();
    const onEachFloor = (counters) => () => game.scene.start('Level') && loot.roll('relics', rng, {}, { counters });
    expect([crownsOver(20, onEachFloor(rng.root.stream('loot'))), crownsOver(20, onEachFloor(rng))]).toEqual([1, 20]);
  });

  it("may be rolled on a scene's stream that continues", async () => {
    const { rng } = (await startGame({ data: { onStart: 'continue' } })).scene();
    expect(crownsOver(20, () => loot.roll('relics', rng.stream('loot')))).toBe(1);
  });
});
