import portable from '@stdlib/math-base-special-pow';

/** `base` to the power `exponent`. Unlike `Math.pow` and `**`, it gives the same bits on every engine. */
export const pow: (base: number, exponent: number) => number = portable;
