import type * as Phaser from 'phaser';
import type { Patches } from '../../../../common/patches.js';
import type { Session } from '../../page/session.js';

/** One part of Phaser that is taken over, just before the game boots. `patches` undoes it. */
export type GameIntercept = (session: Session, patches: Patches, game: Phaser.Game) => void;
