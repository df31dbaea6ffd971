/** Plays a list of `[path, call]` steps. Plain JavaScript, so that a new process can run it on the built package. */
export function play({ BandTable, ShuffleBag, StreakChance }, root, steps) {
  const calls = {
    float: (rng) => rng.float(),
    gaussian: (rng) => rng.gaussian(),
    between: (rng) => rng.between(1, 3 * 2 ** 30),
    jitter: (rng) => rng.jitter(0, 1, { min: -2 }),
    shuffle: (rng) => rng.shuffle([1, 2, 3, 4]),
    fill: (rng) => rng.fill(new Uint32Array(1500)).at(-1),
    skip: (rng) => rng.skip(623) ?? null,
    derive: (rng) => rng.derive('floor', 1).float() + rng.at(1, 2),
    reset: (rng) => rng.reset() ?? null,
    reseed: (rng) => rng.reseed('other') ?? null,
    band: (rng) => BandTable.fromWeights([1, 2, 3]).pick(rng),
    bag: (rng) => new ShuffleBag('bag', [1, 2, 3]).pick(rng),
    streak: (rng) => new StreakChance('streak', 0.3).roll(rng),
  };
  return steps.map(([path, call]) => calls[call](path.reduce((rng, name) => rng.stream(name), root)));
}

export function stepsArbitrary(fc) {
  const calls = 'float gaussian gaussian between jitter shuffle fill skip derive reset reseed band bag streak'.split(
    ' ',
  );
  const path = fc.array(fc.constantFrom('a', 'b', '__proto__', 1), { maxLength: 3 });
  return fc.array(fc.tuple(path, fc.constantFrom(...calls)), { maxLength: 25, size: 'max' });
}
