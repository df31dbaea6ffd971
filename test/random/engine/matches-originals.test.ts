import { describe, expect, it, vi } from 'vitest';
import { casesOf, repeatCall, seedOf, ulpsBetween } from '../../support/originals.ts';

async function load(path) {
  vi.resetModules();
  if (path === 'scalar') vi.stubGlobal('WebAssembly', undefined);
  const { kernel } = await import('../../../plugin/random/engine/advance.ts');
  const { scalarKernel } = await import('../../../plugin/random/engine/scalar-kernel.ts');
  const isScalar = kernel() === scalarKernel;
  vi.unstubAllGlobals();
  return { isScalar, ...(await import('../../../plugin/core.ts')) };
}

const paths = { SIMD: await load('SIMD'), scalar: await load('scalar') };

/** CPython always seeds by array, which for us is `[n]` until n outgrows a word. */
function cpythonSeed(seed) {
  const size = BigInt(seed) < 0n ? -BigInt(seed) : BigInt(seed);
  return size < 2n ** 32n ? [Number(size)] : seed;
}

function digits(seed) {
  if (typeof seed !== 'bigint') return seed;
  const hex = (seed < 0n ? -seed : seed).toString(16);
  return hex
    .padStart(8 * Math.ceil(hex.length / 8), '0')
    .match(/.{8}/g)
    .reverse()
    .map((word) => Number.parseInt(word, 16));
}

const SEEDING = {
  mt19937ar: (seed) => seed,
  'cpp-mt19937': (seed) => Number(BigInt.asUintN(32, BigInt(seed))),
  cpython: cpythonSeed,
  numpy: (seed) => seed,
};

function getrandbits(word, count) {
  let value = 0n;
  for (let done = 0; done < count; done += 32)
    value |= BigInt(word() >>> Math.max(0, done + 32 - count)) << BigInt(done);
  return count > 32 ? String(value) : Number(value);
}

/** The operations of the reference systems, over either of our generators. */
function driver(Generator, system, seed) {
  let generator = null;
  let spare = null;
  const word = () => generator.uint32();
  const double = () => generator.float?.() ?? ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
  const getState = () => generator.getState();
  const ops = {
    seed(given) {
      const ours = SEEDING[system](seedOf(given));
      generator = new Generator(Generator.name === 'Rng' ? ours : digits(ours));
      spare = null;
    },
    genrand_int32: word,
    next: word,
    random_raw: word,
    genrand_int31: () => generator.bits?.(31) ?? word() >>> 1,
    genrand_real1: () => word() * (1 / 4294967295),
    genrand_real2: () => word() / 2 ** 32,
    genrand_real3: () => (word() + 0.5) / 2 ** 32,
    genrand_res53: double,
    random: double,
    random_sample: double,
    getrandbits: (count) => getrandbits(word, count),
    discard: (count) => generator.skip(BigInt(count)),
    getstate: getState,
    get_state: getState,
    setstate: (state) => generator.setState(state),
    set_state: (state) => {
      generator.setState(state);
      spare = state.has_gauss ? state.cached_gaussian : null;
    },
    jumpedAligned: () => generator.skip(2n ** 128n),
    // NumPy gives each pair in the opposite order.
    standard_normal() {
      const [next, value] = spare === null ? gaussianPair() : [null, spare];
      spare = next;
      return value;
    },
  };
  function gaussianPair() {
    if (generator.gaussian) return [generator.gaussian(), generator.gaussian()];
    const [u, v] = [2 * double() - 1, 2 * double() - 1];
    const square = u * u + v * v;
    if (square >= 1) return gaussianPair();
    const scale = Math.sqrt((-2 * Math.log(square)) / square);
    return [u * scale, v * scale];
  }
  ops.seed(seed);
  return ops;
}

function run(Generator, system, { seed, calls }) {
  const ops = driver(Generator, system, seed);
  for (const call of calls.filter(({ throws }) => !throws)) {
    const { actual, expected } = repeatCall(call, () => ops[call.op](...call.args));
    if (call.op === 'standard_normal') {
      expect(Math.max(...actual.map((value, i) => ulpsBetween(value, expected[i])))).toBeLessThanOrEqual(4);
    } else {
      expect(actual).toEqual(expected.map((out) => (out?.key ? { key: out.key, pos: out.pos } : out)));
    }
  }
}

const uses = (pattern) => (vector) => vector.calls.some(({ op }) => pattern.test(op));

describe.each(Object.entries(paths))('on the %s path', (path, { isScalar, Mt19937, Rng }) => {
  it('is really on that path', () => {
    expect(isScalar).toBe(path === 'scalar');
  });

  describe.each(Object.keys(SEEDING))('%s', (system) => {
    // NumPy's own `jumped` is not a true skip, and seeds that it refuses have a meaning here.
    const promised = casesOf(system).filter((vector) => !vector.throws && !uses(/^jumped$/)(vector));
    const withoutRawState = promised.filter((vector) => !uses(/state|jumped/)(vector));

    it.each(promised)('Mt19937 matches $name', (vector) => run(Mt19937, system, vector));
    it.each(withoutRawState)('Rng matches $name', (vector) => run(Rng, system, vector));
  });
});

it('gives the same words on both paths, from single draws, fills and skips', () => {
  const [simd, scalar] = Object.values(paths).map(({ Rng }) => {
    const rng = new Rng('both paths');
    return [0, 1, 623, 624, 625, 1248, 4992, 5616, 20_000].flatMap((size) => {
      rng.skip(7 * size);
      return [...rng.fill(new Uint32Array(size)), rng.uint32(), rng.position];
    });
  });
  expect(simd).toEqual(scalar);
});
