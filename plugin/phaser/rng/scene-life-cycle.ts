import type * as Phaser from 'phaser';
import { applyOwnState, restoresSoFar } from '../../random/checkpoint.js';
import type { Stream } from '../../random/stream.js';
import { phaser } from '../library.js';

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

/** Whether it has started and not stopped, though it may be paused or asleep. */
export function isAlive({ sys: { settings } }: Phaser.Scene): boolean {
  return settings.status >= phaser.Scenes.START && settings.status <= phaser.Scenes.SLEEPING;
}

/** Phaser queues what one scene does to another, so a scene may step once more after it was told to end. */
export function isAboutTo({ sys }: Phaser.Scene, ops: readonly string[]): boolean {
  const queue: { op: string; keyA: unknown }[] = Reflect.get(sys.game.scene, '_queue');
  return queue.some(({ op, keyA }) => ops.includes(op) && (keyA === sys.settings.key || keyA === sys.scene));
}

export const isAboutToEnd = (scene: Phaser.Scene): boolean => isAboutTo(scene, ['start', 'stop', 'remove']);

/** One rule: a restore holds until the scene has run a frame on it. Each start rewinds the streams that have none. */
export function rewindOnStart(scene: Phaser.Scene, sceneStream: Stream): void {
  let restoresSeen = -1;

  const preupdate = (): void => {
    // A scene also steps while its files load.
    if (restoresSeen === restoresSoFar() || !scene.sys.isActive() || isAboutToEnd(scene)) return;
    restoresSeen = restoresSoFar();
    sceneStream.walk((stream) => {
      stream.restored = undefined;
    });
  };
  // What the scene drew before it ended is undone at its next start. What a menu draws for it stands.
  const end = (): void =>
    sceneStream.walk(({ restored }) => {
      if (restored) restored.isStale = true;
    });
  const start = (): void =>
    sceneStream.walk((stream) => {
      if (!stream.restored) stream.rewind();
      else if (stream.restored.isStale) applyOwnState(stream, stream.restored.state);
    });

  listenForLife(scene, { start, preupdate, shutdown: end, destroy: end });
  sceneStream.walk((stream) => {
    stream.forgets = true;
  });
}

/** Later than any listener of the event, so that a snapshot which the game takes there still holds the scene. */
function after(sys: Phaser.Scenes.Systems, method: 'shutdown' | 'destroy', work: () => void): void {
  Reflect.set(sys, method, (...args: unknown[]) => {
    Reflect.apply(Object.getPrototypeOf(sys)[method], sys, args);
    work();
  });
}

function hasSaveToLoad(sceneStream: Stream): boolean {
  let hasSave = false;
  sceneStream.walk(({ restored, hasOwnOrigin }) => {
    const { bookmark, counterTables } = restored?.state ?? {};
    hasSave ||= Boolean(restored && (bookmark?.position || counterTables || hasOwnOrigin));
  });
  return hasSave;
}

/** Tells snapshots that the scene has stopped, and takes it out of them once it is removed. */
export function forgetWhenEnded(scene: Phaser.Scene, sceneStream: Stream): void {
  const { sys } = scene;
  const { game } = sys;
  const noteStatus = (): void => {
    sceneStream.isSceneRunning = isAlive(scene);
  };
  noteStatus();
  listenForLife(scene, { start: noteStatus });
  after(sys, 'shutdown', noteStatus);
  after(sys, 'destroy', () => {
    // A game may still save as it is destroyed.
    if (Reflect.get(game, 'pendingDestroy')) return;
    noteStatus();
    if (!hasSaveToLoad(sceneStream)) sceneStream.leaveParent();
  });
}
