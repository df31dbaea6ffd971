import { log } from '../math/log.js';

/** Holds the second value of a Gaussian pair; NaN when there is none. */
export interface GaussianCache {
  spare: number;
}

/**
 * A standard normal value by Marsaglia's polar method, which makes two and caches one.
 * `acceptsOrigin` is for Commons Math, which answers the point (0, 0) with two zeros instead of drawing again.
 */
export function polar<Source>(
  cache: GaussianCache,
  source: Source,
  unit: (source: Source) => number,
  acceptsOrigin: boolean = false,
): number {
  const { spare } = cache;
  if (!Number.isNaN(spare)) {
    cache.spare = Number.NaN;
    return spare;
  }
  for (;;) {
    const u = 2 * unit(source) - 1;
    const v = 2 * unit(source) - 1;
    const square = u * u + v * v;
    if (square < 1 && (square > 0 || acceptsOrigin)) {
      const scale = square > 0 ? Math.sqrt((-2 * log(square)) / square) : 0;
      cache.spare = v * scale;
      return u * scale;
    }
  }
}
