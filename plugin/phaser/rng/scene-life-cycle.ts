import type * as Phaser from 'phaser';
import { applyOwnState, restoresSoFar } from '../../random/checkpoint.js';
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

function isAboutToStart({ sys }: Phaser.Scene): boolean {
  const queue: { op: string; keyA: unknown }[] = Reflect.get(sys.game.scene, '_queue');
  return queue.some(({ op, keyA }) => op === 'start' && (keyA === sys.settings.key || keyA === sys.scene));
}

/** Each start rewinds the scene's streams, except those restored since the scene last ran a frame. */
export function rewindOnStart(scene: Phaser.Scene, sceneStream: Stream, hasStarted: boolean): void {
  let isRunning = hasStarted;
  let restoresSeen = -1;
  let wasRestoredWhileRunning = false;

  const forgetRestores = (): void => {
    restoresSeen = restoresSoFar();
    wasRestoredWhileRunning = false;
    sceneStream.walk((stream) => {
      stream.restored = undefined;
    });
  };
  const goOn = (): void => {
    if (restoresSeen !== restoresSoFar() && !isAboutToStart(scene)) forgetRestores();
  };
  const run = (): void => {
    goOn();
    isRunning = true;
  };
  const rest = (): void => {
    if (isRunning) goOn();
    isRunning = false;
  };
  const end = (): void => {
    wasRestoredWhileRunning ||= isRunning && restoresSeen !== restoresSoFar();
    isRunning = false;
  };
  const start = (): void => {
    sceneStream.walk((stream) => {
      if (!stream.restored) stream.rewind();
      // The rest of that frame may have drawn from it.
      else if (wasRestoredWhileRunning) applyOwnState(stream, stream.restored);
    });
    forgetRestores();
    isRunning = true;
  };

  listenForLife(scene, {
    start,
    preupdate: goOn,
    resume: run,
    wake: run,
    pause: rest,
    sleep: rest,
    shutdown: end,
    destroy: rest,
  });
}
