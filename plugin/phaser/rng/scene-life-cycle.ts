import type * as Phaser from 'phaser';
import type { Stream } from '../../random/stream.js';

/** Listens to scene events until the scene is destroyed. */
export function listenForLife(scene: Phaser.Scene, listeners: Record<string, (...args: never[]) => void>): void {
  const { events } = scene.sys;
  const entries = Object.entries(listeners);
  for (const [event, listener] of entries) events.on(event, listener);
  // Phaser emits DESTROY without SHUTDOWN when a scene is removed, and never calls a scene plugin's `destroy`.
  events.once('destroy', () => {
    for (const [event, listener] of entries) events.off(event, listener);
  });
}

/** Each start rewinds the scene's streams, except those restored while the scene was not running. */
export function rewindOnStart(scene: Phaser.Scene, sceneStream: Stream, hasStarted: boolean): void {
  let isRunning = hasStarted;

  const forgetRestores = (): void =>
    sceneStream.walk((stream) => {
      stream.wasRestored = false;
    });
  const run = (): void => {
    forgetRestores();
    isRunning = true;
  };
  const halt = (): void => {
    if (isRunning) forgetRestores();
    isRunning = false;
  };
  const start = (): void => {
    sceneStream.walk((stream) => {
      if (!stream.wasRestored) stream.rewind();
    });
    run();
  };

  listenForLife(scene, { start, resume: run, wake: run, pause: halt, sleep: halt, shutdown: halt, destroy: halt });
}
