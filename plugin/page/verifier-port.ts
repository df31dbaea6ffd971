import type { GameDesync } from '../replay/game/checker.js';
import type { Claims } from '../replay/game/format.js';

/** The global through which a verifier meets the `recordGame` of a page, which may be of another release. */
export const VERIFIER_PORT = '__phaserTwisterVerifier';

export interface VerifiedRun {
  readonly position: number;
  readonly lastGoodTick: number;
  /** Plays to the end, and gives the first failure or what the run came to. */
  finish(): Promise<GameDesync | { ok: true; registry: string; claims: Claims }>;
}

export interface VerifierPort {
  readonly replay: string;
  refuse(message: string): void;
  /** Called when the game has booted. */
  attach(run: VerifiedRun): void;
}
