import { warnOnce } from '../../../../common/warn-once.js';
import type { Intercept } from '../session.js';

/** A browser plays on after an unhandled rejection, and does not say whose it was. A verifier fails the game's. */
export const rejections: Intercept = (session, patches) => {
  if (session.isPlaying) return;
  patches.listen(window, 'unhandledrejection', () =>
    warnOnce('recordGame: a rejection was not handled. If it came from the game, this run will not verify'),
  );
};
