import type { Intercept } from '../session.js';

/** The game's `Date` and `performance.now` come from its own clock. */
export const clock: Intercept = (session, patches) => {
  const { clock } = session;
  const date = (): number => (session.isPhasers ? clock.dateByTicks : clock.readDate());
  patches.wrap(performance, 'now', (proceed) =>
    session.isInside ? (session.isPhasers ? clock.now : clock.readNow()) : proceed(),
  );
  patches.wrap(Date, 'now', (proceed) => (session.isInside ? date() : proceed()));
  const GameDate = new Proxy(Date, {
    construct: (Native, args, subclass) =>
      Reflect.construct(Native, args.length === 0 && session.isInside ? [date()] : args, subclass),
    apply: (Native) => (session.isInside ? new Native(date()).toString() : Native()),
  });
  patches.replace(Date.prototype, 'constructor', GameDate);
  patches.replace(globalThis, 'Date', GameDate);
};
