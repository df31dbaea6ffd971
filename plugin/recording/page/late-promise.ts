import type { Session } from './session.js';

/** Holds a promise's result back until the event that records its coming. Outside the game, it is just the promise. */
export function atRecordedTick<T>(session: Session, promise: Promise<T>): Promise<T> {
  const { scope, arrivals } = session;
  const { current } = scope;
  if (!current || !session.isRunning) return promise;
  const arrive = arrivals.ask('promise', '', (count) => `the promise of waitFor call ${count}`);
  return new Promise((resolve, reject) => {
    const settle = (didSucceed: boolean, result: unknown): void =>
      arrive({
        didSucceed,
        url: 'run.waitFor',
        finish: (wasKept) =>
          scope.carry(session.isRunning ? current : null, () =>
            wasKept ? resolve(result as T) : reject(didSucceed ? new Error('It failed in the recording') : result),
          ),
      });
    promise.then(
      (value) => settle(true, value),
      (error) => settle(false, error),
    );
  });
}
