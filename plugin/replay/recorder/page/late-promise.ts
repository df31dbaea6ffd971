import { ARRIVAL_NAMES } from '../format/stored-names.js';
import type { Session } from './session.js';

/** A browser runs a module's top-level code when it pleases, just before its `import()` settles. */
function warnOfStrayCall({ scope, isPlaying }: Session): void {
  if (isPlaying || !scope.strayCall) return;
  console.warn(
    `run.waitFor: ${scope.strayCall} was called outside the game. If it came from a module's top-level code, this run will not verify`,
  );
}

/** Holds a promise's result back until the event that records its coming. Outside the game, it is just the promise. */
export function atRecordedTick<T>(session: Session, promise: Promise<T>): Promise<T> {
  const { scope, arrivals } = session;
  const { current } = scope;
  if (!current || !session.isRunning) return promise;
  const arrive = arrivals.ask('promise', '', ARRIVAL_NAMES.promise);
  session.waitForCalls++;
  scope.strayCall = undefined;
  return new Promise((resolve, reject) => {
    const settle = (didSucceed: boolean, result: unknown): void => {
      warnOfStrayCall(session);
      arrive({
        didSucceed,
        url: 'run.waitFor',
        finish: (wasKept) =>
          scope.carry(session.isRunning ? current : null, () =>
            wasKept ? resolve(result as T) : reject(didSucceed ? new Error('It failed in the recording') : result),
          ),
      });
    };
    promise.then(
      (value) => settle(true, value),
      (error) => settle(false, error),
    );
  });
}
