import type * as Phaser from 'phaser';
import { Patches } from '../../../common/patches.js';
import type { Session } from '../page/session.js';
import { type InputHandlers, type SceneQueue, withPrivate } from './privates.js';
import { Rendering } from './rendering.js';
import { Smoothing } from './smoothing.js';

const TOLERANCE = 1e-6;

/** Stands in for Phaser's loop: it steps the game by whole ticks, and draws it apart from them. */
export class GameLoop {
  /** Whether the next step is to be drawn in between. */
  isSmoothing = false;
  hasThrown = false;
  readonly #rendering: Rendering;
  readonly #smoothing: Smoothing;
  #ticksUnstepped = 0;
  /** Towards the next step, and the next rendering, of a game that limits its frame rate. */
  #stepShare = 0;
  #drawShare = 0;
  #hasStepped = true;
  #isUpdating = false;
  #second = { frames: 0, ms: 0 };

  constructor(
    private readonly session: Session,
    private readonly patches: Patches,
    private readonly game: Phaser.Game,
  ) {
    const { loop } = game;
    this.#rendering = new Rendering(game, patches);
    this.#smoothing = new Smoothing(game);

    // Phaser still starts, sleeps and wakes its loop, which just never gets a frame.
    let startFrames: (() => void) | undefined;
    patches.onUndo(() => {
      loop.resetDelta();
      // An error ends Phaser's own loop too, unless that runs on timeouts.
      if (loop.running && (!this.hasThrown || loop.forceSetTimeOut)) startFrames?.();
    });
    patches.wrap(loop.raf, 'start', (proceed) => {
      startFrames = proceed;
    });
    patches.wrap(loop, 'tick', () => undefined);
    patches.wrap(game.scene, 'processQueue', (proceed) => {
      if (this.#isUpdating) this.#isUpdating = false;
      else proceed();
    });
    session.reads.properties(patches, loop, 'device', 'loop.', { actualFps: loop.targetFps });
  }

  get runsWhenHidden(): boolean {
    return this.game.loop.forceSetTimeOut;
  }

  /** The frames a second that the game asks for at most, or 0. */
  get #limit(): number {
    const { loop } = this.game;
    return loop.fpsLimit || (loop.forceSetTimeOut ? loop.targetFps : 0);
  }

  /** After the boot, which is when these two begin to listen. */
  moveListeners(): void {
    const { events, input, scale } = this.game;
    for (const [event, listener, context] of [
      ['prerender', withPrivate<InputHandlers>(input).preRender, input],
      ['prestep', scale.step, scale],
    ] as const) {
      events.off(event, listener, context);
      this.patches.onUndo(() => events.on(event, listener, context));
    }
  }

  setClock(): void {
    const { loop } = this.game;
    loop.now = this.session.clock.now;
    loop.time = loop.now;
  }

  /** A step up to the starting of scenes, where playback may have to wait for files. Gives whether there is more. */
  beginStep(): boolean {
    const { loop, events, isPaused } = this.game;
    const { tickRate } = this.session;
    if (!loop.running) return false;
    // A game that limits its frame rate may count frames, so it steps no more often than it asked.
    this.#ticksUnstepped++;
    this.#stepShare += Math.min(1, (this.#limit || tickRate) / tickRate);
    if (this.#stepShare < 1 - TOLERANCE) return false;
    const delta = (this.#ticksUnstepped * 1000) / tickRate;
    this.#ticksUnstepped = 0;
    this.#stepShare = this.session.has('evenSteps') ? this.#stepShare - 1 : 0;

    this.setClock();
    loop.delta = delta;
    loop.rawDelta = delta;
    this.#smoothing.beforeStep(this.isSmoothing && !isPaused);
    if (isPaused) {
      this.#countStep();
      return false;
    }
    events.emit('prestep', loop.now, delta);
    events.emit('step', loop.now, delta);
    this.startScenes();
    return true;
  }

  startScenes(): void {
    withPrivate<SceneQueue>(this.game.scene).processQueue();
  }

  endStep(): void {
    const { loop, events, scene, input } = this.game;
    const { now, delta } = loop;
    // Its update would begin with the queue again.
    this.#isUpdating = true;
    scene.update(now, delta);
    events.emit('poststep', now, delta);
    withPrivate<InputHandlers>(input).preRender();
    this.#rendering.prepare();
    this.#smoothing.afterStep(delta);
    this.#countStep();
  }

  /** Keeps `actualFps` by Phaser's own formula. */
  countFrame(realDelta: number): void {
    const second = this.#second;
    second.frames++;
    second.ms += realDelta;
    if (second.ms < 1000 || !this.session.has('frameRate')) return;
    const loop = withPrivate<{ actualFps: number }>(this.game.loop);
    // A frame after a hidden spell is no measure of the device.
    if (realDelta < 1000) loop.actualFps = Math.round((25_000 * second.frames) / second.ms + 75 * loop.actualFps) / 100;
    this.#second = { frames: 0, ms: 0 };
  }

  /** `fraction` says how far between the last two steps to draw; undefined is as they stand. */
  render(realDelta: number, fraction: number | undefined): void {
    const { loop, scale, isPaused } = this.game;
    if (!loop.running || isPaused) return;
    const limit = this.#limit;
    const isByStep = limit > 0 && limit <= this.session.tickRate;
    this.#drawShare += limit > 0 ? (realDelta * limit) / 1000 : 1;
    // A paused run takes no steps, and must still be drawn after a resize.
    if (isByStep ? this.#hasStepped || this.#drawShare > 4 : this.#drawShare >= 1 - TOLERANCE) {
      this.#drawShare = isByStep ? 0 : Math.min(1, this.#drawShare - 1);
      this.#hasStepped = false;
      const shown = new Patches();
      try {
        if (!isByStep && fraction !== undefined) this.#smoothing.show(fraction, shown);
        this.#rendering.render();
      } finally {
        shown.undo();
      }
    }
    scale.step(loop.now, realDelta);
  }

  #countStep(): void {
    const { loop } = this.game;
    loop.lastTime = loop.now;
    withPrivate<{ frame: number }>(loop).frame++;
    this.#hasStepped = true;
  }
}
