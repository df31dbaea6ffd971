import { afterEach, expect, it, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

/** A copy of the package that has not warned of anything yet. */
async function fresh() {
  vi.resetModules();
  return {
    ...(await import('../../plugin/random/rng.ts')),
    warn: vi.spyOn(console, 'warn').mockImplementation(() => {}),
  };
}

it.each([
  ['derive', (rng) => rng.stream('enemy', 1).uint32(), (rng) => rng.stream('enemy').uint32()],
  ['between', (rng) => rng.below(1, 6), (rng) => rng.below(1)],
  ['keepCounters', (rng) => rng.reseed(5, true) ?? rng.uint32(), (rng) => rng.reseed(5) ?? rng.uint32()],
])('warns once of an argument that it ignores, and names %s', async (name, mistaken, plain) => {
  const { Rng, warn } = await fresh();
  expect([mistaken(new Rng(1)), mistaken(new Rng(2))]).toEqual([plain(new Rng(1)), plain(new Rng(2))]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(name)]]);
});

it('does not warn of the index that `map` passes', async () => {
  const { Rng, warn } = await fresh();
  const rng = new Rng(1);
  for (const method of [rng.stream, rng.below, rng.reseed]) [3, 4].map(method, rng);
  expect(warn).not.toHaveBeenCalled();
});
