import type { Patches, Untyped } from '../../page/patches.js';
import type { Session } from '../../page/session.js';

/** One part of Phaser that is taken over, just before the game boots. `patches` undoes it. */
export type GameIntercept = (session: Session, patches: Patches, game: Untyped) => void;
