import { phaser } from '../../../phaser/library.js';

/** The methods, many of them private, without which a run would drift in silence. */
const HOOKS: Record<string, string> = {
  Game: 'boot texturesReady destroy',
  'Core.TimeStep': 'tick resetDelta',
  'Scenes.SceneManager': 'update render processQueue bootScene create',
  'Scenes.Systems': 'start step render',
  'Cameras.Scene2D.Camera': 'preRender',
  'GameObjects.DisplayList': 'depthSort',
  'Input.InputManager':
    'preRender updateInputPlugins transformPointer onMouseDown onMouseMove onMouseUp onMouseWheel onTouchStart onTouchMove onTouchEnd onTouchCancel onPointerLockChange setCanvasOver setCanvasOut',
  'Input.InputPlugin': 'update updatePoll',
  'Input.Keyboard.KeyboardManager': 'startListeners stopListeners',
  'Loader.LoaderPlugin': 'addFile nextFile checkLoadQueue loadComplete',
  'Loader.File': 'onProgress onProcessComplete onProcessError',
  'Scale.ScaleManager': 'parseConfig getParentBounds refresh step',
  'Math.RandomDataGenerator': 'rnd sow state',
};

/** Of the class at a path such as `Core.TimeStep`, if this build of Phaser has it. */
export function prototypeOf(path: string): object | undefined {
  return `${path}.prototype`
    .split('.')
    .reduce<object | undefined>((holder, name) => holder && Reflect.get(holder, name), phaser);
}

export function checkHooks(): void {
  const missing = Object.entries(HOOKS).flatMap(([path, methods]) => {
    const prototype = prototypeOf(path);
    return methods
      .split(' ')
      .flatMap((name) => (typeof Reflect.get(prototype ?? {}, name) === 'function' ? [] : [`${path}.${name}`]));
  });
  if (missing.length > 0) {
    throw new TypeError(
      `recordGame: Phaser ${phaser.VERSION} lacks ${missing.join(', ')}. Use a full build of 3.90 or 4`,
    );
  }
}
