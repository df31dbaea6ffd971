import * as Phaser from 'phaser';
import { Rng } from 'phaser-twister';
import { expect, it, onTestFinished, vi } from 'vitest';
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
    remove: [isThere, () => game.scene.remove('Dungeon'), become('removed')],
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
  ["the root's snapshot on a scene", ({ scene }) => scene('Menu').rng.restore(saveAt(100)), 1],
  ["a scene's snapshot on the root", ({ root }) => root.restore(new Rng('old').stream('Shop').snapshot()), 1],
  [
    "a scene's snapshot on another",
    ({ scene }) => scene('Menu').rng.restore(new Rng('old').stream('Shop').snapshot()),
    1,
  ],
  ["the root's snapshot on the root", ({ root }) => root.restore(saveAt(100)), 0],
  ['any snapshot outside a game', () => new Rng().restore(new Rng('old').stream('Shop').snapshot()), 0],
])('for %s, warns at most once', async (_, restore, count) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const started = await startDungeon();
  restore(started);
  restore(started);
  expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining('this.rng.root.restore')]));
});
