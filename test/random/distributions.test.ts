import { Rng } from 'phaser-twister/core';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { chiSquare, dependence, evenShares, kolmogorov, normalCdf, times } from '../support/statistics.ts';

const DRAWS = 40_000;

/** The textbook form of each draw over a plain `random()`. */
function textbook(random) {
  const below = (n) => Math.floor(random() * n);
  const gaussian = (mean = 0, sd = 1) =>
    mean + sd * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const until = (draw, isGood) => {
    for (;;) {
      const value = draw();
      if (isGood(value)) return value;
    }
  };
  const shuffle = (items) => times(items.length, () => items.splice(below(items.length), 1)[0]);
  return {
    below,
    gaussian,
    shuffle,
    float: random,
    float32: random,
    floatBetween: (min, max) => min + (max - min) * random(),
    between: (min, max) => min + below(max - min + 1),
    uint8: () => below(256),
    int16: () => below(65_536) - 32_768,
    bits: (n) => below(2 ** n),
    bool: (p) => random() < p,
    sign: () => (random() < 0.5 ? -1 : 1),
    pick: (items) => items[below(items.length)],
    sample: (items, k) => shuffle([...items]).slice(0, k),
    jitter: (value, sd, { min = -Infinity, max = Infinity }) =>
      until(
        () => gaussian(value, sd),
        (x) => x >= min && x <= max,
      ),
    jitterPoint: (_, sd, { radius }) =>
      until(
        () => ({ x: gaussian(0, sd), y: gaussian(0, sd) }),
        ({ x, y }) => Math.hypot(x, y) <= radius,
      ),
  };
}

const discrete = (draw, shares) => (rng) =>
  chiSquare(
    times(DRAWS, () => draw(rng)),
    shares,
  );

const continuous =
  (draw, cdf = (x) => x) =>
  (rng) => {
    const fractions = times(DRAWS, () => cdf(draw(rng)));
    return Math.max(
      kolmogorov(fractions),
      chiSquare(
        fractions.map((x) => Math.floor(50 * x)),
        evenShares(50),
      ),
    );
  };

const truncated = (min, max) =>
  continuous(
    (rng) => rng.jitter(10, 2, { min: 10 + 2 * min, max: 10 + 2 * max }),
    (x) => (normalCdf((x - 10) / 2) - normalCdf(min)) / (normalCdf(max) - normalCdf(min)),
  );

const rayleigh = (r) => 1 - Math.exp((-r * r) / 8);
const pointWithin = (rng, radius) => rng.jitterPoint({ x: 0, y: 0 }, 2, { radius });
const distances = (radius) =>
  continuous(
    (rng) => Math.hypot(...Object.values(pointWithin(rng, radius))),
    (r) => rayleigh(r) / rayleigh(radius),
  );
const ORDERS = ['abc', 'acb', 'bac', 'bca', 'cab', 'cba'];

const CHECKS = {
  float: continuous((rng) => rng.float()),
  'float in (0,1]': continuous((rng) => rng.float('(0,1]')),
  float32: continuous((rng) => rng.float32('(0,1)')),
  floatBetween: continuous(
    (rng) => rng.floatBetween(-3, 5),
    (x) => (x + 3) / 8,
  ),
  'successive floats': (rng) => dependence(times(DRAWS, () => [rng.float(), rng.float()])),
  between: discrete((rng) => rng.between(-3, 9) + 3, evenShares(13)),
  'a range of 3 * 2^30': discrete((rng) => {
    const value = rng.below(3 * 2 ** 30);
    // Taking a remainder favours the first third; scaling without rejection favours multiples of 3.
    return 3 * Math.floor(value / 2 ** 30) + (value % 3);
  }, evenShares(9)),
  'a range wider than a word': continuous(
    (rng) => rng.below(3 * 2 ** 50),
    (x) => x / (3 * 2 ** 50),
  ),
  uint8: discrete((rng) => rng.uint8(), evenShares(256)),
  int16: discrete((rng) => (rng.int16() >> 10) + 32, evenShares(64)),
  bits: discrete((rng) => rng.bits(5), evenShares(32)),
  bool: discrete((rng) => Number(rng.bool(0.3)), [7, 3]),
  sign: discrete((rng) => (rng.sign() + 1) / 2, [1, 1]),
  pick: discrete((rng) => rng.pick([0, 1, 2, 3, 4]), evenShares(5)),
  shuffle: discrete((rng) => ORDERS.indexOf(rng.shuffle([...'abc']).join('')), evenShares(6)),
  sample: discrete(
    (rng) => Number.parseInt(rng.sample([0, 1, 2, 3], 2).join(''), 4),
    times(16, (i) => Number(i % 5 !== 0)),
  ),
  gaussian: continuous(
    (rng) => rng.gaussian(5, 3),
    (x) => normalCdf((x - 5) / 3),
  ),
  'the halves of a Gaussian pair': (rng) =>
    dependence(times(DRAWS, () => [normalCdf(rng.gaussian()), normalCdf(rng.gaussian())])),
  'jitter in a wide window': truncated(-1, 2),
  'jitter in a narrow window': truncated(-0.5, 1.5),
  'jitter in the upper tail': truncated(1, Infinity),
  'jitter in the lower tail': truncated(-3, -1.5),
  'jitter in a narrow tail window': truncated(1, 1.6),
  'jitterPoint in a wide radius': distances(4),
  'jitterPoint in a narrow radius': distances(1.9),
  'jitterPoint directions': continuous(
    (rng) => Math.atan2(...Object.values(pointWithin(rng, 1))),
    (a) => a / (2 * Math.PI) + 0.5,
  ),
};

describe.each(Object.entries(CHECKS))('%s', (name, check) => {
  it('has the right distribution', () => {
    expect(check(new Rng(name))).toBeLessThan(1);
  });

  it('has it from seedrandom too, the baseline', () => {
    expect(check(textbook(seedrandom(name)))).toBeLessThan(1);
  });

  it('is caught when the source is biased', () => {
    const random = seedrandom(name);
    expect(check(textbook(() => 0.9 * random() ** 1.5))).toBeGreaterThan(1);
  });
});

it('has the exponential shape 40 deviations out, where rejection would never return', () => {
  const tail = (x) => 1 - (40 / x) * Math.exp((40 * 40 - x * x) / 2);
  expect(continuous((rng) => rng.jitter(0, 1, { min: 40 }), tail)(new Rng(1))).toBeLessThan(1);
});

it('would catch both usual shortcuts in a range of 3 * 2^30', () => {
  const rng = new Rng(1);
  const check = CHECKS['a range of 3 * 2^30'];
  expect(check({ below: (n) => rng.uint32() % n })).toBeGreaterThan(1);
  expect(check({ below: (n) => Math.floor((rng.uint32() / 2 ** 32) * n) })).toBeGreaterThan(1);
});
