import type { Rng } from '../../../../random/rng.js';
import { SeedWords } from '../../../../random/seed.js';
import { READ_NAMES } from '../../format/stored-names.js';
import { bytesOf, fillFrom, uuidFrom } from '../made-up.js';
import type { Intercept } from '../session.js';

/** The game gets real random bytes, as seeding them would weaken real cryptography. Playback makes up withheld ones. */
export const crypto: Intercept = (session, patches) => {
  const { reads, privacy } = session;
  const ofPlayback = session.newStream('crypto');
  const withheld = <T>(name: string, live: () => T, makeUp: (rng: Rng) => T): T => {
    privacy.withhold(`crypto.${name}`, 'crypto');
    if (privacy.givesRealValues) return live();
    return makeUp(session.isWithoutTrace ? session.newStream('crypto') : ofPlayback);
  };

  patches.wrap(globalThis.crypto, 'randomUUID', (proceed) =>
    !session.isInGame || privacy.isRecorded('crypto', 'randomUUID')
      ? reads.value('crypto', 'randomUUID', proceed, '0-0-0-0-0')
      : withheld('randomUUID', proceed, uuidFrom),
  );
  patches.wrap(globalThis.crypto, 'getRandomValues', (proceed, [array]) => {
    if (!session.isInGame) return proceed();
    const isSeed = array instanceof SeedWords && session.has('privacy');
    const name = isSeed ? READ_NAMES.newSeed : 'getRandomValues';
    if (isSeed) reads.claim('crypto', name);
    else if (!privacy.isRecorded('crypto', name)) return withheld(name, proceed, (rng) => fillFrom(rng, array));
    const bytes = bytesOf(array);
    const live = (): string => {
      proceed();
      return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    };
    const hex = reads.value('crypto', name, live, '');
    for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(String(hex).slice(2 * i, 2 * i + 2), 16);
    return array;
  });
};
