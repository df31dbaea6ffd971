import type { Intercept } from '../session.js';

/**
 * What follows the answer to a replayed game's `fetch` is no longer in the game. It is still not the page's own code,
 * so a `run.stop()` there must not lift the viewer's protection.
 */
export const answers: Intercept = (session, patches) => {
  if (!session.isPlaying) return;
  const { scope } = session;
  const marked = (proceed: () => Promise<unknown>): Promise<unknown> => {
    const answer = proceed();
    if (scope.current === undefined) return answer;
    return new Promise((resolve, reject) => {
      answer.then(
        (value) => scope.carry(null, () => resolve(value)),
        (error) => scope.carry(null, () => reject(error)),
      );
    });
  };
  patches.wrap(globalThis, 'fetch', marked);
  for (const name of ['json', 'text', 'blob', 'arrayBuffer'] as const)
    patches.wrap(globalThis.Response?.prototype, name, marked);
};
