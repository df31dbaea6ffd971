import * as Phaser from 'phaser';
import { LevelPlugin, LootPlugin, ReplayPlugin, RngPlugin } from 'phaser-twister';
import { expect, onTestFinished, vi } from 'vitest';
import { serve } from './serve.js';

/** A real headless game with all the plugins, stepped by hand. `scenes` maps each key to its methods. */
export async function startGame({ data = { seed: 'test' }, scenes = { Level: {} }, ...config } = {}) {
  const game = await new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.HEADLESS,
      banner: false,
      audio: { noAudio: true },
      plugins: {
        scene: [
          { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data },
          { key: 'LevelPlugin', plugin: LevelPlugin },
          { key: 'LootPlugin', plugin: LootPlugin },
          { key: 'ReplayPlugin', plugin: ReplayPlugin, mapping: 'replay' },
        ],
      },
      scene: Object.entries(scenes).map(([key, methods]) => ({ key, ...methods })),
      callbacks: { postBoot: resolve },
      ...config,
    });
  });
  game.loop.stop();

  let time = 0;
  const step = (delta = 1000 / 60) => {
    time += delta;
    game.headlessStep(time, delta);
  };
  let isDestroyed = false;
  const destroy = () => {
    if (isDestroyed) return;
    isDestroyed = true;
    game.destroy(true);
    step();
  };
  onTestFinished(destroy);
  step();
  return { game, step, destroy, scene: (key = 'Level') => game.scene.getScene(key) };
}

/** Serves `files`, lets `queue` add to the loader in `preload`, and waits for `create`. */
export async function loadInGame(files, queue, config = {}) {
  const server = await serve(files, { 'access-control-allow-origin': '*' });
  onTestFinished(server.close);
  const failures = [];
  const create = vi.fn();
  function preload() {
    this.load.setBaseURL(server.url).on('loaderror', (file, error) => failures.push([file.key, error]));
    queue(this.load);
  }
  const game = await startGame({
    scenes: { Level: { preload, create }, Other: {} },
    loader: { maxRetries: 0 },
    ...config,
  });
  await vi.waitFor(() => {
    game.step();
    expect(create).toHaveBeenCalled();
  }, 20_000);
  return { ...game, failures };
}
