export * from './core.js';
export { capture } from './phaser/capture/capture.js';
export { asRandomDataGenerator } from './phaser/capture/random-data-generator.js';
export { type InspectOptions, inspect } from './phaser/inspector/inspect.js';
export { LootPlugin } from './phaser/loot/loot-plugin.js';
export { RngPlugin, type RngPluginData } from './phaser/rng/rng-plugin.js';
export { type PlayOptions, type RecordOptions, ReplayPlugin } from './phaser/simulation/replay-plugin.js';
export { type FillArea, fillLayer } from './phaser/tilemaps/fill-layer.js';
