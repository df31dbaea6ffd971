import type { Intercept, Unrecorded } from '../session.js';

const LOCAL_TIME = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes'].flatMap((part) => [`get${part}`, `set${part}`]);
const LOCAL_TEXT = ['String', 'DateString', 'TimeString'].flatMap((form) => [`to${form}`, `toLocale${form}`]);

/** Playback notes the game's calls whose answers no replay holds, so that a desync can name them. */
export const unrecorded: Intercept = (session, patches) => {
  if (!session.isPlaying) return;
  const note = (source: Unrecorded, call: string): void => {
    if (session.isInGame && !session.isPhaserCode)
      session.unrecorded.set(source, (session.unrecorded.get(source) ?? new Set()).add(call));
  };
  /** A call that names its locale, in the argument at `localeAt`, gives the same for every player. */
  const watchCalls = (source: Unrecorded, target: object | undefined, names: string[], localeAt = -1): void => {
    for (const name of names) {
      patches.wrap(target, name, (proceed, args) => {
        if (args[localeAt] === undefined) note(source, target === URLSearchParams.prototype ? 'URLSearchParams' : name);
        return proceed();
      });
    }
  };
  const watchReads = (source: Unrecorded, target: object, name: string, call: string): void =>
    patches.wrapProperty(target, name, {
      get(live) {
        note(source, call);
        return live();
      },
    });

  watchCalls('locale', Number.prototype, ['toLocaleString'], 0);
  watchCalls('locale', String.prototype, ['toLocaleLowerCase', 'toLocaleUpperCase'], 0);
  watchCalls('locale', String.prototype, ['localeCompare'], 1);
  watchCalls('locale', Date.prototype, [...LOCAL_TIME, ...LOCAL_TEXT, 'getDay', 'getTimezoneOffset']);
  watchReads('locale', globalThis, 'Intl', 'Intl');
  watchCalls('address', URLSearchParams.prototype, ['get', 'getAll', 'has']);
  for (const name of ['URL', 'referrer']) watchReads('address', document, name, `document.${name}`);
  watchCalls('outside', globalThis, ['fetch']);
  watchReads('outside', document, 'cookie', 'document.cookie');
  watchReads('outside', globalThis, 'indexedDB', 'indexedDB');
  watchReads('outside', navigator, 'clipboard', 'navigator.clipboard');
};
