import type { Intercept } from '../session.js';

const isHarmless = (method = 'GET'): boolean => /^(get|head)$/i.test(method);

/** The network stays outside the replay. But watching a run must not post its score again. */
export const network: Intercept = (session, patches) => {
  if (!session.isPlaying) return;
  const { scope } = session;
  const isGames = (): boolean => session.isInGame || scope.current === null;

  // What follows an answer is no longer in the game, yet its requests are still the game's.
  const marked = <T>(answer: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      answer.then(
        (value) => scope.carry(null, () => resolve(value)),
        (error) => scope.carry(null, () => reject(error)),
      );
    });

  patches.wrap(globalThis, 'fetch', (proceed, [request, options]) => {
    if (!isGames()) return proceed();
    return isHarmless(options?.method ?? (request as Request).method) ? marked(proceed()) : new Promise(() => {});
  });
  for (const name of ['json', 'text'] as const)
    patches.wrap(globalThis.Response?.prototype, name, (proceed) => (isGames() ? marked(proceed()) : proceed()));

  const methods = new WeakMap<object, string>();
  patches.wrap(XMLHttpRequest.prototype, 'open', (proceed, [method], request) => {
    methods.set(request, method);
    proceed();
  });
  patches.wrap(XMLHttpRequest.prototype, 'send', (proceed, _args, request) =>
    isGames() && !isHarmless(methods.get(request)) ? undefined : proceed(),
  );
  patches.wrap(navigator, 'sendBeacon', (proceed) => isGames() || proceed());
};
