import { phaser } from '../../../../phaser/library.js';
import { hasOwnSeed } from '../seeds.js';
import type { GameIntercept } from './intercept.js';

/** `Phaser.Math.RND` draws from the same streams as `Math.random`, until the game seeds it or asks for its state. */
export const generator: GameIntercept = (session, patches, game) => {
  const { RND } = phaser.Math;
  let isGamesOwn = hasOwnSeed(game);
  patches.wrap(RND, 'rnd', (proceed) => {
    const stream = session.scope.streamFor('Phaser.Math.RND');
    return stream && !isGamesOwn ? stream.uint32() / 2 ** 32 : proceed();
  });
  patches.wrap(RND, 'sow', (proceed) => {
    isGamesOwn = true;
    return proceed();
  });
  patches.wrap(RND, 'state', (proceed) => {
    if (session.isInGame && !isGamesOwn) RND.sow([String(Math.random())]);
    return proceed();
  });
};
