import * as imported from 'phaser';

/** Phaser itself. Under Node, version 3 is CommonJS, and holds everything under `default`. */
export const phaser: typeof imported = 'Events' in imported ? imported : (Reflect.get(imported, 'default') ?? imported);
