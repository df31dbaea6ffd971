import portable from '@stdlib/math-base-special-atan2';

/** The angle of the point (x, y), from -π to π. Unlike `Math.atan2`, it gives the same bits on every engine. */
export const atan2: (y: number, x: number) => number = portable;
