import { Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';

it.each([
  ['stream', ['enemy', 1], 'derive(a, b)'],
  ['below', [5, 10], 'between(min, max)'],
  ...['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'sign'].map((draw) => [draw, [1, 6], 'between(min, max)']),
  ['uint32', [6], 'between(min, max)'],
  ['int64', [1n, 6n], 'between(min, max)'],
  ['uint64', [1, 6], 'between(min, max)'],
  ['between', [0, 100, 5], 'step * below'],
  ['bool', [1, 4], 'bool(1 / 4)'],
  ['round', [1.25, 1], 'round(10 * x) / 10'],
  ['reseed', [5, true], '{ keepCounters: true }'],
  ['gaussian', [100, 15, { min: 0 }], 'jitter(mean, sd, { min, max })'],
  ['gaussian', [100, 15, 0, 200], 'jitter(mean, sd, { min, max })'],
])(
  '%s refuses an argument that it would ignore (case %#), with the right call, and draws nothing',
  (name, args, cure) => {
    const rng = new Rng(1);
    expect(() => rng[name](...args)).toThrow(
      expect.objectContaining({ name: 'TypeError', message: expect.stringContaining(cure) }),
    );
    expect(rng.equals(new Rng(1))).toBe(true);
  },
);

it('takes what `map` and `Array.from` pass', () => {
  const [rng, twin] = [new Rng(1), new Rng(1)];
  for (const name of ['stream', 'below', 'int32', 'round', 'bool', 'reseed'])
    expect([1, 1].map(rng[name], rng)).toEqual([
      twin[name](...(name === 'int32' ? [] : [1])),
      twin[name](...(name === 'int32' ? [] : [1])),
    ]);
  expect(Array.from({ length: 2 }, rng.uint8, rng)).toEqual([twin.uint8(), twin.uint8()]);
});

it.each([
  ['a root on a child', (root) => root, (root) => root.stream('Shop')],
  ['a sibling', (root) => root.stream('Shop'), (root) => root.stream('Dungeon')],
  [
    "another scene's namesake",
    (root) => root.stream('Shop').stream('loot'),
    (root) => root.stream('Dungeon').stream('loot'),
  ],
  ["the root's namesake", (root) => root.stream('loot'), (root) => root.stream('Dungeon').stream('loot')],
  ['a derive', (root) => root.derive('loot'), (root) => root.stream('loot')],
])('refuses to restore %s, of any seed', (_, from, onto) => {
  for (const seed of ['old', 'new']) {
    const root = new Rng('new');
    expect(() => onto(root).restore(JSON.stringify(from(new Rng(seed))))).toThrow(/^Cannot restore.*so restore it/);
    expect(root.equals(new Rng('new'))).toBe(true);
  }
});

it('restores a stream on itself, reseeded or not, and any snapshot on a generator that stands alone', () => {
  const loot = new Rng('old').stream('Dungeon').stream('loot');
  for (const seed of [undefined, 'lucky']) {
    if (seed) loot.reseed(seed);
    loot.uint32();
    for (const onto of [new Rng('new').stream('Dungeon').stream('loot'), new Rng('new'), new Rng('new').derive(1)]) {
      onto.restore(JSON.stringify(loot));
      expect(onto.equals(loot)).toBe(true);
    }
  }
});
