import type * as Phaser from 'phaser';
import { prototypeOf } from '../hooks.js';
import type { GameIntercept } from './intercept.js';

/** Where Phaser asks for the time, or about the device, on its own account. */
const READERS: Record<string, string[]> = {
  'Core.TimeStep': ['start', 'pause', 'resume', 'resetDelta', 'wake'],
  'Input.Pointer': ['down'],
  'Renderer.WebGL.DrawingContext': ['release'],
  'Renderer.WebGL.DrawingContextPool': ['get'],
  'Renderer.WebGL.Wrappers.WebGLProgramWrapper': ['createResource', '_completeProgram'],
};

/** What Phaser reads for itself is no claim, and its timing keeps to the ticks, with no jump of the clock. */
export const ownReads: GameIntercept = (session, patches, game) => {
  const { scope, turns } = session;
  for (const [path, names] of Object.entries(READERS))
    for (const name of names) patches.wrap(prototypeOf(path), name, (proceed) => session.asPhaserCode(proceed));

  // Phaser stamps each new gamepad with the time, which is no claim of the game's either.
  patches.wrap(prototypeOf('Input.Gamepad.GamepadPlugin'), 'refreshPads', (proceed) => {
    const { timesRead } = session.clock;
    proceed();
    session.clock.timesRead = timesRead;
  });

  // Its start asks whether the tab is hidden.
  patches.wrap(game, 'start', (proceed) => session.asPhaserCode(proceed));
  patches.wrap(game.config, 'postBoot', (proceed) => session.asGameCode(proceed));

  // Even for a scene that the page starts, whose tweens would otherwise wait for the game to reach the real date.
  const tweens = prototypeOf('Tweens.TweenManager') as Phaser.Tweens.TweenManager | undefined;
  for (const name of ['start', 'getDelta']) {
    patches.wrap(tweens, name, (proceed, _args, { scene }) =>
      scene.sys.game === game
        ? scope.during(scope.current ?? turns.stream, () => session.asPhaserCode(proceed))
        : proceed(),
    );
  }
};

/** But a game that asks how long it was hidden is told the truth. */
export const pauseDuration: GameIntercept = ({ clock }, patches, { loop }) => {
  let hiddenAt = 0;
  patches.wrap(loop, 'pause', (proceed) => {
    hiddenAt = clock.wall;
    proceed();
  });
  patches.wrap(loop, 'resume', (proceed) => {
    proceed();
    Object.assign(loop, { pauseDuration: clock.wall - hiddenAt });
  });
};
