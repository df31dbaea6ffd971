import { checkBoolean, checkFinite, checkInteger, checkOptions, checkRange } from '../../common/arguments.js';
import { checkMapSize } from '../../common/map-size.js';
import { Fork } from '../../random/fork.js';
import type { Rng } from '../../random/rng.js';
import { simplexField } from './simplex.js';

export interface NoiseOptions {
  /** About the width of a hill: 32 by default. */
  size?: number;
  /** Layers of detail, each half the size of the last: from 1 to 16, and 4 by default. */
  octaves?: number;
  /** With `height`: spreads the values evenly over exactly these cells. The value outside them is 0. */
  width?: number;
  height?: number;
  /** Lowers the land towards the border, whose cells take the lowest values. Needs `width` and `height`. */
  island?: boolean;
}

type Field = (x: number, y: number) => number;

const CALL = 'createNoise';

/** A smooth curve fitted to the share of the field that lies below `z`. */
function shareBelow(z: number): number {
  const stretched = z * (0.77 + z * z * (0.1 + 0.03 * z * z));
  return 0.5 + (0.5 * stretched) / Math.sqrt(1 + stretched * stretched);
}

function endless(field: Field): Field {
  return (x, y) => {
    const value = shareBelow(field(x, y));
    if (value < 1) return value;
    checkFinite('noise', 'x', x);
    checkFinite('noise', 'y', y);
    throw new RangeError(`noise: ${x}, ${y} is too far out`);
  };
}

/** The field on a dome, as fractions. The border gets a range of its own, below all the rest. */
function asIsland(field: Field, width: number, height: number): Field {
  return (x, y) => {
    const dome =
      (16 * x * (width - 1 - x) * y * (height - 1 - y)) / ((width - 1) * (width - 1) * (height - 1) * (height - 1));
    const land = field(x, y);
    return dome > 0 ? 0.01 + 0.99 * dome * (0.1 + 0.9 * land * land) : 0.01 * land;
  };
}

/** Each cell gets its rank among them all. */
function spreadExactly(field: Field, width: number, height: number): Field {
  const cells = width * height;
  // The value and the cell share one double, which sorts much faster than pairs do.
  const keys = new Float64Array(cells).map(
    (_, cell) => Math.floor(field(cell % width, Math.floor(cell / width)) * 2 ** 31) * cells + cell,
  );
  const ranks = new Int32Array(cells);
  keys.sort().forEach((key, rank) => {
    ranks[key % cells] = rank;
  });
  return rankAt(ranks, width, height);
}

function rankAt(ranks: Int32Array, width: number, height: number): Field {
  return (x, y) => {
    checkInteger('noise', 'with a width and height, x', x);
    checkInteger('noise', 'with a width and height, y', y);
    return x >= 0 && y >= 0 && x < width && y < height ? (ranks[y * width + x] + 0.5) / ranks.length : 0;
  };
}

/**
 * Smooth noise whose values are spread evenly from 0 up to but never 1, so that 30% of the world lies below 0.3.
 * A value depends on the position alone. Always uses four values from `rng`, whatever the options.
 *
 * @example ground.bandAt(createNoise(this.rng.derive('height'))(x, y))
 */
export function createNoise(rng: Rng, options: NoiseOptions = {}): (x: number, y: number) => number {
  checkOptions(CALL, options, ['size', 'octaves', 'width', 'height', 'island']);
  const { size = 32, octaves = 4, island = false } = options;
  const { width, height } = options as Required<NoiseOptions>;
  checkRange(CALL, 'size', size, 0.000001, 1e9);
  checkInteger(CALL, 'octaves', octaves, 1, 16);
  checkBoolean(CALL, 'island', island);
  const isExact = island || width !== undefined || height !== undefined;
  if (isExact) checkMapSize(island ? `${CALL}, for an island` : CALL, width, height);

  const field = endless(simplexField(new Fork(CALL, rng), octaves, 0.6 / size));
  return isExact ? spreadExactly(island ? asIsland(field, width, height) : field, width, height) : field;
}
