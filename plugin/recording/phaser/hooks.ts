import { phaser } from '../../phaser/library.js';
import type { Untyped } from '../page/patches.js';

/** The methods, many of them private, without which a run would drift in silence. */
const HOOKS: Record<string, string> = {
  Game: 'boot texturesReady destroy',
  'Core.TimeStep': 'tick resetDelta',
  'Scenes.SceneManager': 'update render bootScene create',
  'Scenes.Systems': 'start step render',
  'Cameras.Scene2D.Camera': 'preRender',
  'GameObjects.DisplayList': 'depthSort',
  'Input.InputManager':
    'preRender transformPointer onMouseDown onMouseMove onMouseUp onMouseWheel onTouchStart onTouchMove onTouchEnd onTouchCancel onPointerLockChange setCanvasOver setCanvasOut',
  'Input.InputPlugin': 'update updatePoll',
  'Input.Keyboard.KeyboardManager': 'startListeners stopListeners',
  'Loader.LoaderPlugin': 'addFile nextFile',
  'Loader.File': 'onProgress onProcessComplete onProcessError',
  'Scale.ScaleManager': 'parseConfig getParentBounds refresh step',
  'Math.RandomDataGenerator': 'rnd sow state',
};

export function checkHooks(): void {
  const missing = Object.entries(HOOKS).flatMap(([path, methods]) => {
    const prototype = path.split('.').reduce((holder: Untyped, name) => holder?.[name], phaser)?.prototype;
    return methods.split(' ').flatMap((name) => (typeof prototype?.[name] === 'function' ? [] : [`${path}.${name}`]));
  });
  if (missing.length > 0) {
    throw new TypeError(
      `recordGame: Phaser ${phaser.VERSION} lacks ${missing.join(', ')}. Use a full build of 3.90 or 4`,
    );
  }
}
