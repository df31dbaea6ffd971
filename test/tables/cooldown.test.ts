import { Rng, ShuffleBag } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { times } from '../support/statistics.ts';

const dealt = (items, options, count = 700, rng = new Rng(1)) =>
  times(count, () => new ShuffleBag('bag', items, options).pick(rng));
const shortestGap = (picks) =>
  Math.min(...picks.map((item, i) => picks.indexOf(item, i + 1) - i - 1).filter((gap) => gap >= 0));
const PIECES = [...'IOTSZJL'];

it.each([1, 3, 6, 50])(
  'keeps an item away for %i picks, or as long as it can, and still deals whole bags',
  (cooldown) => {
    const picks = dealt(PIECES, { cooldown });
    expect(shortestGap(picks)).toBe(Math.min(cooldown, 6));
    expect(times(100, (i) => new Set(picks.slice(7 * i, 7 * i + 7)).size)).toEqual(times(100, () => 7));
  },
);

it('repeats a copy only when the bag has nothing else', () => {
  const picks = dealt({ hit: 4, miss: 2 }, { cooldown: 1 }, 600);
  for (let i = 1; i < picks.length; i++) {
    if (picks[i] === picks[i - 1]) expect(new Set(picks.slice(i, i - (i % 6) + 6)).size).toBe(1);
  }
  expect(picks.filter((item) => item === 'miss')).toHaveLength(200);
});

it('goes on from a snapshot at any point, and deals as ever with a cooldown of 0', () => {
  const rng = new Rng(1);
  for (let i = 0; i < 20; i++) {
    const loaded = Rng.fromSnapshot(JSON.stringify(rng));
    expect(dealt(PIECES, { cooldown: 4 }, 9, loaded)).toEqual(dealt(PIECES, { cooldown: 4 }, 9, rng));
  }
  expect(dealt(PIECES, { cooldown: 0 })).toEqual(dealt(PIECES));
});

it.each([{ cooldown: -1 }, { cooldown: 1.5 }, { cooldown: '2' }, { coolDown: 2 }, 2])('refuses %j', (options) => {
  expect(() => new ShuffleBag('bag', PIECES, options)).toThrow(/cooldown/);
});
