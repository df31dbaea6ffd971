import type { Fork } from '../../random/fork.js';

// Plain arithmetic and square roots only, which every engine rounds alike.

const SKEW = 0.3660254037844386;
const UNSKEW = 0.21132486540518713;

/** The standard deviation of one octave, as measured. */
const OCTAVE_SPREAD = 0.003494;

const GRADIENTS = 256;
const NUMBERS_AN_OCTAVE = 7;

// What a step along each axis of the lattice adds to a key.
const COLUMN = 0x2c1b3c6d;
const ROW = 0x297a2d39;

let sharedGradients: Float64Array | undefined;

/** Each is turned from the last by the golden angle. Their lengths vary so that one octave is nearly Gaussian. */
function makeGradients(): Float64Array {
  const [cos, sin] = [-0.7373688780783197, 0.6754902942615238];
  const gradients = new Float64Array(2 * GRADIENTS);
  for (let i = 0, x = 1, y = 0; i < GRADIENTS; i++, [x, y] = [x * cos - y * sin, x * sin + y * cos]) {
    const length = 0.2 + (0.8 * (i + 0.5)) / GRADIENTS;
    gradients.set([x * length, y * length], 2 * i);
  }
  return gradients;
}

/** What one corner of a triangle adds at a point `x`, `y` from it. */
const cornerShare = (gradients: Float64Array, key: number, x: number, y: number): number => {
  const reach = 0.5 - x * x - y * y;
  // Twice the reach, or 0 beyond it, with no branch to mispredict.
  const weight = reach + Math.abs(reach);
  const mixed = Math.imul(key ^ (key >>> 16), 0x7feb352d);
  const at = (Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b | 0) >>> 24) << 1;
  return weight * weight * (weight * weight) * (gradients[at] * x + gradients[at + 1] * y);
};

/** For each octave: a map from the world to its lattice, turned and shifted at random, and its key. */
function placeOctaves(random: Fork, octaves: number, firstFrequency: number): Float64Array {
  const places = new Float64Array(octaves * NUMBERS_AN_OCTAVE);
  for (let octave = 0, frequency = firstFrequency; octave < octaves; octave++, frequency *= 2) {
    const slope = 2 * random.fraction() - 1;
    const scale = frequency / (1 + slope * slope);
    const [cos, sin] = [(1 - slope * slope) * scale, 2 * slope * scale];
    const [skewX, skewY] = [(cos + sin) * SKEW, (cos - sin) * SKEW];
    const place = [
      cos + skewX,
      skewY - sin,
      random.fraction(),
      sin + skewX,
      cos + skewY,
      random.fraction(),
      random.int32(),
    ];
    places.set(place, octave * NUMBERS_AN_OCTAVE);
  }
  return places;
}

/** Octaves of simplex noise, whose sum is close to a standard normal value. The lattice is hashed, so has no period. */
export function simplexField(random: Fork, octaves: number, frequency: number): (x: number, y: number) => number {
  sharedGradients ??= makeGradients();
  const gradients = sharedGradients;
  const places = placeOctaves(random, octaves, frequency);
  const variance = (4 / 3) * (1 - 1 / (1 << octaves) / (1 << octaves));
  const firstHeight = 1 / (16 * OCTAVE_SPREAD * Math.sqrt(variance));

  return (x, y) => {
    let sum = 0;
    for (let at = 0, height = firstHeight; at < places.length; at += NUMBERS_AN_OCTAVE, height *= 0.5) {
      const u = places[at] * x + places[at + 1] * y + places[at + 2];
      const v = places[at + 3] * x + places[at + 4] * y + places[at + 5];
      const column = Math.floor(u);
      const row = Math.floor(v);
      const unskew = (u - column + (v - row)) * UNSKEW;
      const dx = u - column - unskew;
      const dy = v - row - unskew;
      const right = +(dx > dy);
      const down = 1 - right;
      const columnKey = (Math.imul(column, COLUMN) + (places[at + 6] | 0)) | 0;
      const rowKey = Math.imul(row, ROW);
      const middleKey = (columnKey + (-right & COLUMN)) ^ (rowKey + (-down & ROW));
      const near = cornerShare(gradients, columnKey ^ rowKey, dx, dy);
      const middle = cornerShare(gradients, middleKey, dx - right + UNSKEW, dy - down + UNSKEW);
      const far = cornerShare(
        gradients,
        (columnKey + COLUMN) ^ (rowKey + ROW),
        dx - 1 + 2 * UNSKEW,
        dy - 1 + 2 * UNSKEW,
      );
      sum += height * (near + middle + far);
    }
    return sum;
  };
}
