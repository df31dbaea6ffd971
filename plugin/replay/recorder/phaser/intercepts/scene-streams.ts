import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import type { Rng } from '../../../../random/rng.js';
import type { Session } from '../../page/session.js';
import type { GameIntercept } from './intercept.js';

/** A longer chain of `await`s goes on with the game's own stream. It is short because it runs many times a tick. */
const AWAIT_DEPTH = 16;
const LIFE_CYCLE = ['start', 'step', 'pause', 'resume', 'sleep', 'wake', 'shutdown'];

const streams: WeakMap<object, Rng> = /* @__PURE__ */ new WeakMap();

export function streamOfScene(scene: object): Rng | undefined {
  return streams.get(scene);
}

export function inScene<T>(session: Session, scene: object | undefined, work: () => T): T {
  const stream = scene && session.scope.current && streams.get(scene);
  return stream && stream !== session.scope.current ? session.scope.carry(stream, work, AWAIT_DEPTH) : work();
}

/** Each start of a scene has a stream of its own, so a level does not depend on what was drawn before it. */
export const sceneStreams: GameIntercept = (session, patches, game) => {
  const starts = new Map<string, number>();
  const { Scenes, Input } = phaser;
  const enter = <T extends object>(target: T, names: string[], sceneOf: (self: T, args: object[]) => object): void => {
    for (const name of names)
      patches.wrap(target, name, (proceed, args: object[], self) => inScene(session, sceneOf(self, args), proceed));
  };
  enter(Scenes.Systems.prototype, LIFE_CYCLE, ({ scene }) => scene);
  enter(game.scene, ['bootScene', 'create'], (_manager, [scene]) => scene);
  enter(Input.InputPlugin.prototype, ['update', 'updatePoll'], ({ scene }) => scene);
  enter(Input.Keyboard.KeyboardPlugin.prototype, ['emit'], ({ scene }) => scene);
  enter(Input.Keyboard.Key.prototype, ['emit'], ({ plugin }) => plugin?.scene);

  patches.wrap(Scenes.Systems.prototype, 'start', (proceed, _args, { scene, settings: { key }, game: owner }) => {
    if (owner === game) {
      starts.set(key, (starts.get(key) ?? 0) + 1);
      streams.set(scene, session.newStream('loading', key, starts.get(key) ?? 0));
    }
    return proceed();
  });
  // A loading screen draws for as long as the network takes, so `create` begins afresh.
  patches.wrap(game.scene, 'create', (proceed, [scene]: [Phaser.Scene]) => {
    const { key } = scene.sys.settings;
    streams.set(scene, session.newStream('scene', key, starts.get(key) ?? 0));
    return proceed();
  });
  const restartAll = (): void => {
    starts.clear();
    for (const scene of game.scene.scenes) {
      const stream = streams.get(scene);
      if (stream) session.restart(stream, 'scene', scene.sys.settings.key, 0);
    }
  };
  session.afterReseed.add(restartAll);
  patches.onUndo(() => session.afterReseed.delete(restartAll));
};
