import { phaser } from '../../../../phaser/library.js';
import { withPrivate } from '../privates.js';
import type { GameIntercept } from './intercept.js';

interface Physics {
  Matter?: { Matter: { Common: { _nextId: number } } };
}

/** Above the ids of bodies that were made outside the run. */
const FIRST_ID = 1_000_000;

/** Matter's seed and ids are shared by the whole page, so the game gets counters of its own. */
export const matter: GameIntercept = (session, patches) => {
  const common = withPrivate<Physics>(phaser.Physics).Matter?.Matter.Common;
  if (!common) return;
  patches.wrap(common, 'now', (proceed) => session.asPhaserCode(proceed));
  const own: Record<string, number> = { _seed: 0, _nextId: FIRST_ID };
  patches.onUndo(() => {
    common._nextId = Math.max(common._nextId, own._nextId);
  });
  for (const name of Object.keys(own)) {
    patches.wrapProperty(common, name, {
      get: (shared) => (session.isInGame ? own[name] : shared()),
      set(writeShared, value: number) {
        if (session.isInGame) own[name] = value;
        else writeShared(value);
      },
    });
  }
};
