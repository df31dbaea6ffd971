import { log } from '../common/math/log.js';

/** Holds the second value of a Gaussian pair; NaN when there is none. */
export interface GaussianCache {
  spare: number;
}

/** Carries the first value of a pair out of `drawPair`: returning it would box it, where that is not inlined. */
const first: Float64Array = /* @__PURE__ */ new Float64Array(1);

function drawPair<Source>(
  cache: GaussianCache,
  source: Source,
  unit: (source: Source) => number,
  acceptsOrigin: boolean,
): void {
  for (;;) {
    const u = 2 * unit(source) - 1;
    const v = 2 * unit(source) - 1;
    const square = u * u + v * v;
    if (square < 1 && (square > 0 || acceptsOrigin)) {
      const scale = square > 0 ? Math.sqrt((-2 * log(square)) / square) : 0;
      first[0] = u * scale;
      cache.spare = v * scale;
      return;
    }
  }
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
  if (Number.isNaN(spare)) {
    drawPair(cache, source, unit, acceptsOrigin);
    return first[0];
  }
  cache.spare = Number.NaN;
  return spare;
}
