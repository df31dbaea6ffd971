import fc from 'fast-check';
import { Rng, ShuffleBag, StreakChance } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { chiSquare, evenShares, times, Z_LIMIT } from '../support/statistics.ts';

const reloaded = (rng) => Rng.fromSnapshot(JSON.stringify(rng.snapshot()));

describe('ShuffleBag', () => {
  it('deals each copy once a round, and never the same copy across the refill if it can help it', () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom('a', 'b', '__proto__', 1, '1'), { minLength: 1 }),
        fc.nat(),
        (items, seed) => {
          const [bag, rng] = [new ShuffleBag('bag', items), new Rng(seed)];
          const rounds = times(8, () => items.map(() => bag.pick(rng)));
          const sorted = (list) => list.map((item) => JSON.stringify(item)).sort();
          for (const round of rounds) expect(sorted(round)).toEqual(sorted(items));
          const repeats = rounds.slice(1).filter((round, i) => round[0] === rounds[i].at(-1));
          const hasOneCopy = ([first]) => items.filter((item) => item === first).length === 1;
          expect(repeats.filter(hasOneCopy)).toHaveLength(items.length === 1 ? 7 : 0);
        },
      ),
      { seed: 5 },
    );
  });

  it('deals a rare item first as often as its share', () => {
    const [bag, rng] = [new ShuffleBag('b', { hit: 9, miss: 1 }), new Rng(1)];
    const firsts = times(5000, () => Number(times(10, () => bag.pick(rng))[0] === 'miss'));
    expect(chiSquare(firsts, [9, 1])).toBeLessThan(1);
  });

  it('deals every order equally often', () => {
    const [bag, rng] = [new ShuffleBag('bag', [...'abc']), new Rng(1)];
    const orders = ['abc', 'acb', 'bac', 'bca', 'cab', 'cba'];
    const deal = () => {
      const fresh = rng.derive(rng.uint32());
      return orders.indexOf(times(3, () => bag.pick(fresh)).join(''));
    };
    expect(chiSquare(times(6000, deal), evenShares(6))).toBeLessThan(1);
  });

  it('carries on from a save after items are added, removed and reordered', () => {
    const rng = new Rng(1);
    const dealt = times(3, () => new ShuffleBag('bag', [...'abcdef']).pick(rng));
    const [removed, ...kept] = [...'abcdef'].filter((item) => !dealt.includes(item));
    const edited = new ShuffleBag(
      'bag',
      [...'gfedcba'].filter((item) => item !== removed),
    );
    const loaded = reloaded(rng);
    expect(times(3, () => edited.pick(loaded)).sort()).toEqual([...kept, 'g']);
  });

  it('takes copies by item, and refuses what a save could not name', () => {
    const [bag, rng] = [new ShuffleBag('bag', { hit: 3, miss: 1, never: 0 }), new Rng(1)];
    expect(times(4, () => bag.pick(rng)).sort()).toEqual(['hit', 'hit', 'hit', 'miss']);
    expect(() => new ShuffleBag('bag', [])).toThrow(/at least one/);
    expect(() => new ShuffleBag('bag', [{}])).toThrow(/text or a number/);
    expect(() => new ShuffleBag('bag', { a: 0.5 })).toThrow(/copies of "a"/);
    expect(() => new ShuffleBag(['a'])).toThrow(/name first/);
  });
});

describe('StreakChance', () => {
  it.each([0.00001, 0.01, 0.25, 0.5, 0.9])('has a mean wait of exactly 1 / %f', (rate) => {
    const step = new StreakChance('crit', rate).chance(new Rng(1));
    let [mean, stillMissing] = [0, 1];
    for (let tries = 1; stillMissing > 1e-30; tries++) {
      mean += tries * stillMissing * Math.min(1, tries * step);
      stillMissing *= 1 - tries * step;
    }
    expect(mean * rate).toBeCloseTo(1, 9);
  });

  it('hits at its rate, with odds that rise at each miss and survive a save', () => {
    const [crit, rng] = [new StreakChance('crit', 0.25), new Rng(1)];
    const first = crit.chance(rng);
    let [hits, misses] = [0, 0];
    for (let i = 0; i < 50_000; i++) {
      if (i < 50) expect(crit.chance(reloaded(rng))).toBeCloseTo(Math.min(1, first * (misses + 1)), 12);
      const isHit = crit.roll(rng);
      hits += Number(isHit);
      misses = isHit ? 0 : misses + 1;
    }
    expect(Math.abs(hits - 12_500)).toBeLessThan(Z_LIMIT * Math.sqrt(50_000 * 0.25 * 0.75));
  });

  it('never hits at 0, always at 1, and refuses other rates outside its range', () => {
    const rng = new Rng(1);
    for (const rate of [0, 1])
      expect(times(100, () => new StreakChance('edge', rate).roll(rng))).not.toContain(rate === 0);
    for (const rate of [-0.1, 1.1, Number.NaN, 1e-9]) expect(() => new StreakChance('crit', rate)).toThrow(RangeError);
  });
});
