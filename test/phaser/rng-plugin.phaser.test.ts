import * as Phaser from 'phaser';
import { Rng, RngPlugin } from 'phaser-twister';
import { describe, expect, it } from 'vitest';
import { startGame } from '../support/game.ts';

const first = (seed, ...path) => new Rng(seed).derive(...path).float();
const MENU_AND_LEVEL = { scenes: { Menu: {}, Level: {} } };

function savedGame() {
  const root = new Rng('saved');
  root.stream('Level').stream('loot').skip(10);
  return JSON.stringify(root.snapshot());
}

it('runs on the Phaser version that this project is named for', ({ task }) => {
  expect(Phaser.VERSION).toMatch({ phaser4: /^4\./, phaser3: /^3\.90/, phaser370: /^3\.70/ }[task.file.projectName]);
});

it('gives each scene the stream that a server can reproduce', async () => {
  const { scene } = await startGame(MENU_AND_LEVEL);
  const { rng } = scene();
  expect(rng).toBeInstanceOf(Rng);
  expect([rng.seed, rng.path, rng.float()]).toEqual(['test', 'Level', first('test', 'Level')]);
  expect(rng.root.stream('Level')).toBe(rng);
  expect(scene('Menu').rng.root).toBe(rng.root);
});

it.each([
  [{ data: { seed: 0 }, seed: ['config'] }, 0],
  [{ data: {}, seed: ['config'] }, 'config'],
  [{ data: { seed: null }, seed: ['a', 'b'] }, ['a', 'b']],
  [{ data: {}, seed: 42 }, 42],
  [{ data: {}, seed: ['1.5'] }, '1.5'],
  [{ data: {} }, expect.stringMatching(/^\w{4}-\w{4}$/)],
  [{ data: null, seed: null }, expect.stringMatching(/^\w{4}-\w{4}$/)],
])('takes its seed from %j', async (config, seed) => {
  const { rng } = (await startGame(config)).scene();
  expect(rng.seed).toEqual(seed);
  expect(rng.float()).toBe(first(rng.seed, 'Level'));
});

it.each([[{ onStart: 'keep' }], [{ sead: 1 }]])('refuses the data %o', (data) => {
  const game = { config: { installScenePlugins: [{ mapping: 'rng', data }] } };
  expect(() => new RngPlugin({}, { game }, 'rng')).toThrow(/^RngPlugin data: .*(keep|sead)/);
});

it('keeps scenes independent of draws in others, and of scenes added later', async () => {
  const { game, scene, step } = await startGame(MENU_AND_LEVEL);
  scene('Menu').rng.gaussian();
  game.scene.add(
    'Extra',
    {
      create() {
        this.rng.float();
      },
    },
    true,
  );
  step();
  expect(scene('Extra').rng.position).toBe(2);
  expect(scene().rng.float()).toBe(first('test', 'Level'));
});

it('keeps two games on a page apart', async () => {
  const games = [await startGame({ data: { seed: 'one' } }), await startGame({ data: { seed: 'two' } })];
  expect(games.map(({ scene }) => scene().rng.float())).toEqual([first('one', 'Level'), first('two', 'Level')]);
});

it.each([
  [undefined, 0],
  ['continue', 2],
])('with onStart %s, begins a restarted scene at position %i', async (onStart, position) => {
  const seen = [];
  const init = function () {
    seen.push(this.rng.stream('loot').position);
  };
  const { scene, step } = await startGame({ data: { seed: 1, onStart }, scenes: { Level: { init } } });
  scene().rng.stream('loot').float();
  scene().scene.restart();
  step();
  expect(seen).toEqual([0, position]);
});

it('changes nothing on sleep, wake, pause and resume', async () => {
  const { game, scene } = await startGame();
  scene().rng.gaussian();
  const before = scene().rng.clone();
  for (const action of ['sleep', 'wake', 'pause', 'resume']) {
    game.scene[action]('Level');
    expect(scene().rng.equals(before)).toBe(true);
  }
});

describe('a loaded save', () => {
  const lootPosition = (scene) => scene.rng.stream('loot').position;

  it('is what the level starts from when loaded in the menu, but only once', async () => {
    const { scene, step } = await startGame(MENU_AND_LEVEL);
    scene('Menu').rng.root.restore(savedGame());
    scene('Menu').scene.start('Level');
    step();
    expect([scene().rng.seed, lootPosition(scene())]).toEqual(['saved', 10]);
    scene().scene.restart();
    step();
    expect(lootPosition(scene())).toBe(0);
  });

  it('reaches a scene that is added afterwards', async () => {
    const { game, scene, step } = await startGame({ scenes: { Menu: {} } });
    scene('Menu').rng.root.restore(savedGame());
    game.scene.add('Level', {}, true);
    step();
    expect(lootPosition(scene())).toBe(10);
  });

  it.each([
    [['load', 'start'], 10],
    [['load', 'frame', 'start'], 0],
    [['load', 'pause', 'frame', 'start'], 10],
    [['stop', 'load', 'start'], 10],
    [['pause', 'load', 'start'], 10],
    [['sleep', 'load', 'stop', 'start'], 10],
    [['sleep', 'load', 'wake'], 10],
    [['sleep', 'load', 'wake', 'frame', 'start'], 0],
  ])('after %j leaves the level at position %i', async (actions, position) => {
    const { game, scene, step } = await startGame();
    for (const action of actions) {
      if (action === 'load') scene().rng.root.restore(savedGame());
      else if (action === 'frame') step();
      else game.scene[action]('Level');
    }
    expect(lootPosition(scene())).toBe(position);
  });
});

it('starts a removed scene afresh when it is added again', async () => {
  const { game, scene, step } = await startGame();
  scene().rng.float();
  game.scene.remove('Level');
  game.scene.add('Level', {}, true);
  step();
  expect(scene().rng.float()).toBe(first('test', 'Level'));
});

it('gains no listener over restarts, and leaves none behind', async () => {
  const count = (events) => events.eventNames().reduce((sum, name) => sum + events.listenerCount(name), 0);
  const plain = await startGame({ plugins: {} });
  const ours = await startGame();
  const { events } = ours.scene().sys;
  const restart = () => {
    ours.scene().scene.restart();
    ours.step();
    return count(events);
  };
  expect(restart()).toBe(restart());
  expect(count(ours.game.events)).toBe(count(plain.game.events));
  ours.game.scene.remove('Level');
  expect(count(events)).toBe(0);
});

it('leaves Math.random and Phaser.Math.RND alone', async () => {
  const { random } = Math;
  const { scene } = await startGame({ seed: ['phaser'] });
  scene().rng.float();
  expect(Math.random).toBe(random);
  expect(Phaser.Math.RND.frac()).toBe(new Phaser.Math.RandomDataGenerator(['phaser']).frac());
});
