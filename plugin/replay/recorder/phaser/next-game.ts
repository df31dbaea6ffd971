import type * as Phaser from 'phaser';
import { Patches } from '../../../common/patches.js';
import { phaser } from '../../../phaser/library.js';

/**
 * Calls back from within the next `new Phaser.Game`, once it has its config and before it has anything else.
 * A module's exports cannot be replaced, so this waits for the constructor's first assignment.
 * `lastRandom` is what `Math.random` last gave. Returns a function that gives up waiting.
 */
export function onNextGame(take: (game: Phaser.Game, lastRandom: number) => void): () => void {
  const patches = new Patches();
  const { prototype } = phaser.Game;
  let lastRandom = 0;
  patches.wrap(Math, 'random', (proceed) => {
    lastRandom = proceed();
    return lastRandom;
  });
  Object.defineProperty(prototype, 'config', {
    configurable: true,
    set(config: unknown) {
      patches.undo();
      this.config = config;
      take(this, lastRandom);
    },
  });
  patches.onUndo(() => Reflect.deleteProperty(prototype, 'config'));
  return () => patches.undo();
}
