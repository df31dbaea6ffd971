import type { Intercept } from '../session.js';

/** `Math.random` draws from the seed, so nothing is recorded. */
export const random: Intercept = ({ scope }, patches) => {
  const native = Math.random;
  patches.replace(Math, 'random', (): number => scope.streamFor('Math.random')?.float() ?? native());
};
