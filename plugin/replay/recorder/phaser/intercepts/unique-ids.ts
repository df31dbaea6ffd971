import { phaser } from '../../../../phaser/library.js';
import { shortSeed } from '../../../../random/seed.js';
import { READ_NAMES } from '../../format/stored-names.js';
import { uuidFrom } from '../../page/made-up.js';
import type { Intercept } from '../../page/session.js';

let source: string | undefined;

/** Phaser's own, as it was before we wrapped it. */
export function sourceOfUuid(): string {
  source ??= String(phaser.Utils.String.UUID);
  return source;
}

/** Games name a player with Phaser's `UUID`, so it has a seed that belongs to this recording alone. */
export const uniqueIds: Intercept = (session, patches) => {
  const { log } = session.reads;
  const seed = session.isPlaying
    ? log.first('input', READ_NAMES.seedOfIds)
    : log.record('input', READ_NAMES.seedOfIds, 0, shortSeed());
  const ids = session.newStream(READ_NAMES.seedOfIds, String(seed));
  sourceOfUuid();
  patches.wrap(phaser.Utils.String, 'UUID', (proceed) => {
    // Its own draws are still made, or a seed would give other values after it than it did.
    const ofPhaser = proceed();
    return session.isInGame ? uuidFrom(ids) : ofPhaser;
  });
};
