import { PORTABLE_MATH } from '../../../../common/math/portable-math.js';
import type { Intercept } from '../session.js';

type Operation = (...values: number[]) => number;

/** Engines round these functions differently, so the game gets ones that give the same bits everywhere. */
export const maths: Intercept = ({ scope }, patches) => {
  for (const [name, portable] of Object.entries<Operation>(PORTABLE_MATH)) {
    const native: Operation = Reflect.get(Math, name);
    const call = `Math.${name}`;
    const ofAny: Operation = (...values) =>
      scope.streamFor(call) ? portable(...values.map(Number)) : native(...values);
    const ofOneOrTwo: Operation = (x, y) => (scope.streamFor(call) ? portable(+x, +y) : native(x, y));
    patches.replace(Math, name, name === 'hypot' ? ofAny : ofOneOrTwo);
  }
};
