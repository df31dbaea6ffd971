import type { Intercept } from '../session.js';

/** Time is counted in ticks. Only the date at which the run began is recorded. */
export const clock: Intercept = (session, patches) => {
  const date = (): number => {
    if (session.isPlaying) session.claim('clock', 'Date');
    return session.epoch + Math.floor(session.elapsed);
  };
  patches.wrap(performance, 'now', (proceed) => (session.isInside ? session.now : proceed()));
  patches.wrap(Date, 'now', (proceed) => (session.isInside ? date() : proceed()));
  patches.replace(
    globalThis,
    'Date',
    new Proxy(Date, {
      construct: (Native, args, subclass) =>
        Reflect.construct(Native, args.length === 0 && session.isInside ? [date()] : args, subclass),
      apply: (Native) => (session.isInside ? new Native(date()).toString() : Native()),
    }),
  );
};
