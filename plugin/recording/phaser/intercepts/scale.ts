import { phaser } from '../../../phaser/library.js';
import type { GameIntercept } from './intercept.js';
import { type Emitted, quietly } from './quietly.js';

const DEVICE_EVENTS = /^(orientationchange|enterfullscreen|leavefullscreen|fullscreenfailed|fullscreenunsupported)$/;
const LAYOUT = {
  parentSize: ['width', 'height'],
  displaySize: ['width', 'height'],
  displayScale: ['x', 'y'],
  canvasBounds: ['x', 'y', 'width', 'height'],
};
const STAND_IN: Record<string, number> = { x: 0, y: 0, width: 1024, height: 768 };
const LARGEST = 100_000;

/**
 * The canvas is laid out for the real window, in playback too, while the game is told of the recorded one.
 * Where the window decides the game's size, as under RESIZE, the recorded size is used for both.
 */
export const scale: GameIntercept = (session, patches, game) => {
  const manager = game.scale;
  const { emit } = manager;
  const followsParent = (): boolean => [phaser.Scale.RESIZE, phaser.Scale.EXPAND].includes(manager.scaleMode as number);

  const send = session.channel<[name: string, detail?: string] & string[]>('scale', {
    deliver([name, detail]) {
      if (DEVICE_EVENTS.test(name) && manager.listenerCount(name) > 0) session.claim('device', `scale.${name}`);
      if (DEVICE_EVENTS.test(name)) emit.call(manager, name, detail);
      if (name !== 'resize') return;
      manager.getParentBounds();
      manager.refresh();
    },
  });
  const sendEvent = ([name, detail]: Emitted): void => send(typeof detail === 'string' ? [name, detail] : [name]);
  patches.wrap(manager, 'emit', (proceed, event: Emitted) =>
    DEVICE_EVENTS.test(event[0]) ? sendEvent(event) : proceed(),
  );

  patches.wrap(manager, 'refresh', (proceed) => {
    if (!session.isInGame && session.isRunning && !session.isPlaying) {
      send(['resize']);
      return manager;
    }
    const events = session.withRealPage(() => quietly(manager, proceed));
    if (session.isInGame) for (const event of events) manager.emit(...event);
    return manager;
  });

  // A page's own resize listener commonly calls these.
  const RESIZERS = ['resize', 'setGameSize', 'setParentSize'];
  const sendSize = session.channel<[method: string, width: number, height: number]>('resize', {
    deliver([method, width, height]) {
      if (!RESIZERS.includes(method)) return;
      if (width !== manager.width || height !== manager.height) session.claim('size', `scale.${method}`);
      Reflect.get(manager, method).call(manager, width, height);
    },
  });
  for (const method of RESIZERS) {
    patches.wrap(manager, method, (proceed, size: number[]) => {
      if (session.isInGame || !session.isRunning) return proceed();
      const [width, height] = size.map((length) => Math.min(LARGEST, Math.abs(length)));
      sendSize([method, width || 0, height || 0]);
      return manager;
    });
  }

  patches.wrap(manager, 'getParentBounds', (proceed) => {
    const { parentSize } = manager;
    const size = (): number[] => session.withRealPage(() => [parentSize.width, parentSize.height]);
    const before = size();
    const hasChanged = session.withRealPage(proceed);
    if (!followsParent()) return hasChanged;
    const live = size();
    // Only the game's own turn may change it.
    const [width, height] = session.isInGame
      ? live.map((length, i) => session.read('size', `parent.${LAYOUT.parentSize[i]}`, () => length))
      : before;
    session.withRealPage(() => parentSize.setSize(width, height));
    return hasChanged && !session.isPlaying;
  });

  let isSizedByWindow = false;
  // The config may have been worked out from the window before the run began.
  patches.wrap(manager, 'parseConfig', (proceed, [config]: [Record<string, number | string>]) => {
    for (const name of ['width', 'height', 'zoom'])
      config[name] = session.asGameCode(() => session.readSetting('size', `config.${name}`, config[name]));
    isSizedByWindow = /%/.test(`${config.width}${config.height}`);
    proceed();
  });

  // And the page may have resized the game while it booted.
  patches.wrap(game, 'texturesReady', (proceed) => {
    const [width, height] = (['width', 'height'] as const).map((name) =>
      session.readSetting('size', `game.${name}`, manager[name]),
    );
    if (isSizedByWindow || followsParent()) session.claim('size', 'the window');
    if (width !== manager.width || height !== manager.height) manager.resize(width, height);
    proceed();
  });

  for (const [object, properties] of Object.entries(LAYOUT)) {
    for (const name of properties)
      session.readProperty(
        patches,
        Reflect.get(manager, object),
        name,
        'size',
        `scale.${object}.${name}`,
        object === 'displayScale' ? 1 : STAND_IN[name],
      );
  }
  session.readProperty(patches, manager, 'orientation', 'device', 'scale.orientation', 'landscape-primary');
  session.readProperty(patches, manager, 'isFullscreen', 'device', 'scale.isFullscreen', false);
  for (const method of ['startFullscreen', 'stopFullscreen']) {
    patches.wrap(manager, method, (proceed) => (session.isPlaying ? undefined : session.withRealPage(proceed)));
  }
};
