import { badArgument, checkFinite, checkInteger, checkNonNegative, checkProbability } from '../common/arguments.js';
import { log } from '../common/math/log.js';
import type { WordStream } from './engine/word-stream.js';
import { polar } from './polar.js';
import { positiveUnit, unit } from './reals.js';

// Small cases walk up the distribution with one fraction. Large ones are first split at an event drawn from the
// middle (Knuth, TAOCP 3.4.1), which is exact and takes time in the logarithm of their size.

const MOST_WALKED_MEAN = 30;
const MOST_WALKED_TRIES = 64;
/** Keeps every result a safe integer. */
const MAX_MEAN = 1e15;

/** The time of the nth event, by Marsaglia and Tsang's method for the gamma distribution. */
function timeOfEvent(source: WordStream, n: number): number {
  const d = n - 1 / 3;
  for (;;) {
    const z = polar({ spare: Number.NaN }, source, unit);
    const root = 1 + z / Math.sqrt(9 * d);
    const cube = root * root * root;
    // Past 10^9, the test would reject less often than it would be rounded wrongly.
    if (n > 1e9 || (root > 0 && log(positiveUnit(source)) < (z * z) / 2 + d * (1 - cube + log(cube)))) return d * cube;
  }
}

function walkBinomial(source: WordStream, n: number, p: number): number {
  const odds = p / (1 - p);
  let chance = 1;
  for (let bits = n, square = 1 - p; bits > 0; bits >>= 1, square *= square) if (bits & 1) chance *= square;
  let successes = 0;
  for (let rest = unit(source); rest >= chance && successes < n; successes++) {
    rest -= chance;
    chance *= (odds * (n - successes)) / (successes + 1);
  }
  return successes;
}

function successesIn(source: WordStream, n: number, p: number): number {
  if (n <= MOST_WALKED_TRIES) return p > 0.5 ? n - walkBinomial(source, n, 1 - p) : walkBinomial(source, n, p);
  const half = Math.ceil(n / 2);
  const before = timeOfEvent(source, half);
  const middle = before / (before + timeOfEvent(source, n + 1 - half));
  if (middle > p) return successesIn(source, half - 1, p / middle);
  return half + successesIn(source, n - half, (p - middle) / (1 - middle));
}

/** The last mean, and e to that power. Games ask for the same mean again and again. */
const known: Float64Array = /* @__PURE__ */ Float64Array.of(0, 1);

function learnMean(mean: number): void {
  let sum = 0;
  for (let k = 1, term = 1; sum + term > sum; term *= mean / k++) sum += term;
  known[0] = mean;
  known[1] = sum;
}

function walkPoisson(source: WordStream, mean: number): number {
  if (mean !== known[0]) learnMean(mean);
  const point = unit(source) * known[1];
  // These are the very sums that made the total, so the walk ends.
  let events = 0;
  for (let term = 1, sum = 1; sum <= point; sum += term) term *= mean / ++events;
  return events;
}

function eventsIn(source: WordStream, span: number): number {
  if (span <= MOST_WALKED_MEAN) return walkPoisson(source, span);
  const n = Math.floor(0.875 * span);
  const time = timeOfEvent(source, n);
  return time < span ? n + eventsIn(source, span - time) : successesIn(source, n - 1, span / time);
}

export function poisson(source: WordStream, mean: number): number {
  checkNonNegative('poisson', 'mean', mean);
  if (mean > MAX_MEAN) throw badArgument('poisson', 'mean must be at most 10^15', mean);
  return eventsIn(source, mean);
}

export function binomial(source: WordStream, n: number, p: number): number {
  checkInteger('binomial', 'n', n, 0);
  checkProbability('binomial', p);
  return successesIn(source, n, p) + 0;
}

export function round(source: WordStream, x: number): number {
  checkFinite('round', 'x', x);
  const below = Math.floor(x);
  return below + Number(unit(source) < x - below);
}
