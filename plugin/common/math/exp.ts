import portable from '@stdlib/math-base-special-exp';

/** e to the power `x`. Unlike `Math.exp`, it gives the same bits on every engine. */
export const exp: (x: number) => number = portable;
