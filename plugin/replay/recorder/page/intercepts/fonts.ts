import { ARRIVAL_NAMES } from '../../format/stored-names.js';
import type { Intercept } from '../session.js';

const MOST_FACES = 100;

/** A font that the game waits for arrives at its recorded tick. */
export const fonts: Intercept = (session, patches) => {
  // Font loaders poll until the list of faces is no longer empty.
  const asRecorded = (faces: unknown, label: string): unknown => {
    if (!Array.isArray(faces)) return faces;
    const count = session.reads.value('text', `faces#${label}`, () => faces.length, 1);
    return Array.from({ length: Math.min(count, MOST_FACES) }, (_, i) => faces[i] ?? { status: 'loaded' });
  };

  const recorded = (loading: Promise<unknown>, label: string, unloaded: unknown): Promise<unknown> => {
    if (!session.isInGame || !session.isRunning) return loading;
    const arrive = session.arrivals.ask('font', label, (count) =>
      session.series(ARRIVAL_NAMES.font(count), ARRIVAL_NAMES.font(count, label)),
    );
    return new Promise((resolve, reject) => {
      // Playback can do without the font, as the sizes of text are recorded.
      const settle = (didLoad: boolean, result: unknown): void =>
        arrive({
          didSucceed: didLoad || session.isPlaying,
          finish: (didSucceed) =>
            didSucceed ? resolve(asRecorded(didLoad ? result : unloaded, label)) : reject(result),
        });
      loading.then(
        (font) => settle(true, font),
        (error) => settle(false, error),
      );
    });
  };

  // Browsers differ on whether a family keeps its quotes.
  patches.wrap(globalThis.FontFace?.prototype, 'load', (proceed, _args, face) =>
    recorded(proceed(), face.family.replace(/["']/g, ''), face),
  );
  patches.wrap(document.fonts, 'load', (proceed, [font]) => recorded(proceed(), font, []));
  patches.wrapProperty(document.fonts, 'ready', { get: (live, all) => recorded(live(), 'all', all) });
  patches.wrap(document.fonts, 'check', (proceed, [font]) =>
    session.reads.value('text', `check#${font}`, proceed, true),
  );
};
