import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import type { Rng } from '../../../../random/rng.js';
import { ARRIVAL_NAMES } from '../../format/stored-names.js';
import { nodePort } from '../../page/node-port.js';
import { prototypeOf } from '../hooks.js';
import type { GameIntercept } from './intercept.js';
import { readColor } from './pixels.js';

type Picture = HTMLImageElement | Phaser.Display.Color | null | undefined;

/** The renderer's `snapshotState`: what it will hand over after its next frame. */
interface Request {
  callback: ((picture?: Picture) => void) | null;
  getPixel: boolean;
  width: number;
  height: number;
}

/** For a frame that is never rendered. */
function giveBlank({ callback, getPixel, width, height }: Request): void {
  const src = Object.assign(document.createElement('canvas'), { width, height }).toDataURL();
  const image = new Image();
  image.onload = image.onerror = () => callback?.(getPixel ? new phaser.Display.Color() : image);
  image.src = src;
}

/** A picture of the screen is taken in a frame, and reaches the game at its recorded tick. */
export const snapshots: GameIntercept = (session, patches, game) => {
  const ourCallbacks = new WeakSet<object>();
  const takeOver = (request: Request, stream: Rng): void => {
    const { callback } = request;
    // A texture's snapshot has been taken by now. Replays from before release 1.3 have no mark.
    if (!callback || ourCallbacks.has(callback) || !session.isRunning || !session.reads.mark('snapshot')) return;
    const arrive = session.arrivals.ask('snapshot', '', ARRIVAL_NAMES.snapshot);
    const recorded = (picture: Picture): Picture =>
      picture instanceof phaser.Display.Color ? readColor(session, 'snapshot', () => picture) : picture;
    request.callback = (picture) =>
      arrive({ didSucceed: true, finish: () => session.scope.carry(stream, () => callback(recorded(picture))) });
    ourCallbacks.add(request.callback);
    if (nodePort()) giveUpOn(request);
  };
  const giveUpOn = (request: Request): void => {
    session.withRealPage(() => giveBlank(request));
    request.callback = null;
  };

  for (const path of ['Renderer.WebGL.WebGLRenderer', 'Renderer.Canvas.CanvasRenderer']) {
    patches.wrap(prototypeOf(path), 'snapshotArea', (proceed, _args, renderer) => {
      const { current } = session.scope;
      if (!current || renderer !== game.renderer) return proceed();
      const request: Request = Reflect.get(renderer, 'snapshotState');
      // Fast playback may have had no frame since the last request, which this one would replace.
      if (session.isPlaying && request.callback && ourCallbacks.has(request.callback)) giveUpOn(request);
      Promise.resolve().then(() => takeOver(request, current));
      return proceed();
    });
  }
};
