import portable from '@stdlib/math-base-special-ln';

/** The natural logarithm. Unlike `Math.log`, it gives the same bits on every engine. */
export const log: (x: number) => number = portable;
