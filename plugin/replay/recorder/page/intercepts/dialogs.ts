import { plainFiller } from '../fields.js';
import type { Intercept } from '../session.js';

/** The answers to `confirm` and `prompt` are recorded, the second as filler unless it is revealed. Playback opens no dialog. */
export const dialogs: Intercept = (session, patches) => {
  const { reads, privacy } = session;
  const ask = <T>(proceed: () => T): T | null => (privacy.givesRealValues ? session.withRealPage(proceed) : null);

  patches.wrap(globalThis, 'confirm', (proceed) =>
    session.isInGame ? Boolean(reads.asInput(() => reads.value('dialog', 'confirm', () => ask(proceed)))) : proceed(),
  );
  patches.wrap(globalThis, 'prompt', (proceed) => {
    if (!session.isInGame || privacy.isRecorded('dialog', 'prompt'))
      return reads.value('dialog', 'prompt', proceed, null);
    privacy.withhold('the answer to prompt', 'dialog');
    const answer = ask(proceed);
    privacy.noteTyped(answer ?? '');
    const filler = reads.value('input', 'filler', () => answer && plainFiller(answer));
    return answer ?? (typeof filler === 'string' ? plainFiller(filler) : null);
  });
  patches.wrap(globalThis, 'alert', (proceed) => (session.isPlaying && session.isInGame ? undefined : proceed()));
};
