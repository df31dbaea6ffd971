import { checkNonNegative } from '../common/arguments.js';
import { log } from '../common/math/log.js';
import type { WordStream } from './engine/word-stream.js';
import { positiveUnit, unit } from './reals.js';

// Marsaglia and Tsang's ziggurat: 256 layers of equal area cover the density, and 98% of draws need no logarithm.

const LAYERS = 256;
const TAIL_START = 7.69711747013105;
const TAIL_HEIGHT = 0.0004541343538414966;
const LAYER_AREA = 0.003949659822581557;

/** Layer i lies between heights i and i + 1, and is wholly under the density up to width i + 1. */
const widths: Float64Array = /* @__PURE__ */ new Float64Array(LAYERS + 1);
const heights: Float64Array = /* @__PURE__ */ new Float64Array(LAYERS + 1);

function buildLayers(): void {
  widths.set([TAIL_START + 1, TAIL_START]);
  heights[1] = TAIL_HEIGHT;
  for (let i = 2; i < LAYERS; i++) {
    heights[i] = heights[i - 1] + LAYER_AREA / widths[i - 1];
    widths[i] = -log(heights[i]);
  }
  heights[LAYERS] = 1;
}

function nearEdge(source: WordStream, layer: number, x: number): number {
  // The tail is the whole distribution again, moved along.
  if (layer === 0) return TAIL_START - log(positiveUnit(source));
  const height = heights[layer] + unit(source) * (heights[layer + 1] - heights[layer]);
  return log(height) < -x ? x : standardExponential(source);
}

function standardExponential(source: WordStream): number {
  const first = source.int32();
  const layer = first & (LAYERS - 1);
  const x = ((first >>> 11) * 2 ** 32 + (source.int32() >>> 0)) * 2 ** -53 * widths[layer];
  return x < widths[layer + 1] ? x : nearEdge(source, layer, x);
}

export function exponential(source: WordStream, mean: number): number {
  checkNonNegative('exponential', 'mean', mean);
  if (widths[0] === 0) buildLayers();
  return mean * standardExponential(source);
}
