import portable from '@stdlib/math-base-special-sin';

/** The sine of `x` radians. Unlike `Math.sin`, it gives the same bits on every engine. */
export const sin: (x: number) => number = portable;
