import portable from '@stdlib/math-base-special-cos';

/** The cosine of `x` radians. Unlike `Math.cos`, it gives the same bits on every engine. */
export const cos: (x: number) => number = portable;
