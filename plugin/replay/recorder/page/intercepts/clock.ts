import type { Intercept } from '../session.js';

/** The game's `Date` and `performance.now` come from its own clock. */
export const clock: Intercept = (session, patches) => {
  const { clock } = session;
  const date = (): number => (session.isPhaserCode ? clock.dateByTicks : clock.readDate());
  patches.wrap(performance, 'now', (proceed) =>
    session.isInGame ? (session.isPhaserCode ? clock.now : clock.readNow()) : proceed(),
  );
  patches.wrap(Date, 'now', (proceed) => (session.isInGame ? date() : proceed()));
  const GameDate = new Proxy(Date, {
    construct: (Native, args, subclass) =>
      Reflect.construct(Native, args.length === 0 && session.isInGame ? [date()] : args, subclass),
    apply: (Native) => (session.isInGame ? new Native(date()).toString() : Native()),
  });
  patches.replace(Date.prototype, 'constructor', GameDate);
  patches.replace(globalThis, 'Date', GameDate);
};
