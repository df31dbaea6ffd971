import { startScene } from './scene.js';

export async function underJsdom() {
  const { JSDOM } = await import('jsdom');
  const { window } = new JSDOM('', { pretendToBeVisual: true });
  for (const name of [
    'window',
    'document',
    'navigator',
    'screen',
    'Image',
    'Element',
    'HTMLCanvasElement',
    'HTMLVideoElement',
  ]) {
    Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
  }
  await import('../support/canvas-stub.js');
  const { RngPlugin } = await import('../../dist/phaser/rng/rng-plugin.js');
  const { LevelPlugin } = await import('../../dist/phaser/levels/level-plugin.js');
  return startScene(await import('phaser'), RngPlugin, LevelPlugin);
}
