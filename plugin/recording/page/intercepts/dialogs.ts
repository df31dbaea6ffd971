import type { Intercept } from '../session.js';

/** The answers to `prompt` and `confirm` are recorded. Playback opens no dialog. */
export const dialogs: Intercept = (session, patches) => {
  for (const name of ['prompt', 'confirm'] as const)
    patches.wrap(globalThis, name, (proceed) => session.reads.value('dialog', name, proceed, null));
  patches.wrap(globalThis, 'alert', (proceed) => (session.isPlaying && session.isInGame ? undefined : proceed()));
};
