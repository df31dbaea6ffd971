import * as compat from 'phaser-twister/compat';
import { describe, expect, it } from 'vitest';
import { times } from '../support/statistics.ts';
import { overCommonsTwister } from './subclasses.ts';

const NAMES = [
  'OpenTkMersenneTwister',
  'HipparchusMersenneTwister',
  'ShadowRandom',
  'JdkRandomGenerator',
  'Randomizer',
];
const draws = (generator) =>
  times(400, () => [generator.nextGaussian?.(), generator.nextDouble(), generator.nextIndex?.()]);

describe.each(NAMES)('%s', (name) => {
  it('differs each time that it is built with no seed', () => {
    expect(draws(new compat[name]())).not.toEqual(draws(new compat[name]()));
  });

  it('restores from JSON, in the middle of a Gaussian pair', () => {
    const [saved, other] = [new compat[name](), new compat[name]()];
    saved.setBands?.([1, 2, 3]);
    saved.nextGaussian?.();
    other.restore(JSON.stringify(saved.snapshot()));
    expect(draws(other)).toEqual(draws(saved));
  });

  it('refuses a damaged or foreign snapshot, and keeps its state', () => {
    const generator = new compat[name]();
    const before = generator.snapshot();
    const text = JSON.stringify(new compat[name]().snapshot());
    const foreign = new compat[NAMES[(NAMES.indexOf(name) + 1) % NAMES.length]]().snapshot();
    for (const bad of [
      text.slice(0, -5),
      text.replace('"state":[', '"state":[1,'),
      text.replace('"version":1', '"version":2'),
      foreign,
      null,
    ]) {
      expect(() => generator.restore(bad)).toThrow(compat.SnapshotError);
    }
    expect(generator.snapshot()).toEqual(before);
  });
});

it('says so when a Randomizer wraps a generator that cannot be saved', () => {
  const randomizer = new compat.Randomizer(overCommonsTwister(compat.AbstractRandomGenerator, 1));
  expect(() => randomizer.snapshot()).toThrow(/wrapped generator has no snapshot/);
});
