import type * as Phaser from 'phaser';
import { Rng } from '../../random/rng.js';
import type { Seed } from '../../random/seed.js';

const YEAR_2000 = 946_684_800_000;
const YEAR_2020 = 1_577_862_000_000;

/**
 * The methods of `Phaser.Math.RandomDataGenerator` over a stream, for code that expects one. They keep Phaser's
 * meanings and its leniency, but not its numbers.
 *
 * @example somePlugin.setRandom(asRandomDataGenerator(this.rng.stream('names')))
 */
export function asRandomDataGenerator(rng: Rng): Phaser.Math.RandomDataGenerator {
  Rng.streamOf('asRandomDataGenerator', rng);
  const realInRange = (min: number, max: number): number => min + rng.float() * (max - min);
  // Phaser and its users pass fractional and reversed bounds, which `rng.between` refuses.
  const between = (min: number, max: number): number =>
    Number.isSafeInteger(min) && Number.isSafeInteger(max) && min <= max
      ? rng.between(min, max)
      : Math.floor(realInRange(min, max + 1));
  const sow = (seeds: Seed = []): void => {
    if (Array.isArray(seeds) && seeds.length === 0) rng.reset();
    else rng.reseed(seeds);
  };
  const state = (saved?: string): string => {
    if (saved !== undefined) rng.restore(saved);
    return JSON.stringify(rng.snapshot());
  };
  const hexDigit = (placeholder: string): string => (placeholder === 'x' ? rng.bits(4) : 8 + rng.bits(2)).toString(16);

  const generator: Phaser.Math.RandomDataGenerator = {
    signs: [-1, 1],
    init: (seeds) => (typeof seeds === 'string' && seeds.startsWith('{') ? state(seeds) : sow(seeds)),
    sow,
    state,
    integer: () => rng.uint32(),
    frac: () => rng.float(),
    real: () => rng.uint32() + rng.bits(21) / 2 ** 21,
    integerInRange: between,
    between,
    realInRange,
    normal: () => 1 - 2 * rng.float(),
    uuid: () => 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, hexDigit),
    pick: (items) => items[between(0, items.length - 1)],
    sign: () => generator.pick(generator.signs),
    weightedPick(items) {
      const fraction = rng.float();
      return items[Math.trunc(fraction * fraction * (items.length - 0.5) + 0.5)];
    },
    timestamp: (min, max) => realInRange(min || YEAR_2000, max || YEAR_2020),
    angle: () => rng.between(-180, 180),
    rotation: () => realInRange(-Math.PI, Math.PI),
    shuffle: (items = []) => rng.shuffle(items),
  };
  // Private in Phaser's types, but plugins do call it.
  return Object.assign(generator, { rnd: () => rng.float() });
}
