import fc from 'fast-check';
import { Mt19937 } from 'phaser-twister/core';
import { expect, it } from 'vitest';

it('leaves the very state that drawing would, for near skips', () => {
  const distance = fc.oneof(fc.nat(2000), fc.constantFrom(0, 623, 624, 625, 1248));
  fc.assert(
    fc.property(distance, distance, (before, words) => {
      const [drawn, skipped] = [new Mt19937(7), new Mt19937(7)];
      for (let i = 0; i < before + words; i++) drawn.uint32();
      for (let i = 0; i < before; i++) skipped.uint32();
      skipped.skip(words);
      expect(skipped.getState()).toEqual(drawn.getState());
    }),
    { seed: 1 },
  );
});

it.each([12_000_000, 624 * 20_000])('jumps %i words to the state that stepping reaches', (words) => {
  const [stepped, jumped] = [new Mt19937([1, 2]), new Mt19937([1, 2])];
  for (let i = 0; i < 10; i++) stepped.skip(words / 10);
  jumped.skip(words);
  expect(jumped.getState()).toEqual(stepped.getState());
});

it('comes round again after its period of 2^19937 - 1', () => {
  const [near, far] = [new Mt19937(1), new Mt19937(1)];
  near.skip(1000);
  far.skip(624n * (2n ** 19937n - 1n) + 1000n);
  expect(far.getState()).toEqual(near.getState());
});

it('refuses bad seeds, skips and states, and keeps its own', () => {
  for (const seed of [undefined, 0.5, 2 ** 32, [], [1, 0.5], '1']) expect(() => new Mt19937(seed)).toThrow(/Mt19937/);
  const generator = new Mt19937(1);
  const state = generator.getState();
  for (const words of [-1, 0.5, -1n, Number.NaN]) expect(() => generator.skip(words)).toThrow(RangeError);
  expect(() => generator.setState({ ...state, pos: 625 })).toThrow(/pos/);
  expect(() => generator.setState({ key: state.key.slice(1), pos: 0 })).toThrow(/624 words/);
  expect(() => generator.setState({ key: Array(624).fill(0), pos: 0 })).toThrow(/zeros/);
  expect(generator.getState()).toEqual(state);
});
