import { phaser } from '../../../../phaser/library.js';
import type { GameIntercept } from './intercept.js';
import { type Emitted, quietly } from './quietly.js';

const DEVICE_EVENTS = /^(orientationchange|enterfullscreen|leavefullscreen|fullscreenfailed|fullscreenunsupported)$/;
// Each with its fallback.
const SIZE = { width: 1024, height: 768 };
const LAYOUT = {
  parentSize: SIZE,
  displaySize: SIZE,
  displayScale: { x: 1, y: 1 },
  canvasBounds: { x: 0, y: 0, ...SIZE },
};
const SCREEN = { orientation: 'landscape-primary', isFullscreen: false };
const LARGEST = 100_000;

/**
 * The canvas is laid out for the real window, in playback too, while the game is told of the recorded one.
 * Where the window decides the game's size, as under RESIZE, the recorded size is used for both.
 */
export const scale: GameIntercept = (session, patches, game) => {
  const manager = game.scale;
  const { emit } = manager;
  const followsParent = (): boolean => [phaser.Scale.RESIZE, phaser.Scale.EXPAND].includes(manager.scaleMode as number);

  const send = session.events.channel<[name: string, detail?: string] & string[]>('scale', {
    deliver([name, detail]) {
      if (DEVICE_EVENTS.test(name) && manager.listenerCount(name) > 0) session.reads.claim('device', `scale.${name}`);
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
  const sendSize = session.events.channel<[method: string, width: number, height: number]>('resize', {
    deliver([method, width, height]) {
      if (!RESIZERS.includes(method)) return;
      if (width !== manager.width || height !== manager.height) session.reads.claim('size', `scale.${method}`);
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
      ? live.map((length, i) => session.reads.value('size', `parent.${Object.keys(SIZE)[i]}`, () => length))
      : before;
    session.withRealPage(() => parentSize.setSize(width, height));
    return hasChanged && !session.isPlaying;
  });

  let isSizedByWindow = false;
  // The config may have been worked out from the window before the run began.
  patches.wrap(manager, 'parseConfig', (proceed, [config]: [Record<string, number | string>]) => {
    for (const name of ['width', 'height', 'zoom'])
      config[name] = session.asGameCode(() => session.reads.usually('size', `config.${name}`, [config[name]]));
    isSizedByWindow = /%/.test(`${config.width}${config.height}`);
    proceed();
  });

  // And the page may have resized the game while it booted.
  patches.wrap(game, 'texturesReady', (proceed) => {
    const [width, height] = (['width', 'height'] as const).map((name) =>
      session.reads.usually('size', `game.${name}`, [manager[name]]),
    );
    if (isSizedByWindow || followsParent()) session.reads.claim('size', 'the window');
    if (width !== manager.width || height !== manager.height) manager.resize(width, height);
    proceed();
  });

  for (const [object, fallbacks] of Object.entries(LAYOUT))
    session.reads.properties(patches, Reflect.get(manager, object), 'size', `scale.${object}.`, fallbacks);
  session.reads.properties(patches, manager, 'device', 'scale.', SCREEN);
  for (const method of ['startFullscreen', 'stopFullscreen']) {
    patches.wrap(manager, method, (proceed) => (session.isPlaying ? undefined : session.withRealPage(proceed)));
  }
};
