import type { Intercept } from '../session.js';

/** Random bytes are recorded rather than seeded, as seeding them would weaken real cryptography. */
export const crypto: Intercept = (session, patches) => {
  patches.wrap(globalThis.crypto, 'randomUUID', (proceed) =>
    session.reads.value('crypto', 'randomUUID', proceed, '0-0-0-0-0'),
  );
  patches.wrap(globalThis.crypto, 'getRandomValues', (proceed, [array]) => {
    if (!session.isInGame) return proceed();
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    const live = (): string => {
      proceed();
      return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    };
    const hex = session.reads.value('crypto', 'getRandomValues', live, '');
    for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(String(hex).slice(2 * i, 2 * i + 2), 16);
    return array;
  });
};
