export * from './core.js';
export { capture } from './phaser/capture.js';
export { type FillArea, fillLayer } from './phaser/fill-layer.js';
export { type InspectOptions, inspect } from './phaser/inspector/inspect.js';
export { LootPlugin } from './phaser/loot-plugin.js';
export { asRandomDataGenerator } from './phaser/random-data-generator.js';
export { type PlayOptions, type RecordOptions, ReplayPlugin } from './phaser/replay-plugin.js';
export { RngPlugin, type RngPluginData } from './phaser/rng-plugin.js';
