import * as Phaser from 'phaser';
import { LootPlugin, ReplayPlugin, RngPlugin } from 'phaser-twister';
import { onTestFinished } from 'vitest';

/** A real headless game with all three plugins, stepped by hand. `scenes` maps each key to its methods. */
export async function startGame({ data = { seed: 'test' }, scenes = { Level: {} }, ...config } = {}) {
  const game = await new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.HEADLESS,
      banner: false,
      audio: { noAudio: true },
      plugins: {
        scene: [
          { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data },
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
