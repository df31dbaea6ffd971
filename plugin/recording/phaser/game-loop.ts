import type * as Phaser from 'phaser';
import type { Patches } from '../page/patches.js';
import type { Session } from '../page/session.js';
import { Drawing } from './drawing.js';
import { type InputHandlers, withPrivate } from './privates.js';

const TOLERANCE = 1e-6;

/** Stands in for Phaser's loop: it steps the game by whole ticks, and draws it apart from them. */
export class GameLoop {
  readonly #drawing: Drawing;
  #ticksUnstepped = 0;

  constructor(
    private readonly session: Session,
    private readonly patches: Patches,
    private readonly game: Phaser.Game,
  ) {
    const { loop } = game;
    this.#drawing = new Drawing(game, patches);

    // Phaser still starts, sleeps and wakes its loop, which just never gets a frame.
    let startFrames: (() => void) | undefined;
    patches.onUndo(() => {
      loop.resetDelta();
      if (loop.running) startFrames?.();
    });
    patches.wrap(loop.raf, 'start', (proceed) => {
      startFrames = proceed;
    });
    patches.wrap(loop, 'tick', () => undefined);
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
    const { now } = this.session;
    Object.assign(this.game.loop, { now, time: now });
  }

  step(): void {
    const { loop, events, scene, input, isPaused } = this.game;
    const { now, tickRate } = this.session;
    if (!loop.running) return;
    // A game that limits its frame rate may count frames, so it steps no more often than it asked.
    const rate = loop.fpsLimit || (loop.forceSetTimeOut ? loop.targetFps : tickRate);
    if (++this.#ticksUnstepped < tickRate / rate - TOLERANCE) return;
    const delta = (this.#ticksUnstepped * 1000) / tickRate;
    this.#ticksUnstepped = 0;

    this.setClock();
    loop.delta = delta;
    loop.rawDelta = delta;
    if (!isPaused) {
      events.emit('prestep', now, delta);
      events.emit('step', now, delta);
      scene.update(now, delta);
      events.emit('poststep', now, delta);
      withPrivate<InputHandlers>(input).preRender();
      this.#drawing.prepare();
    }
    loop.lastTime = now;
    withPrivate<{ frame: number }>(loop).frame++;
  }

  draw(realDelta: number): void {
    const { loop, scale, isPaused } = this.game;
    if (!loop.running || isPaused) return;
    this.#drawing.draw();
    scale.step(loop.now, realDelta);
  }
}
