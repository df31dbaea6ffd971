import type { Intercept } from '../session.js';

/** A font that the game waits for arrives at its recorded tick. */
export const fonts: Intercept = (session, patches) => {
  const { arrivals } = session;
  let count = 0;

  const recorded = (loading: Promise<unknown>): Promise<unknown> => {
    if (!session.isInside || !session.isRunning) return loading;
    const name = `font ${++count}`;
    arrivals.expect(name);
    return new Promise((resolve, reject) => {
      // Playback can do without the font, as the sizes of text are recorded.
      const arrive = (didLoad: boolean, result: unknown): void =>
        arrivals.arrive(name, didLoad || session.isPlaying, (didSucceed) => (didSucceed ? resolve : reject)(result));
      loading.then(
        (font) => arrive(true, font),
        (error) => arrive(false, error),
      );
    });
  };

  patches.wrap(globalThis.FontFace?.prototype, 'load', (proceed) => recorded(proceed()));
  patches.wrap(document.fonts, 'load', (proceed) => recorded(proceed()));
  patches.wrapProperty(document.fonts, 'ready', { get: (live) => recorded(live()) });
};
