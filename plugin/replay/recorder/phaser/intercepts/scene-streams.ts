import type * as Phaser from 'phaser';
import { phaser } from '../../../../phaser/library.js';
import type { Session } from '../../page/session.js';
import { SceneDraws, streamOfScene } from '../scene-draws.js';
import type { GameIntercept } from './intercept.js';

/** A longer chain of `await`s goes on with the game's own stream. It is short because it runs many times a tick. */
const AWAIT_DEPTH = 16;
const LIFE_CYCLE = ['start', 'step', 'pause', 'resume', 'sleep', 'wake', 'shutdown'];

export function inScene<T>(session: Session, scene: object | undefined, work: () => T): T {
  const stream = scene && session.scope.current && streamOfScene(scene);
  return stream && stream !== session.scope.current ? session.scope.carry(stream, work, AWAIT_DEPTH) : work();
}

/** A scene's code draws from that scene's stream. */
export const sceneStreams: GameIntercept = (session, patches, game) => {
  const draws = new SceneDraws(session, game);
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

  patches.wrap(Scenes.Systems.prototype, 'start', (proceed, _args, { scene, game: owner }) => {
    if (owner === game) draws.start(scene);
    return proceed();
  });
  patches.wrap(game.scene, 'create', (proceed, [scene]: [Phaser.Scene]) => draws.create(scene, proceed));
};
