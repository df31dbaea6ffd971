import portable from '@stdlib/math-base-special-hypot';

/** The length of a vector. Unlike `Math.hypot`, it gives the same bits on every engine. */
export function hypot(...components: number[]): number {
  let length = 0;
  for (const component of components) length = portable(length, component);
  return length;
}
