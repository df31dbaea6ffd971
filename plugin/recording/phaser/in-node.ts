import type * as Phaser from 'phaser';
import type { Session } from '../page/session.js';
import type { VerifierPort } from '../page/verifier-port.js';
import { registryText } from './game-state.js';
import type { Timeline } from './timeline.js';

/** Plays to the end as fast as it goes, and tells the verifier what came of it. */
export async function verify(
  port: VerifierPort,
  session: Session,
  timeline: Timeline,
  game: Phaser.Game,
): Promise<void> {
  while (!timeline.isOver && !timeline.desync) {
    port.begin(session.tick + 1, timeline.checker.lastGoodTick);
    await timeline.tick();
  }
  port.end(timeline.desync ?? { ok: true, registry: registryText(game), claims: session.claims });
}
