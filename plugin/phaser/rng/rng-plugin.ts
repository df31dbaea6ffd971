import type * as Phaser from 'phaser';
import { badArgument, checkOptions } from '../../common/arguments.js';
import { Rng } from '../../random/rng.js';
import type { Seed } from '../../random/seed.js';
import { checkIsScenePlugin } from '../scene-plugin.js';
import { gameRoot, keepsEndedScenes } from './game-root.js';
import { forgetWhenEnded, rewindOnStart } from './scene-life-cycle.js';

declare module 'phaser' {
  interface Scene {
    /** This scene's random stream, from `RngPlugin`. Not yet set in the constructor or in field initialisers. */
    rng: Rng;
  }
}

/** The `data` of the plugin's entry in the game config. */
export interface RngPluginData {
  /** Without it (null counts, as an absent URL parameter gives), the game config's `seed`, or else a short new one. */
  seed?: Seed | null;
  /** Whether starting a scene puts its streams back at their beginning (the default) or leaves them. */
  onStart?: 'reset' | 'continue';
}

const SYSTEM_SCENE = '__SYSTEM';

/** `load.scenePlugin` makes a new instance at every restart, and one set of listeners is enough. */
const attachedScenes: WeakSet<Phaser.Scene> = /* @__PURE__ */ new WeakSet();

// Phaser does not hand `data` to scene plugins.
function dataOf(game: Phaser.Game, pluginKey: string): RngPluginData {
  const entries: Phaser.Types.Core.PluginObjectItem[] = game.config.installScenePlugins;
  const data: RngPluginData = entries.find((entry) => (entry.mapping ?? entry.key) === pluginKey)?.data ?? {};
  checkOptions('RngPlugin data', data, ['seed', 'onStart']);
  if (![undefined, 'reset', 'continue'].includes(data.onStart)) {
    throw badArgument('RngPlugin data', "onStart must be 'reset' or 'continue'", data.onStart, true);
  }
  return data;
}

/**
 * The scene plugin behind `this.rng`: the stream that `new Rng(seed).stream(sceneKey)` gives.
 *
 * @example plugins: { scene: [{ key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data: { seed: 'amber-fox' } }] }
 */
export class RngPlugin extends Rng {
  constructor(scene: Phaser.Scene, pluginManager: Phaser.Plugins.PluginManager, pluginKey: string) {
    checkIsScenePlugin('RngPlugin', scene);
    const { seed, onStart } = dataOf(pluginManager.game, pluginKey);
    const root = gameRoot(pluginManager.game, seed);
    const { key } = scene.sys.settings;
    // Phaser's hidden scene gets a plugin too, but has no place in the game's tree.
    const stream = Rng.streamOf('RngPlugin', key === SYSTEM_SCENE ? root.derive(key) : root.stream(key));
    super(stream);

    if (onStart !== 'continue' && !attachedScenes.has(scene)) {
      attachedScenes.add(scene);
      rewindOnStart(scene, stream);
      if (!keepsEndedScenes(pluginManager.game)) forgetWhenEnded(scene, stream);
    }
  }

  /** @internal Phaser calls this on every scene plugin; the constructor has left nothing to do. */
  boot(): void {}
}
