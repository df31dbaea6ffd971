import * as compat from '../compat/index.js';
import * as twister from '../index.js';

const { RngPlugin, LootPlugin, ReplayPlugin } = twister;

// `load.scenePlugin(key, url)` looks for the class itself at `window[key]`.
Object.assign(globalThis, { PhaserTwister: { ...twister, ...compat }, RngPlugin, LootPlugin, ReplayPlugin });
