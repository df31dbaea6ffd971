import * as Phaser from 'phaser';
import { asRandomDataGenerator, capture, Rng } from 'phaser-twister';
import { describe, expect, it, vi } from 'vitest';
import { startGame } from '../support/game.ts';
import { chiSquare, evenShares, kolmogorov, times } from '../support/statistics.ts';

describe('capture', () => {
  it("seeds both of Phaser's sources of randomness", async () => {
    const { make } = (await startGame()).scene();
    const decorate = (seed) => {
      const map = make.tilemap({ width: 8, height: 8, tileWidth: 8, tileHeight: 8 });
      const layer = map.createBlankLayer('layer', []);
      return capture(new Rng(seed), () => {
        layer.randomize(0, 0, 8, 4, [1, 2, 3]);
        layer.weightedRandomize(
          [
            { index: 4, weight: 1 },
            { index: 5, weight: 1 },
          ],
          0,
          4,
          8,
          4,
        );
        const indexes = layer.getTilesWithin().map(({ index }) => index);
        return [indexes.slice(0, 32), indexes.slice(32), Phaser.Math.Between(0, 1e9), Phaser.Math.RND.uuid()];
      });
    };
    expect(decorate(1)).toEqual(decorate(1));
    for (const [i, part] of decorate(2).entries()) expect(part).not.toEqual(decorate(1)[i]);
  });

  it('nests, and puts everything back after a throw', async () => {
    await startGame();
    const { RND } = Phaser.Math;
    const globals = () => [
      Math.random,
      RND.frac,
      RND.state(),
      Object.keys(RND),
      Phaser.Textures.TextureManager.prototype.addCanvas,
    ];
    const before = globals();
    const [outer, inner] = [new Rng(1), new Rng(2)];
    const run = () => {
      expect(capture(inner, () => RND.frac())).toBe(new Rng(2).float());
      expect(Math.random()).toBe(new Rng(1).float());
      throw new Error('midway');
    };
    expect(() => capture(outer, run)).toThrow('midway');
    expect(globals()).toEqual(before);
  });

  it('refuses an async function without calling it, and one that returns a promise', () => {
    const body = vi.fn();
    expect(() => capture(new Rng(1), async () => body())).toThrow(/synchronous/);
    expect(body).not.toHaveBeenCalled();
    expect(() => capture(new Rng(1), () => Promise.resolve())).toThrow(/synchronous/);
  });

  // Phaser 3.70 gives those textures no keys.
  it.skipIf(Phaser.VERSION.startsWith('3.70'))(
    'gives each Text its own texture when the stream is rewound',
    async () => {
      const { add, textures } = (await startGame()).scene();
      const rng = new Rng(1);
      const start = rng.snapshot();
      const made = times(3, () => {
        rng.restore(start);
        return capture(rng, () => ({ text: add.text(0, 0, 'hit'), next: Math.random() }));
      });
      const keys = made.map(({ text }) => text.texture.key);
      expect([new Set(keys).size, new Set(made.map(({ next }) => next)).size]).toEqual([3, 1]);
      made[1].text.destroy();
      expect(keys.map((key) => textures.exists(key))).toEqual([true, false, true]);
    },
  );
});

describe('asRandomDataGenerator', () => {
  it("has every public method of Phaser's generator", () => {
    const methods = Object.keys(Phaser.Math.RandomDataGenerator.prototype).filter(
      (name) => !['constructor', 'hash', 'initialize'].includes(name),
    );
    expect(methods).toContain('weightedPick');
    expect(Object.keys(asRandomDataGenerator(new Rng(1)))).toEqual(expect.arrayContaining(methods));
  });

  describe.each([
    ['ours', () => asRandomDataGenerator(new Rng(1))],
    ["Phaser's own", () => new Phaser.Math.RandomDataGenerator(['1'])],
  ])('%s', (whose, make) => {
    const sample = (draw) => {
      const generator = make();
      return times(20_000, () => draw(generator));
    };

    it.each([
      ['frac', [], 0, 1],
      ['integer', [], 0, 2 ** 32],
      ['real', [], 0, 2 ** 32],
      ['normal', [], -1, 1],
      ['rotation', [], -Math.PI, Math.PI],
      ['realInRange', [5, 2], 2, 5],
      ['timestamp', [], Date.UTC(2000, 0), Date.UTC(2020, 0)],
    ])('has %s uniform over its range', (method, args, min, max) => {
      expect(kolmogorov(sample((generator) => (generator[method](...args) - min) / (max - min)))).toBeLessThan(1);
    });

    it.for([
      ['angle', (generator) => generator.angle() + 180, evenShares(361)],
      ['between', (generator) => generator.between(0, 2), evenShares(3)],
      ['a fractional integerInRange', (generator) => generator.integerInRange(0, 1.5), [1, 1, 0.5]],
      ['sign', (generator) => (generator.sign() + 1) / 2, [1, 1]],
      ['pick', (generator) => generator.pick([0, 1, 2]), evenShares(3)],
      ['shuffle', (generator) => generator.shuffle([0, 1, 2])[0], evenShares(3)],
      [
        'weightedPick',
        (generator) => generator.weightedPick([0, 1, 2]),
        [Math.sqrt(0.2), Math.sqrt(0.6) - Math.sqrt(0.2), 1 - Math.sqrt(0.6)],
      ],
    ])('has the shares of %s', ([name, draw, shares], { skip }) => {
      skip(
        name === 'weightedPick' && Phaser.VERSION.startsWith('3.70') && whose === "Phaser's own",
        'it picks past the end',
      );
      expect(chiSquare(sample(draw), shares)).toBeLessThan(1);
    });

    it('makes UUIDs, and repeats after state or sow', () => {
      const generator = make();
      const state = generator.state();
      const uuid = generator.uuid();
      expect(uuid).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
      for (const back of [() => generator.state(state), () => generator.init(state), () => generator.sow(['1'])]) {
        back();
        expect(generator.uuid()).toBe(uuid);
      }
      expect(generator.pick([])).toBeUndefined();
    });
  });
});
