import type { GameDesync } from '../format/checker.js';
import type { Claims } from '../format/format.js';

/** The global through which a verifier meets the `recordGame` of a page, which may be of another release. */
export const VERIFIER_PORT = '__phaserTwisterVerifier';

export interface VerifierPort {
  readonly replay: string;
  /** The rate that the replay must have, if not the page's own. */
  readonly tickRate: number | undefined;
  refuse(message: string): void;
  /** Called before each tick, from tick 0. */
  begin(tick: number, lastGoodTick: number): void;
  /** `registry` is JSON text. */
  end(outcome: GameDesync | { ok: true; registry: string; claims: Claims }): void;
}
