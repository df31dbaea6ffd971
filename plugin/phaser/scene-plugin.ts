import type * as Phaser from 'phaser';

/** Phaser hands a global plugin its manager first, where a scene plugin gets its scene. */
export function checkIsScenePlugin(name: string, scene: Phaser.Scene): void {
  if (scene && 'scenePlugins' in scene)
    throw new TypeError(`${name} is a scene plugin: list it under plugins.scene, not plugins.global`);
}
