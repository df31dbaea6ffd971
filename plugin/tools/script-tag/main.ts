import * as compat from '../../compat/index.js';
import * as twister from '../../index.js';

const { RngPlugin, LevelPlugin, LootPlugin, ReplayPlugin } = twister;

// `load.scenePlugin` runs this script again at every restart, and a second copy would start a second tree of streams.
if (!('PhaserTwister' in globalThis)) {
  // It also looks for the class itself at `window[key]`.
  Object.assign(globalThis, {
    PhaserTwister: { ...twister, ...compat },
    RngPlugin,
    LevelPlugin,
    LootPlugin,
    ReplayPlugin,
  });
}
